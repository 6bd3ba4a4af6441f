package dev.tenure.gateway.auth;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.access.MemberLimitQueries;
import dev.tenure.registry.access.MemberLimits;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.session.Session;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;

/** The gateway's cache of sessions, memberships and tenants' settings for sign-in. */
public final class MemberRows {
    final RowCache<UUID, Session> sessions;
    final RowCache<MemberId, CachedMember> members;
    final RowCache<String, SignInPolicy> policies;

    public MemberRows(AccessQueries access, MemberLimitQueries limits, ScheduledExecutorService executor, Clock clock) {
        sessions = new RowCache<>(access::sessions, session -> 0, executor);
        policies = new RowCache<>(access::policies, policy -> 0, executor);
        members = new RowCache<>(
                ids -> {
                    Map<MemberId, MemberLimits> ofUsers =
                            limits.limits(ids, YearMonth.now(clock.withZone(ZoneOffset.UTC)));
                    return access.members(ids).values().stream()
                            .collect(Collectors.toMap(
                                    MemberAccess::id, member -> new CachedMember(member, ofUsers.get(member.id()))));
                },
                CachedMember::bytes,
                executor);
    }

    /** Reloads the cached rows. Throws {@link RegistryUnavailableException}. */
    public void refresh() {
        sessions.refresh();
        members.refresh();
        policies.refresh();
    }

    public void sessionChanged(UUID id) {
        sessions.invalidate(id);
    }

    public void membersChanged(String tenantId) {
        members.invalidateIf(member -> member.tenantId().equals(tenantId));
        policies.invalidate(tenantId);
    }
}
