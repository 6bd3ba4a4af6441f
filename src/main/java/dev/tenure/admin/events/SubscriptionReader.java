package dev.tenure.admin.events;

import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.Credential;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.http.ApiException;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.session.Session;
import dev.tenure.token.Permission;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks a verified token's rights in the registry: at its join, and again whenever they may have changed. */
record SubscriptionReader(JoinAdmission admission, TenantScope scope, boolean customProviders) {
    /** A join without its token's text, which the socket has no more use for. */
    record Request(
            Credential credential,
            Authenticator.Source source,
            @Nullable String tenant,
            Instant tokenExpiry) {}

    /** Blocks. Throws {@link ApiException} if the token may not follow the tenant. */
    Subscription read(Request request) {
        Caller caller = admission.admitJoin(request.credential(), request.source());
        EventTenant tenant = tenantOf(caller, request.tenant());
        Set<String> tenantsRead = new HashSet<>(tenant == null ? List.of() : tenant.ids());
        if (caller.home() != null) {
            tenantsRead.addAll(caller.home().ids());
        }
        Set<Permission> permissions = caller.permissions().stream()
                .filter(permission -> customProviders || permission != Permission.MODELS_MANAGE)
                .collect(Collectors.toUnmodifiableSet());
        Session session = caller.session();
        MemberAccess member = caller.member();
        Instant endsAt = session == null || member == null
                ? request.tokenExpiry()
                : Collections.min(List.of(request.tokenExpiry(), member.policy().endOf(session)));
        return new Subscription(
                tenant,
                permissions,
                caller.projects(),
                Set.copyOf(tenantsRead),
                member == null ? null : member.id().tenantId(),
                session == null ? null : session.id(),
                endsAt);
    }

    private @Nullable EventTenant tenantOf(Caller caller, @Nullable String id) {
        if (id != null) {
            return EventTenant.of(scope.tenant(caller, id));
        } else if (!caller.isAdmin()) {
            throw ApiException.forbidden("Only the platform's administrator may leave out the tenant");
        }
        return null;
    }
}
