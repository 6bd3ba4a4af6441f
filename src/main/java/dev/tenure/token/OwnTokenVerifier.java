package dev.tenure.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.http.ApiException;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.session.SigningKeyRepository;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Verifies the access tokens that Tenure's sign-in has issued, with the public keys in the registry. */
final class OwnTokenVerifier {

    private static final Duration KEY_CACHE_TIME = Duration.ofMinutes(1);

    /** An unknown key id reloads the keys, but no more often than this. */
    private static final Duration RELOAD_INTERVAL = Duration.ofMillis(100);

    private final SigningKeyRepository repository;
    private final Clock clock;
    private final Cache<String, ECKey> keys =
            Caffeine.newBuilder().expireAfterWrite(KEY_CACHE_TIME).build();
    private JWKSet loaded = new JWKSet();
    private long nextLoad = System.nanoTime();

    OwnTokenVerifier(SigningKeyRepository repository, Clock clock) {
        this.repository = repository;
        this.clock = clock;
    }

    VerifiedToken verify(SignedJWT token) throws ParseException, JOSEException {
        String keyId = token.getHeader().getKeyID();
        ECKey key = keyId == null ? null : keys.get(keyId, this::load);
        if (key == null
                || !token.getHeader().getAlgorithm().equals(JWSAlgorithm.ES256)
                || !token.verify(new ECDSAVerifier(key))) {
            throw TokenVerifier.unauthorized("The token's signature or type is not accepted");
        }
        JWTClaimsSet claims = token.getJWTClaimsSet();
        Instant expiry = claims.getExpirationTime().toInstant();
        if (!clock.instant().isBefore(expiry)) {
            throw ApiException.tokenExpired("The access token has expired; refresh it");
        }
        String tenant = claims.getStringClaim(OwnToken.TENANT_CLAIM);
        String session = claims.getStringClaim(OwnToken.SESSION_CLAIM);
        var own = new OwnToken(
                new MemberId(tenant, UUID.fromString(claims.getSubject())),
                session == null ? null : UUID.fromString(session));
        return new VerifiedToken(
                OwnToken.ISSUER, claims.getSubject(), own.holder(), tenant, null, Set.of(), expiry, own);
    }

    /** During an outage of the registry, the keys that were last read stay in use. */
    private synchronized @Nullable ECKey load(String keyId) {
        if (System.nanoTime() - nextLoad >= 0) {
            try {
                loaded = PublishedKeys.read(repository, clock);
            } catch (RegistryUnavailableException e) {
                if (loaded.getKeyByKeyId(keyId) == null) {
                    throw ApiException.unavailable("The token cannot be checked now; try again shortly");
                }
            }
            nextLoad = System.nanoTime() + RELOAD_INTERVAL.toNanos();
        }
        return loaded.getKeyByKeyId(keyId) instanceof ECKey key ? key : null;
    }
}
