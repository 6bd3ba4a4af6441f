package dev.tenure.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.input.Digest;
import java.security.SecureRandom;
import java.util.Base64;

/** A random secret that is given to its holder once. The registry stores only its hash. */
public record SecretToken(String text) {

    /** For request fields. No token is this long. */
    public static final int MAX_LENGTH = 256;

    private static final SecureRandom RANDOM = new SecureRandom();

    /** The prefix tells people and secret scanners what the token is for. */
    public static SecretToken generate(String prefix) {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return new SecretToken(prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
    }

    public byte[] hash() {
        return Digest.sha256().digest(text.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "[hidden]";
    }
}
