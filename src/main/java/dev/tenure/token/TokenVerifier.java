package dev.tenure.token;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.http.ApiException;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.settings.TokenSettings;
import java.text.ParseException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Verifies bearer JWTs: those of Tenure's own sign-in, and those of an outside issuer. */
public final class TokenVerifier {

    private final @Nullable OwnTokenVerifier own;
    private final @Nullable IssuerTokenVerifier outside;

    public TokenVerifier(TokenSettings settings, SigningKeyRepository keys, Clock clock) {
        own = settings.hasSignIn() ? new OwnTokenVerifier(keys, clock) : null;
        outside = settings.hasOutsideIssuer() ? new IssuerTokenVerifier(settings) : null;
    }

    /** May block while it reads keys. */
    public VerifiedToken verify(String text) {
        try {
            SignedJWT token = parse(text);
            boolean isOwn = OwnToken.ISSUER.equals(token.getJWTClaimsSet().getIssuer());
            if (isOwn && own != null) {
                return own.verify(token);
            } else if (!isOwn && outside != null) {
                return outside.verify(token);
            }
            throw unauthorized("The token is from an issuer that is not accepted");
        } catch (JOSEException e) {
            throw unauthorized("The token's signature or type is not accepted");
        } catch (ParseException e) {
            throw unauthorized("The token is not a signed JWT, or a claim has the wrong type");
        }
    }

    public static ApiException unauthorized(String message) {
        return new ApiException(401, "UNAUTHORIZED", message);
    }

    /** The library throws an unchecked exception for some malformed headers. */
    private static SignedJWT parse(String text) throws ParseException {
        try {
            SignedJWT token = SignedJWT.parse(text);
            token.getJWTClaimsSet();
            return token;
        } catch (RuntimeException e) {
            throw new ParseException("not a JWT", 0);
        }
    }
}
