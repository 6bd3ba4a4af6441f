package dev.tenure.admin.people;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.resources.Formats;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.member.Requester;
import dev.tenure.identity.member.RoleEditor;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.member.CustomRole;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** The built-in roles, and a tenant's own. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class RoleResource {

    record NewRole(
            @NotNull @Pattern(regexp = Formats.LABEL) String name,

            @Size(max = PeopleFormats.MAX_DESCRIPTION) @Nullable
            String description,

            @NotNull @Size(max = 50) List<@NotNull @Size(max = 64) String> permissions) {}

    @Schema(minProperties = 1)
    record RolePatch(
            @Size(max = PeopleFormats.MAX_DESCRIPTION) @Nullable
            String description,

            @Size(max = 50) @Nullable List<@NotNull @Size(max = 64) String> permissions) {}

    public record TenantRoleView(
            @NotNull String name,
            @NotNull String description,
            @NotNull List<String> permissions,
            @NotNull Boolean builtIn,

            @NotNull @Schema(description = "The members, service accounts and open invitations that have it.")
            Long holders) {

        static TenantRoleView of(RoleEditor.Listed role) {
            return new TenantRoleView(
                    role.name(), role.description(), role.permissions(), role.builtIn(), role.holders());
        }
    }

    private final TenantScope scope;
    private final RoleEditor roles;

    RoleResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.roles = new RoleEditor(database, clock);
    }

    @POST
    @Path("/tenants/{id}/roles")
    @RolesAllowed("users.manage")
    @ResponseStatus(201)
    @Operation(summary = "Create a role", description = "Takes `users.manage`, and every permission of the role.")
    public TenantRoleView createRole(@Context Caller caller, @PathParam("id") String id, JsonBody<NewRole> body) {
        Requester by = PeopleRules.requester(caller, scope.tenant(caller, id));
        NewRole role = body.get();
        return TenantRoleView.of(roles.create(
                by, new CustomRole(role.name(), requireNonNullElse(role.description(), ""), role.permissions())));
    }

    @GET
    @Path("/tenants/{id}/roles")
    @RolesAllowed("users.read")
    @Operation(summary = "List roles", description = "Takes `users.read`. The three built-in roles come first.")
    public Page<TenantRoleView> listRoles(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return paging.request().of(roles.all(scope.tenant(caller, id))).map(TenantRoleView::of);
    }

    @GET
    @Path("/tenants/{id}/roles/{role}")
    @RolesAllowed("users.read")
    @Operation(summary = "Read a role", description = "Takes `users.read`.")
    public TenantRoleView getRole(@Context Caller caller, @PathParam("id") String id, @PathParam("role") String role) {
        return TenantRoleView.of(roles.get(scope.tenant(caller, id), role));
    }

    @PATCH
    @Path("/tenants/{id}/roles/{role}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Change a role",
            description = "Takes `users.manage`, and every permission that the role has or is to have.")
    public TenantRoleView updateRole(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("role") String role,
            JsonBody<RolePatch> body) {
        Requester by = PeopleRules.requester(caller, scope.tenant(caller, id));
        return TenantRoleView.of(
                roles.update(by, role, body.get().description(), body.get().permissions()));
    }

    @DELETE
    @Path("/tenants/{id}/roles/{role}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Delete a role",
            description = "Takes `users.manage`, and every permission of the role. It must not be in use.")
    public void deleteRole(@Context Caller caller, @PathParam("id") String id, @PathParam("role") String role) {
        roles.delete(PeopleRules.requester(caller, scope.tenant(caller, id)), role);
    }
}
