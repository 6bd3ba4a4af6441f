package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.identity.ethereum.SiweMessage;
import dev.tenure.identity.provider.OidcChallenges;
import dev.tenure.identity.provider.WalletChallenges;
import dev.tenure.registry.SecretToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The requests and answers that signing in with a provider shares with linking one. */
public final class ProviderMessages {
    static final String NO_ADDRESS = "must be 0x and 40 hex digits";

    private ProviderMessages() {}

    record ProviderCallback(
            @NotNull @NotBlank @Size(max = 8192) String code,
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String state) {}

    record SignedWalletMessage(
            @NotNull @Size(max = SiweMessage.MAX_LENGTH) String message,
            @NotNull @Size(max = 4096) String signature) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record ProviderRedirect(@NotNull String authorizationUrl) {
        /** Also sets the cookie. */
        static ProviderRedirect of(OidcChallenges.Started started, RoutingContext context) {
            LoginCookie.set(context, started.cookie());
            return new ProviderRedirect(started.authorizationUrl().toString());
        }
    }

    @JsonNaming(SnakeCaseStrategy.class)
    public record WalletNonce(
            @Schema(
                    description =
                            "An EIP-4361 message for `personal_sign`. A page may write its own from the other fields.")
            @NotNull
            String message,

            @NotNull String nonce,
            @NotNull String domain,
            @NotNull String uri,
            @NotNull Instant expiresAt) {
        /** Also sets the cookie. */
        static WalletNonce of(WalletChallenges.Started started, RoutingContext context) {
            LoginCookie.set(context, started.cookie());
            return new WalletNonce(
                    started.message(), started.nonce(), started.domain(), started.uri(), started.expiresAt());
        }
    }
}
