package dev.tenure.identity.provider;

import dev.tenure.http.ApiException;
import dev.tenure.identity.ethereum.SiweMessage;
import dev.tenure.registry.identity.ExternalUser;
import dev.tenure.settings.IdentityProviderSettings;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Gives a browser a message for its wallet to sign, and checks the signature. */
public final class WalletChallenges {
    /** {@code message} is for a page that does not write its own from the other fields. */
    public record Started(String nonce, String domain, String uri, Instant expiresAt, String message, String cookie) {}

    record WalletChallenge(Purpose purpose) {}

    private final boolean enabled;
    private final SiweMessage messages;
    private final BrowserState state;
    private final Clock clock;

    public WalletChallenges(boolean enabled, URI pages, BrowserState state, Clock clock) {
        this.enabled = enabled;
        this.messages = new SiweMessage(pages);
        this.state = state;
        this.clock = clock;
    }

    /** Throws 404 while Sign-In with Ethereum is off. */
    public void require() {
        if (!enabled) {
            throw ApiException.notFound("identity provider: Sign-In with Ethereum is off");
        }
    }

    public Started start(String address, long chainId, Purpose purpose) {
        require();
        UUID loginId = UUID.randomUUID();
        Instant now = clock.instant();
        Instant expiresAt = now.plus(BrowserState.LIFETIME);
        String statement =
                purpose.linkingSession() == null ? "Sign in to Tenure." : "Link this wallet to my Tenure account.";
        return new Started(
                nonceOf(loginId),
                messages.domain(),
                messages.uri(),
                expiresAt,
                messages.write(address, chainId, statement, nonceOf(loginId), now, expiresAt),
                state.seal(loginId, new WalletChallenge(purpose)));
    }

    /** A key has the same address on every chain, so the chain is no part of the identity. */
    public Proof verify(@Nullable String cookie, String message, String signature) {
        require();
        BrowserState.Sealed<WalletChallenge> sealed = state.open(cookie, WalletChallenge.class);
        String address =
                messages.verify(message, signature, nonceOf(sealed.loginId()), sealed.startedAt(), clock.instant());
        return new Proof(
                sealed.login(),
                sealed.content().purpose(),
                new ExternalUser(IdentityProviderSettings.ETHEREUM, address, null, address, "", ""),
                true);
    }

    private static String nonceOf(UUID loginId) {
        return loginId.toString().replace("-", "");
    }
}
