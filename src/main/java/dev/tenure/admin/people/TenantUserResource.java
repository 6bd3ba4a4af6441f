package dev.tenure.admin.people;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.resources.Formats;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.member.Memberships;
import dev.tenure.identity.member.Requester;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.member.Membership;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** A tenant's memberships. These routes never change an account. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class TenantUserResource {

    @Schema(minProperties = 1)
    record TenantUserPatch(
            @Pattern(regexp = Formats.LABEL) @Nullable String role,

            @Pattern(regexp = "^(active|suspended)$") @Schema(enumeration = {"active", "suspended"}) @Nullable
            String status,

            @Schema(nullable = true, description = "`null` is every project.")
            @Size(min = 1, max = PeopleFormats.MAX_PROJECTS)
            @Nullable
            List<@NotNull @Pattern(regexp = Formats.LABEL) String> projects,

            @Schema(nullable = true) @Valid @Nullable PersonalLimits limits,
            @Schema(nullable = true) @Nullable Boolean autoOptimize,

            @Schema(description = "The ids of all groups of the user.")
            @Size(max = Memberships.MAX_GROUPS_PER_USER)
            @Nullable
            List<@NotNull UUID> groups,

            @Nullable UUID primaryGroupId) {

        Membership.Terms applyTo(Membership.Terms before, JsonNode sent) {
            Set<UUID> newGroups = groups == null ? before.groups() : Set.copyOf(groups);
            if (primaryGroupId != null && !newGroups.contains(primaryGroupId)) {
                throw ApiException.invalid("primaryGroupId", "it must be one of the user's groups");
            }
            return new Membership.Terms(
                    requireNonNullElse(role, before.role()),
                    requireNonNullElse(status, before.status()),
                    sent.has("projects") ? PeopleFormats.projects(projects) : before.projects(),
                    PersonalLimits.merged(before.limits(), limits, sent),
                    sent.has("autoOptimize") ? autoOptimize : before.autoOptimize(),
                    newGroups,
                    primaryGroupId != null ? primaryGroupId : before.primaryGroupId());
        }
    }

    private final TenantScope scope;
    private final Memberships memberships;

    TenantUserResource(TenantScope scope, Database database) {
        this.scope = scope;
        this.memberships = new Memberships(database);
    }

    @GET
    @Path("/tenants/{id}/users")
    @RolesAllowed("users.read")
    @Operation(
            summary = "List a tenant's users",
            description = "Takes `users.read`. Oldest first. `search` looks in address and name.")
    public Page<TenantUserView> listTenantUsers(
            @Context Caller caller,
            @PathParam("id") String id,
            @QueryParam("search") @Size(max = 254) @Nullable String search,
            @Valid @BeanParam Paging paging) {
        return memberships
                .page(
                        scope.tenant(caller, id).id(),
                        paging.request(),
                        requireNonNullElse(search, "").strip())
                .map(member -> TenantUserView.of(member, caller));
    }

    @GET
    @Path("/tenants/{id}/users/{userId}")
    @RolesAllowed("users.read")
    @Operation(summary = "Read a membership", description = "Takes `users.read`.")
    public TenantUserView getTenantUser(
            @Context Caller caller, @PathParam("id") String id, @PathParam("userId") String userId) {
        return TenantUserView.of(
                memberships.get(scope.tenant(caller, id).id(), PeopleRules.idOf("user", userId)), caller);
    }

    @PATCH
    @Path("/tenants/{id}/users/{userId}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Change a membership",
            description = "Takes `users.manage`, and every permission of the old and the new role.")
    public TenantUserView updateTenantUser(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("userId") String userId,
            JsonBody<TenantUserPatch> body) {
        Requester by = PeopleRules.requester(caller, scope.tenant(caller, id));
        return TenantUserView.of(
                memberships.update(
                        by,
                        PeopleRules.idOf("user", userId),
                        before -> body.get().applyTo(before, body.json())),
                caller);
    }

    /** Open to every caller, because a role may have no permission at all, and its holder can still leave. */
    @DELETE
    @Path("/tenants/{id}/users/{userId}")
    @RolesAllowed("**")
    @Operation(
            summary = "Remove a user from a tenant",
            description = "Takes `users.manage`, unless users remove themselves. The owner cannot be removed.")
    public void removeTenantUser(
            @Context Caller caller, @PathParam("id") String id, @PathParam("userId") String userId) {
        memberships.remove(PeopleRules.requester(caller, scope.tenant(caller, id)), PeopleRules.idOf("user", userId));
    }
}
