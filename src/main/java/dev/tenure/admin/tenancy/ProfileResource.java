package dev.tenure.admin.tenancy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.rest.Json;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.profile.ProfileRepository;
import dev.tenure.registry.tenant.StoredAncestry;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Who a tenant is as a business. It needs no sign-in. */
@Path("/api/v1")
@Tag(name = "Tenants")
public class ProfileResource {
    private final TenantScope scope;
    private final ProfileRepository profiles;

    ProfileResource(TenantScope scope, Database database) {
        this.scope = scope;
        this.profiles = new ProfileRepository(database);
    }

    @GET
    @Path("/tenants/{id}/profile")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "Read a tenant's profile",
            description = "Takes `tenants.list`. An ancestor can also read that of a deleted tenant.")
    public TenantProfile getTenantProfile(@Context Caller caller, @PathParam("id") String id) {
        return Json.read(profiles.read(scope.tenantEvenIfDeleted(caller, id).id()), TenantProfile.class);
    }

    @PATCH
    @Path("/tenants/{id}/profile")
    @RolesAllowed("tenants.update")
    @Operation(
            summary = "Change a tenant's profile",
            description =
                    "Takes `tenants.update`. A merge patch: null removes a field. A tenant cannot change its own `trialEndsAt`.")
    public TenantProfile updateTenantProfile(
            @Context Caller caller, @PathParam("id") String id, JsonBody<TenantProfile> body) {
        StoredAncestry tenant = scope.tenant(caller, id);
        JsonNode patch = body.json();
        JsonNode saved = profiles.update(
                tenant.id(),
                stored -> {
                    JsonNode patched = TenantProfile.patched(stored, patch);
                    if (!patched.path(TenantProfile.TRIAL_END).equals(stored.path(TenantProfile.TRIAL_END))) {
                        caller.requireAbove(tenant, "set the end of a trial for");
                    }
                    return patched;
                },
                caller.actor());
        return Json.read(saved, TenantProfile.class);
    }
}
