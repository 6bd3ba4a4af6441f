package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.token.Roles;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Notes the limits that hold for a member before a change, so that a change that lifts one can be refused. */
final class LimitGuard {

    private final TenantPeople people;
    private final @Nullable UUID userId;
    private final String refusal;
    private final Map<UUID, UsageLimits> before;

    private LimitGuard(TenantPeople people, @Nullable UUID userId, String refusal) {
        this.people = people;
        this.userId = userId;
        this.refusal = refusal;
        this.before = current();
    }

    /** Guards nothing if the requester is the owner, or is no member. */
    static LimitGuard own(TenantPeople people, Requester by) {
        UUID guarded = Optional.ofNullable(by.id())
                .flatMap(people.memberships()::find)
                .filter(member -> !member.terms().role().equals(Roles.OWNER))
                .map(Membership::userId)
                .orElse(null);
        return new LimitGuard(people, guarded, "Only the owner can raise or lift a limit that holds for themself");
    }

    static LimitGuard forGroupAdmin(TenantPeople people, UUID userId) {
        return new LimitGuard(
                people,
                userId,
                "This would lift a group's limits from the user, which needs the permission users.manage");
    }

    void requireNoneLifted() {
        Map<UUID, UsageLimits> after = current();
        before.forEach((source, was) -> {
            UsageLimits now = after.getOrDefault(source, UsageLimits.NONE);
            if (isRaised(was.requestsPerMinute(), now.requestsPerMinute())
                    || isRaised(was.tokensPerMinute(), now.tokensPerMinute())
                    || isRaised(was.maxTokensPerMonth(), now.maxTokensPerMonth())
                    || isRaised(was.maxSpendPerMonth(), now.maxSpendPerMonth())) {
                throw ApiException.forbidden(refusal);
            }
        });
    }

    /** By the id of the user or group that has them: the user's own, their groups', and those of the groups above. */
    private Map<UUID, UsageLimits> current() {
        Map<UUID, UsageLimits> limits = new HashMap<>();
        Optional.ofNullable(userId).flatMap(people.memberships()::find).ifPresent(member -> {
            limits.put(member.userId(), member.terms().limits());
            var tree = new GroupTree(people);
            member.terms().groups().stream()
                    .flatMap(id -> tree.chain(id).stream())
                    .forEach(group -> limits.put(group.id(), group.terms().limits()));
        });
        return limits;
    }

    private static <T extends Comparable<T>> boolean isRaised(@Nullable T was, @Nullable T now) {
        return was != null && (now == null || now.compareTo(was) > 0);
    }
}
