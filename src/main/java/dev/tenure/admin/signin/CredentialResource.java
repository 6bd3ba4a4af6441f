package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.SlowRoute;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.account.CredentialChanges;
import dev.tenure.identity.account.PasswordResets;
import dev.tenure.identity.account.Reauthentication;
import dev.tenure.registry.SecretToken;
import io.fabric8.generator.annotation.Size;
import io.quarkus.security.Authenticated;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Forgotten and changed passwords, and changes of the mail address. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class CredentialResource {
    record ForgottenPassword(
            @NotNull @Size(max = AccountFields.EMAIL) String email) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record PasswordReset(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String token,
            @NotNull @Size(max = AccountFields.PASSWORD) String password,
            @Size(max = AccountFields.CODE) @Nullable String totp,
            @Size(max = AccountFields.CODE) @Nullable String recoveryCode) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record PasswordChange(
            @Size(max = AccountFields.PASSWORD) @Nullable String currentPassword,
            @NotNull @Size(max = AccountFields.PASSWORD) String newPassword,
            @Size(max = AccountFields.CODE) @Nullable String totp,
            @Size(max = AccountFields.CODE) @Nullable String recoveryCode) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record EmailChange(
            @NotNull @Size(max = AccountFields.EMAIL) String email,
            @Size(max = AccountFields.PASSWORD) @Nullable String password,
            @Size(max = AccountFields.CODE) @Nullable String totp,
            @Size(max = AccountFields.CODE) @Nullable String recoveryCode) {}

    record EmailConfirmation(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String token) {}

    private final PasswordResets resets;
    private final CredentialChanges changes;

    CredentialResource(PasswordResets resets, CredentialChanges changes) {
        this.resets = resets;
        this.changes = changes;
    }

    @POST
    @Path("/forgot-password")
    @PermitAll
    @SecurityRequirementsSet
    @ResponseStatus(202)
    @APIResponse(responseCode = "202", description = "A mail is on its way, if the address has an account.")
    @Operation(summary = "Ask for a link that resets the password")
    public void forgotPassword(@Context Caller caller, JsonBody<ForgottenPassword> body) {
        resets.begin(AccountFields.email(body.get().email()), caller.actor());
    }

    @POST
    @Path("/reset-password")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Reset the password",
            description = "Takes the token in the mail, and the second factor if the user has one. Ends all sessions.")
    public void resetPassword(@Context Caller caller, JsonBody<PasswordReset> body) {
        PasswordReset request = body.get();
        resets.finish(
                new SecretToken(request.token()),
                request.password(),
                request.totp(),
                request.recoveryCode(),
                caller.actor());
    }

    @POST
    @Path("/change-password")
    @Authenticated
    @Operation(summary = "Change the password", description = "Ends the user's other sessions.")
    public void changePassword(@Context Caller caller, JsonBody<PasswordChange> body) {
        PasswordChange request = body.get();
        changes.changePassword(
                caller.requireUser(),
                new Reauthentication.Proof(request.currentPassword(), request.totp(), request.recoveryCode()),
                request.newPassword());
    }

    @POST
    @Path("/change-email")
    @Authenticated
    @ResponseStatus(202)
    @APIResponse(responseCode = "202", description = "A mail is on its way to the new address.")
    @Operation(summary = "Ask to change the mail address")
    public void changeEmail(@Context Caller caller, JsonBody<EmailChange> body) {
        EmailChange request = body.get();
        changes.beginEmailChange(
                caller.requireUser(),
                new Reauthentication.Proof(request.password(), request.totp(), request.recoveryCode()),
                AccountFields.email(request.email()));
    }

    @POST
    @Path("/confirm-email")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(
            summary = "Confirm a new mail address",
            description = "Takes the token in the mail. Ends every session but the one that asked for the change.")
    public void confirmEmail(JsonBody<EmailConfirmation> body) {
        changes.confirmEmailChange(new SecretToken(body.get().token()));
    }
}
