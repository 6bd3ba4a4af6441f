package dev.tenure.identity.member;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.registry.Actor;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Who asks for a change to the people of {@code tenant}. Its checks see to it that nobody hands out more than they have.
 *
 * @param homeId the tenant of the credential; null for a platform's administrator with the token of an outside issuer
 * @param id the user or service account, which belongs to {@code homeId}; null for the token of an outside issuer
 * @param above whether it is a platform's administrator, or acts for an ancestor of the tenant
 */
public record Requester(
        StoredAncestry tenant,
        Set<Permission> permissions,
        Actor actor,
        @Nullable String homeId,
        @Nullable UUID id,
        boolean above) {

    String tenantId() {
        return tenant.id();
    }

    boolean is(UUID userId) {
        return userId.equals(id);
    }

    boolean managesUsers() {
        return permissions.contains(Permission.USERS_MANAGE);
    }

    /** Also checks that the role exists. */
    void requireCanGive(TenantPeople people, String role) {
        requireHolds(
                TenantRoles.find(people, tenant, role)
                        .orElseThrow(() ->
                                ApiException.invalid("role", "the tenant has no role " + MessageText.quote(role))),
                "The role " + role);
    }

    /** For a change to a member, service account or invitation that has this role. */
    void requireNotBelow(TenantPeople people, String role) {
        requireHolds(TenantRoles.find(people, tenant, role).orElse(Set.of()), "Their role " + role);
    }

    /** The owner has the same permissions as an admin, and ranks higher. */
    void requireCanChange(TenantPeople people, Membership member) {
        if (is(member.userId()) && tenantId().equals(homeId)) {
            return;
        } else if (member.terms().role().equals(Roles.OWNER) && !above && !is(member.userId())) {
            throw ApiException.forbidden("Only the owner, or a tenant above, can change the owner's membership");
        }
        requireNotBelow(people, member.terms().role());
    }

    void requireHolds(Set<Permission> wanted, String holder) {
        Set<Permission> lacking = new HashSet<>(wanted);
        lacking.removeAll(permissions);
        if (!lacking.isEmpty()) {
            throw ApiException.forbidden(holder + " has permissions that the caller lacks: "
                    + MessageText.list(TenantRoles.scopes(lacking)));
        }
    }

    void requireProjects(@Nullable List<String> projects) {
        Set<String> known = tenant.tenant().row().projects().keySet();
        for (String project : requireNonNullElse(projects, List.<String>of())) {
            if (!known.contains(project)) {
                throw ApiException.invalid(
                        "projects",
                        "there is no project " + MessageText.quote(project) + "; "
                                + MessageText.suggestion(project, known));
            }
        }
    }
}
