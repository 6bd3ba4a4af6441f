package dev.tenure.identity.provider;

import dev.tenure.registry.SecretToken;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Why a browser goes to a provider or a wallet.
 *
 * @param linkingSession the session to whose account the identity is to be linked; null for a login
 * @param fresh whether the provider must check the user's credentials again
 */
public record Purpose(
        @Nullable UUID linkingSession, @Nullable SecretToken invitation, boolean fresh) {
    public static Purpose login(@Nullable String invitation, boolean fresh) {
        return new Purpose(null, invitation == null ? null : new SecretToken(invitation), fresh);
    }
}
