package dev.tenure.token;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The permissions that a token's {@code scope} can hold. {@code @RolesAllowed} takes the same names. */
public enum Permission {
    /** The platform's administrator, who has all the others too. */
    ADMIN("admin:orgs"),
    TENANTS_CREATE("tenants.create"),
    TENANTS_LIST("tenants.list"),
    TENANTS_UPDATE("tenants.update"),
    TENANTS_BLOCK("tenants.block"),
    TENANTS_DELETE("tenants.delete"),
    AGENTS_READ("agents.read"),
    AGENTS_WRITE("agents.write"),
    AGENTS_INVOKE("agents.invoke"),
    KEYS_MANAGE("keys.manage"),
    MODELS_INVOKE("models.invoke"),
    MODELS_MANAGE("models.manage"),
    AUDIT_READ("audit.read"),
    USAGE_READ("usage.read"),
    USERS_READ("users.read"),
    USERS_MANAGE("users.manage");

    private final String scope;

    Permission(String scope) {
        this.scope = scope;
    }

    /** Ignores scopes that Tenure does not know. */
    public static Set<Permission> of(Collection<String> scopes) {
        return Stream.of(values())
                .filter(permission -> scopes.contains(permission.scope) || scopes.contains(ADMIN.scope))
                .collect(Collectors.toUnmodifiableSet());
    }

    public String scope() {
        return scope;
    }
}
