package dev.tenure.admin.tenancy;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.profile.SignInPolicyRepository;
import dev.tenure.token.AccessRules;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What a tenant asks of its users' sessions. {@link AccessRules} enforces it. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class SettingsResource {
    record TenantSettings(
            @NotNull Boolean requireMfa, @Nullable Integer sessionLifetimeMinutes) {
        static TenantSettings of(SignInPolicy policy) {
            return new TenantSettings(policy.requireMfa(), policy.sessionLifetimeMinutes());
        }
    }

    @Schema(minProperties = 1)
    record TenantSettingsPatch(
            @Nullable Boolean requireMfa,

            @Schema(nullable = true) @Min(5) @Max(43_200) @Nullable
            Integer sessionLifetimeMinutes) {}

    private final TenantScope scope;
    private final SignInPolicyRepository policies;

    SettingsResource(TenantScope scope, Database database) {
        this.scope = scope;
        this.policies = new SignInPolicyRepository(database);
    }

    @GET
    @Path("/tenants/{id}/settings")
    @RolesAllowed("users.read")
    @Operation(summary = "Read a tenant's settings for sign-in", description = "Takes `users.read`.")
    public TenantSettings getTenantSettings(@Context Caller caller, @PathParam("id") String id) {
        return TenantSettings.of(policies.read(scope.tenant(caller, id).id()));
    }

    @PATCH
    @Path("/tenants/{id}/settings")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Change a tenant's settings for sign-in",
            description =
                    "Takes `users.manage`, and for `system` also `admin:orgs`. A null `sessionLifetimeMinutes` restores the platform's lifetime.")
    public TenantSettings updateTenantSettings(
            @Context Caller caller, @PathParam("id") String id, JsonBody<TenantSettingsPatch> body) {
        String tenantId = scope.tenant(caller, id).id();
        if (tenantId.equals(TenantCreator.SYSTEM) && !caller.isAdmin()) {
            throw ApiException.forbidden("Changing the settings of system needs the permission admin:orgs");
        }
        TenantSettingsPatch patch = body.get();
        boolean setsLifetime = body.json().has("sessionLifetimeMinutes");
        return TenantSettings.of(policies.update(
                tenantId,
                stored -> new SignInPolicy(
                        requireNonNullElse(patch.requireMfa(), stored.requireMfa()),
                        setsLifetime ? patch.sessionLifetimeMinutes() : stored.sessionLifetimeMinutes()),
                caller.actor()));
    }
}
