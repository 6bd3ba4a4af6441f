package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.AllowsEnrolling;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.account.TotpChanges;
import io.fabric8.generator.annotation.Size;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** A user's second factor. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class TotpResource {
    record TotpConfirmation(
            @NotNull @Size(max = AccountFields.CODE) String totp) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record TotpEnrollment(
            @NotNull String secret, @NotNull String otpauthUrl) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record RecoveryCodeList(@NotNull List<String> recoveryCodes) {}

    private final TotpChanges changes;

    TotpResource(TotpChanges changes) {
        this.changes = changes;
    }

    @POST
    @Path("/mfa/totp")
    @Authenticated
    @AllowsEnrolling
    @Operation(
            summary = "Begin to set up an authenticator",
            description = "Takes the password, and a code of the authenticator that it replaces.")
    public TotpEnrollment enrollTotp(@Context Caller caller, JsonBody<ProofOfIdentity> body) {
        TotpChanges.Enrollment enrollment = changes.begin(caller.requireUser(), ProofOfIdentity.in(body));
        return new TotpEnrollment(enrollment.secret(), enrollment.url());
    }

    @POST
    @Path("/mfa/totp/confirm")
    @Authenticated
    @AllowsEnrolling
    @Operation(
            summary = "Confirm the new authenticator",
            description = "Shows the recovery codes, once. Ends the user's other sessions.")
    public RecoveryCodeList confirmTotp(@Context Caller caller, JsonBody<TotpConfirmation> body) {
        return new RecoveryCodeList(
                changes.confirm(caller.requireUser(), body.get().totp()));
    }

    @POST
    @Path("/mfa/totp/disable")
    @Authenticated
    @Operation(summary = "Turn the second factor off", description = "Ends the user's other sessions.")
    public void disableTotp(@Context Caller caller, JsonBody<ProofOfIdentity> body) {
        changes.turnOff(caller.requireUser(), ProofOfIdentity.in(body));
    }

    @POST
    @Path("/mfa/recovery-codes")
    @Authenticated
    @Operation(summary = "Replace the recovery codes", description = "Ends the user's other sessions.")
    public RecoveryCodeList renewRecoveryCodes(@Context Caller caller, JsonBody<ProofOfIdentity> body) {
        return new RecoveryCodeList(changes.renewRecoveryCodes(caller.requireUser(), ProofOfIdentity.in(body)));
    }
}
