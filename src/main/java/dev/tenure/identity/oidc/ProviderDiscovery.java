package dev.tenure.identity.oidc;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.tenure.settings.IdentityProviderSettings.OidcProvider;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and caches a provider's discovery document. Nothing is read until the first login. */
final class ProviderDiscovery {
    private static final Duration CACHE_TIME = Duration.ofHours(1);
    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(5);

    record Discovered(OIDCProviderMetadata metadata, IDTokenValidator validator, Instant readAt) {}

    private final OidcProvider provider;
    private final ProviderHttp http;
    private final Clock clock;
    private volatile @Nullable Discovered cached;
    private volatile Instant retryAt = Instant.MIN;

    ProviderDiscovery(OidcProvider provider, ProviderHttp http, Clock clock) {
        this.provider = provider;
        this.http = http;
        this.clock = clock;
    }

    /** After a failure it fails at once for a while, so that a dead provider does not hold the workers of all logins. */
    Discovered get() throws IOException {
        Discovered known = cached;
        if (known != null && clock.instant().isBefore(known.readAt().plus(CACHE_TIME))) {
            return known;
        } else if (clock.instant().isBefore(retryAt)) {
            throw new IOException("its discovery has just failed");
        }
        try {
            Discovered read = read();
            cached = read;
            return read;
        } catch (IOException | GeneralException | IllegalArgumentException e) {
            retryAt = clock.instant().plus(RETRY_INTERVAL);
            throw new IOException("discovery failed: " + e.getMessage(), e);
        }
    }

    private Discovered read() throws IOException, GeneralException {
        var issuer = new Issuer(provider.issuer());
        var metadata = OIDCProviderMetadata.parse(
                http.get(OIDCProviderMetadata.resolveURL(issuer)).getContent());
        if (!issuer.equals(metadata.getIssuer())) {
            throw new IOException("it calls itself " + metadata.getIssuer() + ", and its setting must too");
        }
        requireSecure("authorization_endpoint", metadata.getAuthorizationEndpointURI());
        requireSecure("token_endpoint", metadata.getTokenEndpointURI());
        requireSecure("jwks_uri", metadata.getJWKSetURI());

        JWKSource<SecurityContext> keys = JWKSourceBuilder.<SecurityContext>create(
                        metadata.getJWKSetURI().toURL(), http::get)
                .refreshAheadCache(false)
                .rateLimited(RETRY_INTERVAL.toMillis())
                .build();
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(Set.of(JWSAlgorithm.ES256, JWSAlgorithm.ES384, JWSAlgorithm.ES512));
        var validator = new IDTokenValidator(
                issuer, new ClientID(provider.clientId()), new JWSVerificationKeySelector<>(algorithms, keys), null);
        return new Discovered(metadata, validator, clock.instant());
    }

    /** The settings allow plain HTTP only for an issuer on loopback. Its endpoints must stay on its host. */
    private void requireSecure(String name, @Nullable URI endpoint) throws IOException {
        URI issuer = URI.create(provider.issuer());
        if (endpoint == null
                || endpoint.getHost() == null
                || !("https".equals(endpoint.getScheme())
                        || (issuer.getScheme().equals(endpoint.getScheme())
                                && issuer.getHost().equals(endpoint.getHost())))) {
            throw new IOException("its " + name + " is not an https URL");
        }
    }
}
