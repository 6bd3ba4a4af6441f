package dev.tenure.identity.member;

import dev.tenure.registry.member.CustomRole;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What each role gives in one tenant. */
final class TenantRoles {

    private TenantRoles() {}

    /** Empty if the tenant has no such role. A limit to projects is left aside, as it can be lifted later. */
    static Optional<Set<Permission>> find(TenantPeople people, StoredAncestry tenant, String role) {
        Optional<List<String>> custom = Roles.BUILT_IN.contains(role)
                ? Optional.of(List.of())
                : people.roles().find(role).map(CustomRole::permissions);
        return custom.map(listed -> Roles.permissionsOf(tenant.id(), isReseller(tenant), role, listed));
    }

    static boolean isReseller(StoredAncestry tenant) {
        return tenant.tenant().row().spec().path("reseller").booleanValue();
    }

    static List<String> scopes(Set<Permission> permissions) {
        return permissions.stream().map(Permission::scope).sorted().toList();
    }
}
