package dev.tenure.token;

import dev.tenure.registry.access.MemberAccess;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The permissions that a role in a tenant gives. */
public final class Roles {

    public static final String OWNER = "owner";
    public static final String ADMIN = "admin";
    public static final String MEMBER = "member";
    public static final List<String> BUILT_IN = List.of(OWNER, ADMIN, MEMBER);

    private static final String SYSTEM_TENANT = "system";
    private static final Set<Permission> OF_MEMBER = Set.of(
            Permission.TENANTS_LIST,
            Permission.AGENTS_READ,
            Permission.AGENTS_INVOKE,
            Permission.MODELS_INVOKE,
            Permission.USAGE_READ,
            Permission.USERS_READ);

    private Roles() {}

    public static Set<Permission> permissionsOf(MemberAccess member) {
        Set<Permission> permissions =
                permissionsOf(member.id().tenantId(), member.reseller(), member.role(), member.customPermissions());
        if (member.projects() != null) {
            // Whoever can change memberships or the tenant could lift the limit, and the audit log shows every project.
            permissions.removeAll(Set.of(
                    Permission.ADMIN,
                    Permission.USERS_MANAGE,
                    Permission.TENANTS_CREATE,
                    Permission.TENANTS_UPDATE,
                    Permission.TENANTS_BLOCK,
                    Permission.TENANTS_DELETE,
                    Permission.MODELS_MANAGE,
                    Permission.AUDIT_READ));
        }
        return permissions;
    }

    /** {@code custom} counts only for a role that is not built in. */
    public static Set<Permission> permissionsOf(String tenantId, boolean reseller, String role, List<String> custom) {
        boolean manages = role.equals(OWNER) || role.equals(ADMIN);
        Set<Permission> permissions = EnumSet.allOf(Permission.class);
        if (manages && tenantId.equals(SYSTEM_TENANT)) {
            return permissions;
        }
        permissions.remove(Permission.ADMIN);
        if (role.equals(MEMBER)) {
            permissions.retainAll(OF_MEMBER);
        } else if (!manages) {
            permissions.removeIf(permission -> !custom.contains(permission.scope()));
        }
        if (!reseller) {
            permissions.remove(Permission.TENANTS_CREATE);
        }
        return permissions;
    }
}
