package dev.tenure.identity.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import java.net.URLEncoder;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalLong;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;

/** RFC 6238 as authenticator apps expect it: SHA-1, six digits, steps of 30 seconds, and secrets in base32. */
public final class Totp {
    private static final TimeBasedOneTimePasswordGenerator GENERATOR = new TimeBasedOneTimePasswordGenerator();
    private static final long STEP_SECONDS = GENERATOR.getTimeStep().toSeconds();
    private static final int SECRET_BYTES = 20;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Totp() {}

    public static String code(String secret, Instant time) {
        try {
            return GENERATOR.generateOneTimePasswordString(
                    new SecretKeySpec(Base32.decode(secret), GENERATOR.getAlgorithm()), time, Locale.ROOT);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException("HMAC takes any key", e);
        }
    }

    static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return Base32.toBase32String(bytes);
    }

    static String url(String secret, String account) {
        return "otpauth://totp/Tenure:" + URLEncoder.encode(account, UTF_8) + "?secret=" + secret + "&issuer=Tenure";
    }

    /** The time step whose code this is. The user's clock may be one step ahead or behind. */
    static OptionalLong stepOf(String code, String secret, Instant now) {
        byte[] given = code.replace(" ", "").getBytes(UTF_8);
        long current = now.getEpochSecond() / STEP_SECONDS;
        for (long step = current + 1; step >= current - 1; step--) {
            if (MessageDigest.isEqual(
                    given,
                    code(secret, Instant.ofEpochSecond(step * STEP_SECONDS)).getBytes(UTF_8))) {
                return OptionalLong.of(step);
            }
        }
        return OptionalLong.empty();
    }
}
