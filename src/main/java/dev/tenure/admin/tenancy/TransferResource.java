package dev.tenure.admin.tenancy;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.identity.transfer.OwnershipTransfers;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferRepository;
import dev.tenure.token.Permission;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The transfer of a tenant's ownership. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class TransferResource {
    private static final int MAX_CODE_LENGTH = 64;

    record NewTransfer(
            @NotNull UUID newOwnerId,

            @Size(max = PasswordHasher.MAX_FIELD_LENGTH) @Nullable
            String password,

            @Size(max = MAX_CODE_LENGTH) @Nullable String totp) {}

    record TransferConfirmation(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String token,

            @Size(max = PasswordHasher.MAX_FIELD_LENGTH) @Nullable
            String password,

            @Size(max = MAX_CODE_LENGTH) @Nullable String totp) {}

    private final TenantScope scope;
    private final OwnershipTransfers transfers;
    private final TransferRepository repository;
    private final Reauthentication reauthentication;

    TransferResource(
            TenantScope scope, OwnershipTransfers transfers, Reauthentication reauthentication, Database database) {
        this.scope = scope;
        this.transfers = transfers;
        this.repository = new TransferRepository(database);
        this.reauthentication = reauthentication;
    }

    @POST
    @Path("/tenants/{id}/transfer-ownership")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Start a transfer of ownership",
            description =
                    "Takes `users.manage`, and only the owner can, with their password and, if they have it, TOTP.")
    public TransferView startTransfer(@Context Caller caller, @PathParam("id") String id, JsonBody<NewTransfer> body) {
        String tenantId = scope.tenant(caller, id).id();
        Session session = requireSignedInTo(tenantId, caller);
        NewTransfer request = body.get();
        return view(
                tenantId,
                transfers.start(
                        tenantId,
                        session.userId(),
                        request.newOwnerId(),
                        () -> reauthentication.require(session, request.password(), request.totp()),
                        caller.actor()));
    }

    @GET
    @Path("/tenants/{id}/transfer-ownership")
    @RolesAllowed("users.read")
    @Operation(summary = "Read the latest transfer of ownership", description = "Takes `users.read`.")
    @APIResponse(
            responseCode = "200",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = TransferView.class)))
    @APIResponse(responseCode = "204", description = "There has been none.")
    public @Nullable TransferView getTransfer(@Context Caller caller, @PathParam("id") String id) {
        String tenantId = scope.tenant(caller, id).id();
        return transfers
                .latest(tenantId)
                .map(transfer -> view(tenantId, transfer))
                .orElse(null);
    }

    @POST
    @Path("/tenants/{id}/transfer-ownership/confirm")
    @RolesAllowed("users.read")
    @Operation(
            summary = "Confirm a step of the transfer",
            description =
                    "Takes `users.read`, and the user to whom the token was mailed. The new owner also sends password and TOTP.")
    public TransferView confirmTransfer(
            @Context Caller caller, @PathParam("id") String id, JsonBody<TransferConfirmation> body) {
        String tenantId = scope.tenant(caller, id).id();
        Session session = requireSignedInTo(tenantId, caller);
        TransferConfirmation request = body.get();
        return view(
                tenantId,
                transfers.confirm(
                        tenantId,
                        session.userId(),
                        new SecretToken(request.token()),
                        () -> reauthentication.require(session, request.password(), request.totp()),
                        caller.actor()));
    }

    @POST
    @Path("/tenants/{id}/cancel-transfer")
    @RolesAllowed({"users.read", "users.manage"})
    @Operation(
            summary = "Cancel the transfer of ownership",
            description = "Takes `users.manage`, or `users.read` from the new owner.")
    public TransferView cancelTransfer(@Context Caller caller, @PathParam("id") String id) {
        String tenantId = scope.tenant(caller, id).id();
        Session session = caller.session();
        boolean manages = caller.permissions().contains(Permission.USERS_MANAGE)
                && (caller.isAdmin() || !tenantId.equals(TenantCreator.SYSTEM));
        return view(
                tenantId,
                transfers.cancel(tenantId, session == null ? null : session.userId(), manages, caller.actor()));
    }

    /** A token for a tenant above has not been checked against this tenant's settings for sign-in. */
    private static Session requireSignedInTo(String tenantId, Caller caller) {
        Session session = caller.requireUser();
        if (!caller.belongsTo(tenantId) || caller.actor().actingAs() != null) {
            throw ApiException.forbidden("Sign in to this tenant itself to do this");
        }
        return session;
    }

    private TransferView view(String tenantId, Transfer transfer) {
        return TransferView.of(transfer, userId -> repository.member(tenantId, userId));
    }
}
