package dev.tenure.admin.people;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.resources.Formats;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.member.Requester;
import dev.tenure.identity.member.ServiceAccounts;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.member.ServiceAccount;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** A tenant's service accounts. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class ServiceAccountResource {

    record NewServiceAccount(
            @NotNull
            @Size(max = PeopleFormats.MAX_NAME)
            @Pattern(regexp = PeopleFormats.NAME, message = PeopleFormats.NAME_HINT)
            String name,

            @NotNull @Pattern(regexp = Formats.LABEL) String role) {}

    public record ServiceAccountView(
            @NotNull UUID clientId,

            @Schema(description = "Only in the answer that creates the account.") @Nullable
            String clientSecret,

            @NotNull String name,
            @NotNull String role,
            @NotNull String createdBy,
            @NotNull Instant createdAt,

            @Schema(description = "When it last asked for a token.") @Nullable
            Instant lastUsedAt) {

        static ServiceAccountView of(ServiceAccount account, @Nullable String secret) {
            return new ServiceAccountView(
                    account.clientId(),
                    secret,
                    account.name(),
                    account.role(),
                    account.createdBy(),
                    account.createdAt(),
                    account.lastUsedAt());
        }
    }

    private final TenantScope scope;
    private final ServiceAccounts accounts;

    ServiceAccountResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.accounts = new ServiceAccounts(database, clock);
    }

    @POST
    @Path("/tenants/{id}/service-accounts")
    @RolesAllowed("users.manage")
    @ResponseStatus(201)
    @Operation(
            summary = "Create a service account",
            description = "Takes `users.manage`, and every permission of the role. The secret is shown once.")
    public ServiceAccountView createServiceAccount(
            @Context Caller caller, @PathParam("id") String id, JsonBody<NewServiceAccount> body) {
        Requester by = PeopleRules.requester(caller, scope.tenant(caller, id));
        ServiceAccounts.Created created =
                accounts.create(by, body.get().name(), body.get().role());
        return ServiceAccountView.of(created.account(), created.secret().text());
    }

    @GET
    @Path("/tenants/{id}/service-accounts")
    @RolesAllowed("users.read")
    @Operation(summary = "List service accounts", description = "Takes `users.read`.")
    public Page<ServiceAccountView> listServiceAccounts(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return paging.request()
                .of(accounts.all(scope.tenant(caller, id).id()))
                .map(account -> ServiceAccountView.of(account, null));
    }

    @DELETE
    @Path("/tenants/{id}/service-accounts/{clientId}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Delete a service account",
            description = "Takes `users.manage`, and every permission of its role. Its tokens stop working.")
    public void deleteServiceAccount(
            @Context Caller caller, @PathParam("id") String id, @PathParam("clientId") String clientId) {
        accounts.delete(
                PeopleRules.requester(caller, scope.tenant(caller, id)), PeopleRules.idOf("service account", clientId));
    }
}
