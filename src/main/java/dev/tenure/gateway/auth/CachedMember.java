package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.limits.RateLimit;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.access.MemberLimits;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.usage.MemberAccount;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a user or a service account may do in its tenant, worked out once, so that a call only reads it. */
public final class CachedMember {
    private final MemberAccess access;
    private final MemberLimits limits;
    private final Set<Permission> permissions;
    private final String accessId;
    private final List<MemberAccount> accounts;
    private final List<RateLimit> rateLimits = new ArrayList<>();

    /** {@code limits} is null for a service account. */
    CachedMember(MemberAccess access, @Nullable MemberLimits limits) {
        this.access = access;
        this.limits = requireNonNullElse(limits, MemberLimits.NONE);
        this.permissions = Roles.permissionsOf(access);
        this.accessId = (limits == null ? "service-account:" : "user:")
                + access.id().tenantId() + "/" + access.id().id();
        this.accounts = List.copyOf(
                this.limits.payers().stream().map(MemberLimits.Payer::account).toList());
        for (MemberLimits.Payer payer : this.limits.payers()) {
            MemberAccount account = payer.account();
            RateLimit.addIfSet(
                    rateLimits,
                    account.name(),
                    "@" + account.tenantId(),
                    payer.limits().requestsPerMinute(),
                    payer.limits().tokensPerMinute());
        }
    }

    MemberId id() {
        return access.id();
    }

    SignInPolicy policy() {
        return access.policy();
    }

    MemberLimits limits() {
        return limits;
    }

    String accessId() {
        return accessId;
    }

    List<MemberAccount> accounts() {
        return accounts;
    }

    List<RateLimit> rateLimits() {
        return rateLimits;
    }

    boolean has(KeyScope scope) {
        return permissions.contains(Credential.permissionFor(scope));
    }

    boolean reachesProject(String projectId) {
        return access.projects() == null || access.projects().contains(projectId);
    }

    /** Whether it may act as a tenant other than its own, given that tenant and its ancestors. */
    boolean mayActAs(List<TenantState> tenantChain) {
        return access.projects() == null
                && !tenantChain.isEmpty()
                && (permissions.contains(Permission.ADMIN)
                        || tenantChain.get(0).ancestors().contains(id().tenantId()));
    }

    int bytes() {
        return 512 * accounts.size()
                + (access.projects() == null ? 0 : 128 * access.projects().size());
    }
}
