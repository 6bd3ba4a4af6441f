package dev.tenure.identity.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.http.ApiException;
import dev.tenure.identity.oidc.OidcClient;
import dev.tenure.settings.IdentityProviderSettings.OidcProvider;
import dev.tenure.token.TokenVerifier;
import java.net.URI;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends a browser to an OIDC provider, and checks what it brings back. */
public final class OidcChallenges {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);

    public record Started(URI authorizationUrl, String cookie) {}

    record OidcChallenge(String provider, OidcClient.Secrets secrets, Purpose purpose) {}

    private final Map<String, OidcClient> clients;
    private final BrowserState state;

    public OidcChallenges(List<OidcProvider> providers, URI pages, BrowserState state, Clock clock) {
        this.clients = providers.stream()
                .collect(Collectors.toMap(
                        OidcProvider::name, provider -> new OidcClient(provider, pages, TIMEOUT, clock)));
        this.state = state;
    }

    /** Throws 404 unless there is such a provider. */
    public void require(String provider) {
        client(provider);
    }

    public Started start(String provider, Purpose purpose) {
        var secrets = OidcClient.Secrets.generate();
        return new Started(
                client(provider).authorizationUrl(secrets, purpose.fresh()),
                state.seal(UUID.randomUUID(), new OidcChallenge(provider, secrets, purpose)));
    }

    public Proof verify(String provider, @Nullable String cookie, String returnedState, String code) {
        OidcClient client = client(provider);
        BrowserState.Sealed<OidcChallenge> sealed = state.open(cookie, OidcChallenge.class);
        OidcChallenge challenge = sealed.content();
        if (!challenge.provider().equals(provider)
                || !MessageDigest.isEqual(challenge.secrets().state().getBytes(UTF_8), returnedState.getBytes(UTF_8))) {
            throw BrowserState.notBegunHere();
        }
        OidcClient.Authentication authentication = client.redeem(code, challenge.secrets());
        Instant authenticatedAt = authentication.authenticatedAt();
        boolean fresh = authenticatedAt != null
                && authenticatedAt.isAfter(sealed.startedAt().minus(CLOCK_SKEW));
        if (challenge.purpose().fresh() && !fresh) {
            throw TokenVerifier.unauthorized(
                    "The provider does not confirm that it has just checked your credentials; use another way to sign in, or set a password");
        }
        return new Proof(sealed.login(), challenge.purpose(), authentication.user(), fresh);
    }

    private OidcClient client(String provider) {
        return Optional.ofNullable(clients.get(provider)).orElseThrow(() -> ApiException.notFound("identity provider"));
    }
}
