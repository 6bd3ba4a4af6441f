package dev.tenure.admin.people;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.http.ApiException;
import dev.tenure.identity.member.Requester;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.tenant.StoredAncestry;
import java.util.UUID;

/** What every route checks before it changes a tenant's people or settings. */
public final class PeopleRules {

    private PeopleRules() {}

    /** Owners and admins of {@code system} run the platform, so no lesser role there may change who they are. */
    public static void requireMayChange(Caller caller, StoredAncestry tenant) {
        if (tenant.id().equals(TenantCreator.SYSTEM) && !caller.isAdmin()) {
            throw ApiException.forbidden(
                    "Changing the people or settings of the tenant system needs the permission admin:orgs");
        }
    }

    static Requester requester(Caller caller, StoredAncestry tenant) {
        requireMayChange(caller, tenant);
        boolean above = caller.isAdmin() || !caller.belongsTo(tenant.id());
        MemberAccess member = caller.member();
        if (member != null) {
            return new Requester(
                    tenant,
                    caller.permissions(),
                    caller.actor(),
                    member.id().tenantId(),
                    member.id().id(),
                    above);
        }
        String homeId = caller.isAdmin() ? null : caller.tenant().id();
        return new Requester(tenant, caller.permissions(), caller.actor(), homeId, null, above);
    }

    /** An id in a path that is no UUID names nothing. */
    static UUID idOf(String what, String text) {
        return TenantScope.uuid(text).orElseThrow(() -> ApiException.notFound(what));
    }
}
