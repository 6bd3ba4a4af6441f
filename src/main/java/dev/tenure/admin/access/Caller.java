package dev.tenure.admin.access;

import static java.util.Objects.requireNonNull;

import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.token.Permission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An authenticated caller. One that acts as another tenant sees only what that tenant sees, and is not an
 * administrator.
 *
 * @param home the tenant that it acts for; null only for an administrator whose tenant has no row
 * @param key the agent's API key, if the caller sent one in place of a token
 */
public record Caller(
        @Nullable StoredAncestry home,
        Set<Permission> permissions,
        Actor actor,
        @Nullable ApiKey key) {
    public boolean isAdmin() {
        return permissions.contains(Permission.ADMIN);
    }

    /** Throws for an administrator whose tenant has no row. */
    public StoredTenant tenant() {
        return requireNonNull(home).tenant();
    }

    public boolean belongsTo(String tenantId) {
        return home != null && home.id().equals(tenantId);
    }

    public boolean reaches(StoredAncestry target) {
        return isAdmin() || target.ids().contains(tenant().id());
    }

    /** Refuses an action that a tenant may not apply to itself. */
    public void requireAbove(StoredAncestry target, String action) {
        if (!isAdmin() && belongsTo(target.id())) {
            throw ApiException.forbidden("A tenant cannot " + action + " itself");
        }
    }
}
