package dev.tenure.admin.access;

import static java.util.Objects.requireNonNull;

import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.token.Permission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An authenticated caller. One that acts as another tenant sees only what that tenant sees, and is not an
 * administrator.
 *
 * @param home the tenant that it acts for; null on the routes of accounts, and for an administrator whose tenant has no row
 * @param key the agent's API key, if the caller sent one in place of a token
 * @param member the membership or service account, if the caller sent a token of Tenure's own to a tenant's route, or
 *     a key that has a holder
 * @param session set if the caller is a user of Tenure's sign-in
 */
public record Caller(
        @Nullable StoredAncestry home,
        Set<Permission> permissions,
        Actor actor,
        @Nullable ApiKey key,
        @Nullable MemberAccess member,
        @Nullable Session session) {

    public Caller(@Nullable StoredAncestry home, Set<Permission> permissions, Actor actor, @Nullable ApiKey key) {
        this(home, permissions, actor, key, null, null);
    }

    /** Refuses keys, service accounts and the tokens of an outside issuer. */
    public Session requireUser() {
        if (session == null) {
            throw ApiException.forbidden("Only a user who has signed in to Tenure can do this");
        }
        return session;
    }

    /** The projects to which the caller's membership is limited, or null for all. */
    public @Nullable Set<String> projects() {
        return member == null ? null : member.projects();
    }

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

    /** A membership that is limited to projects reaches no descendant. */
    public boolean reaches(StoredAncestry target) {
        if (projects() != null) {
            return belongsTo(target.id());
        }
        return isAdmin() || target.ids().contains(tenant().id());
    }

    /** Refuses an action that a tenant may not apply to itself. */
    public void requireAbove(StoredAncestry target, String action) {
        if (!isAdmin() && belongsTo(target.id())) {
            throw ApiException.forbidden("A tenant cannot " + action + " itself");
        }
    }
}
