package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.identity.account.Reauthentication;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** The body of a request that takes nothing but the password again, and the second factor if the user has one. */
@JsonNaming(SnakeCaseStrategy.class)
record ProofOfIdentity(
        @Size(max = AccountFields.PASSWORD) @Nullable String password,
        @Size(max = AccountFields.CODE) @Nullable String totp,
        @Size(max = AccountFields.CODE) @Nullable String recoveryCode) {
    static Reauthentication.Proof in(JsonBody<ProofOfIdentity> body) {
        ProofOfIdentity sent = body.optional().get();
        return new Reauthentication.Proof(sent.password(), sent.totp(), sent.recoveryCode());
    }
}
