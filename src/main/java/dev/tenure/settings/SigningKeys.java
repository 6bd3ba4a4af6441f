package dev.tenure.settings;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import java.text.ParseException;

/** Makes and reads the key that signs access tokens: a private P-256 key, written as a JWK. */
public final class SigningKeys {

    private static final int MAX_LENGTH = 2_048;

    private SigningKeys() {}

    public static String generate() {
        try {
            return new ECKeyGenerator(Curve.P_256).generate().toJSONString();
        } catch (JOSEException e) {
            throw new IllegalStateException("Every Java platform has P-256", e);
        }
    }

    /** The key's id is its thumbprint. */
    public static ECKey parse(String text) {
        try {
            ECKey key = ECKey.parse(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
            if (key.isPrivate() && key.getCurve().equals(Curve.P_256) && verifiesItsOwnSignature(key)) {
                return new ECKey.Builder(key)
                        .keyIDFromThumbprint()
                        .keyUse(KeyUse.SIGNATURE)
                        .algorithm(JWSAlgorithm.ES256)
                        .build();
            }
        } catch (ParseException | JOSEException e) {
            // Refused below. The exception could quote the key.
        }
        throw new IllegalArgumentException(
                "it is no private P-256 key in JWK form; make one with: tenure secret --sign-in");
    }

    private static boolean verifiesItsOwnSignature(ECKey key) throws JOSEException {
        var header = new JWSHeader(JWSAlgorithm.ES256);
        byte[] content = {0};
        return new ECDSAVerifier(key.toPublicJWK()).verify(header, content, new ECDSASigner(key).sign(header, content));
    }
}
