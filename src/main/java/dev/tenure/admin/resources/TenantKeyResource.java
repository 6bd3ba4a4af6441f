package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.KeyRateCheck;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.resources.KeyResource.NewKey;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.Revocation;
import dev.tenure.registry.tenant.StoredAncestry;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hibernate.validator.constraints.CodePointLength;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** The API keys that belong to a tenant itself, and to none of its agents. */
@Path("/api/v1")
@Tag(name = "Keys")
public class TenantKeyResource {
    private static final String KEYS = "/tenants/{id}/keys";

    private final TenantScope scope;
    private final KeyOperations keys;
    private final KeyRateCheck rates;

    TenantKeyResource(TenantScope scope, WriteContext writes, Database database, Clock clock) {
        this.scope = scope;
        this.keys = new KeyOperations(database, clock);
        this.rates = new KeyRateCheck(writes);
    }

    @GET
    @Path(KEYS)
    @RolesAllowed("keys.manage")
    @Operation(
            summary = "List a tenant's own keys",
            description = "Takes `keys.manage`. The keys of its agents are not listed.")
    public Page<KeyView> listTenantKeys(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return keys.list(caller, KeyOwner.ofTenant(findTenant(caller, id).id()), paging);
    }

    @POST
    @Path(KEYS)
    @RolesAllowed("keys.manage")
    @ResponseStatus(201)
    @Operation(
            summary = "Make a key of a tenant",
            description =
                    "Takes `keys.manage`. The key can have any scope but `manage`, and no higher rate than an agent"
                            + " of the tenant could be given. It is shown this once.")
    public KeyView createTenantKey(@Context Caller caller, @PathParam("id") String id, JsonBody<NewKey> body) {
        StoredAncestry tenant = findTenant(caller, id);
        KeyRequest request = keys.requestOf(body.get());
        if (request.projectId() == null) {
            ProjectAccess.requireWholeTenant(caller, "make a key for the whole tenant; set project");
        } else {
            ProjectAccess.require(caller, request.projectId());
        }
        rates.check(caller, tenant, request);
        return keys.create(caller, KeyOwner.ofTenant(tenant.id()), request);
    }

    @DELETE
    @Path(KEYS + "/{accessId}")
    @RolesAllowed("keys.manage")
    @Operation(summary = "Revoke a key of a tenant", description = "Takes `keys.manage`.")
    public void revokeTenantKey(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("accessId") String accessId,
            @QueryParam("reason") @CodePointLength(max = 256) @Nullable String reason) {
        keys.revoke(caller, KeyOwner.ofTenant(findTenant(caller, id).id()), accessId, new Revocation(false, reason));
    }

    /** An agent's key with the scope {@code manage} has the permission too, but only for that agent's keys. */
    private StoredAncestry findTenant(Caller caller, String tenantId) {
        if (caller.key() != null) {
            throw ApiException.forbidden("An agent's key cannot manage a tenant's keys; send a token");
        }
        return scope.tenant(caller, tenantId);
    }
}
