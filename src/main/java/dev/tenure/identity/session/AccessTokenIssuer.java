package dev.tenure.identity.session;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.token.OwnToken;
import dev.tenure.token.PublishedKeys;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** Signs access tokens. It publishes its key before it uses it, for longer than any token that it signs will last. */
public final class AccessTokenIssuer {

    public static final Duration LIFETIME = Duration.ofMinutes(15);

    /** Publishing again this often also mends a registry that was restored from a backup. */
    private static final Duration PUBLISH_INTERVAL = Duration.ofMinutes(1);

    public record AccessToken(String text, long expiresInSeconds) {

        @Override
        public String toString() {
            return "[hidden]";
        }
    }

    private final ECKey key;
    private final SigningKeyRepository keys;
    private final Clock clock;
    private volatile Instant nextPublish = Instant.MIN;

    public AccessTokenIssuer(ECKey key, SigningKeyRepository keys, Clock clock) {
        this.key = key;
        this.keys = keys;
        this.clock = clock;
    }

    public AccessToken forServiceAccount(MemberId account, String role) {
        return sign(new JWTClaimsSet.Builder().claim("client_id", account.id().toString()), account, role, Instant.MAX);
    }

    AccessToken forUser(MemberAccess member, Session session) {
        var claims = new JWTClaimsSet.Builder()
                .claim(OwnToken.SESSION_CLAIM, session.id().toString());
        return sign(claims, member.id(), member.role(), member.policy().endOf(session));
    }

    /** The keys of all replicas, this one's included. */
    public JWKSet publicKeys() {
        publish();
        return PublishedKeys.read(keys, clock);
    }

    private AccessToken sign(JWTClaimsSet.Builder claims, MemberId member, String role, Instant notAfter) {
        publish();
        Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
        Instant expiry = Collections.min(List.of(now.plus(LIFETIME), notAfter));
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256)
                        .type(new JOSEObjectType("at+jwt"))
                        .keyID(key.getKeyID())
                        .build(),
                claims.issuer(OwnToken.ISSUER)
                        .audience(OwnToken.AUDIENCE)
                        .subject(member.id().toString())
                        .claim(OwnToken.TENANT_CLAIM, member.tenantId())
                        .claim("roles", List.of(role))
                        .jwtID(UUID.randomUUID().toString())
                        .issueTime(java.util.Date.from(now))
                        .expirationTime(java.util.Date.from(expiry))
                        .build());
        try {
            token.sign(new ECDSASigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException("The signing key was checked at start-up", e);
        }
        return new AccessToken(token.serialize(), Duration.between(now, expiry).toSeconds());
    }

    private void publish() {
        Instant now = clock.instant();
        if (!now.isBefore(nextPublish)) {
            Instant next = now.plus(PUBLISH_INTERVAL);
            keys.publish(
                    key.getKeyID(),
                    key.toPublicJWK().toJSONString(),
                    next.plus(LIFETIME).plus(PUBLISH_INTERVAL));
            nextPublish = next;
        }
    }
}
