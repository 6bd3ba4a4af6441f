package dev.tenure.token;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.tenure.http.ApiException;
import dev.tenure.settings.TokenSettings;
import java.security.PublicKey;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Verifies an outside issuer's JWTs. Only RSA and EC signatures pass, so the public key is no HMAC secret. */
final class IssuerTokenVerifier {
    private static final int CLOCK_SKEW_SECONDS = 5;
    private static final Set<JWSAlgorithm> ALGORITHMS = Stream.concat(
                    JWSAlgorithm.Family.RSA.stream(), JWSAlgorithm.Family.EC.stream())
            .collect(Collectors.toUnmodifiableSet());

    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    private final @Nullable IssuerKeys issuerKeys;
    private final List<String> permissionClaims;
    private final String tenantClaim;

    private final Optional<String> onlyTenant;

    IssuerTokenVerifier(TokenSettings settings) {
        onlyTenant = settings.onlyTenant();
        permissionClaims =
                settings.tokenPermissionClaims().stream().map(String::strip).toList();
        tenantClaim = settings.tokenTenantClaim().strip();
        PublicKey key = settings.tokenPublicKey().orElse(null);
        if (key == null) {
            issuerKeys = new IssuerKeys(settings.tokenIssuer().orElseThrow());
            processor.setJWSKeySelector(new JWSVerificationKeySelector<>(ALGORITHMS, issuerKeys.cached()));
        } else {
            issuerKeys = null;
            processor.setJWSKeySelector(only(key));
        }
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        var exact = new JWTClaimsSet.Builder();
        settings.tokenIssuer().ifPresent(exact::issuer);
        var claims =
                new DefaultJWTClaimsVerifier<SecurityContext>(settings.tokenAudience(), exact.build(), Set.of("exp"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
    }

    /** May block while it reads the issuer's keys. */
    VerifiedToken verify(SignedJWT token) throws ParseException, JOSEException {
        try {
            JWTClaimsSet claims = processor.process(token, null);
            if (claims.getExpirationTime() == null) {
                throw TokenVerifier.unauthorized("The token has no expiry");
            }
            String tenant = tenant(claims);
            String organization = claims.getStringClaim("organization_id");
            return new VerifiedToken(
                    requireNonNullElse(claims.getIssuer(), ""),
                    claims.getSubject(),
                    name(claims),
                    onlyTenant.orElse(tenant),
                    onlyTenant.isPresent() ? null : organization,
                    Permission.of(scopes(claims)),
                    claims.getExpirationTime().toInstant(),
                    null);
        } catch (BadJWTException e) {
            throw TokenVerifier.unauthorized("The token is expired, not valid yet, or for another issuer or audience");
        } catch (KeySourceException e) {
            throw issuerKeys != null && issuerKeys.isReachable()
                    ? TokenVerifier.unauthorized("The token's key is not known")
                    : ApiException.unavailable("The keys of the tokens' issuer cannot be read; try again shortly");
        } catch (BadJOSEException e) {
            throw TokenVerifier.unauthorized("The token's signature or type is not accepted");
        }
    }

    private static JWSKeySelector<SecurityContext> only(PublicKey key) {
        JWSAlgorithm.Family family =
                key.getAlgorithm().equals("RSA") ? JWSAlgorithm.Family.RSA : JWSAlgorithm.Family.EC;
        return (header, context) -> family.contains(header.getAlgorithm()) ? List.of(key) : List.of();
    }

    private static String name(JWTClaimsSet claims) {
        return Stream.of("sub", "client_id", "azp")
                .map(claims::getClaim)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .findFirst()
                .orElse("unnamed");
    }

    private @Nullable String tenant(JWTClaimsSet claims) throws ParseException {
        Object value = find(claims, tenantClaim);
        if (value != null && !(value instanceof String)) {
            throw new ParseException("the tenant is not a string", 0);
        }
        return (String) value;
    }

    private List<String> scopes(JWTClaimsSet claims) throws ParseException {
        List<String> scopes = new ArrayList<>();
        for (String name : permissionClaims) {
            Object value = find(claims, name);
            if (value instanceof String words) {
                scopes.addAll(List.of(words.split(" ", -1)));
            } else if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
                list.forEach(scope -> scopes.add((String) scope));
            } else if (value != null && name.equals("scope")) {
                // Only this claim has a standard form. An issuer may use the other names for something else.
                throw new ParseException("the scope is neither a string nor a list of strings", 0);
            }
        }
        return scopes;
    }

    /** The exact name goes first, since some issuers name their claims by URLs, which hold dots. */
    private static @Nullable Object find(JWTClaimsSet claims, String name) {
        Map<String, Object> all = claims.getClaims();
        if (all.containsKey(name)) {
            return all.get(name);
        }
        Object value = all;
        for (String step : name.split("\\.", -1)) {
            value = value instanceof Map<?, ?> object ? object.get(step) : null;
        }
        return value;
    }
}
