package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.token.Permission;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Lets an admin find and keep the keys that would be revoked when their user leaves. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class HeldKeyResource {
    private final TenantScope scope;
    private final KeyOperations keys;

    HeldKeyResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.keys = new KeyOperations(database, clock);
    }

    @GET
    @Path("/tenants/{id}/users/{userId}/keys")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "List the keys that a user answers for",
            description = "Takes `users.manage` and `keys.manage`. These are the keys that the user's removal would"
                    + " revoke, those in descendants of the tenant too.")
    public Page<KeyView> listKeysOfUser(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("userId") @Parameter(description = "The user's id.") String userId,
            @Valid @BeanParam Paging paging) {
        String tenantId = findTenant(caller, id);
        UUID user = TenantScope.uuid(userId).orElseThrow(() -> ApiException.notFound("user"));
        return keys.listHeld(caller, new MemberId(tenantId, user), paging);
    }

    @POST
    @Path("/tenants/{id}/keys/{accessId}/take-over")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Take a key over",
            description =
                    "Takes `users.manage`, `keys.manage`, and the permissions of the key's scopes. The key is"
                            + " one of the tenant or of its agents. The caller then answers for it, and for the keys that it made.")
    public KeyView takeKeyOver(
            @Context Caller caller, @PathParam("id") String id, @PathParam("accessId") String accessId) {
        return keys.takeOver(caller, findTenant(caller, id), accessId);
    }

    private String findTenant(Caller caller, String tenantId) {
        if (!caller.permissions().contains(Permission.KEYS_MANAGE)) {
            throw ApiException.forbidden("This also needs the permission " + Permission.KEYS_MANAGE.scope());
        }
        return scope.tenant(caller, tenantId).id();
    }
}
