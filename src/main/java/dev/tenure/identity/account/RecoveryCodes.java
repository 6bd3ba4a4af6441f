package dev.tenure.identity.account;

import dev.tenure.registry.SecretToken;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.util.encoders.Base32;

/** Codes that each stand for TOTP once. With 120 random bits they need neither a slow hash nor a limit on guesses. */
final class RecoveryCodes {
    private static final int COUNT = 10;
    private static final int BYTES = 15;
    private static final SecureRandom RANDOM = new SecureRandom();

    private RecoveryCodes() {}

    static List<String> generate() {
        return Stream.generate(RecoveryCodes::next).limit(COUNT).toList();
    }

    /** Letter case, hyphens and spaces do not matter. */
    static SecretToken parse(String code) {
        return new SecretToken(code.replaceAll("[-\\s]", "").toLowerCase(Locale.ROOT));
    }

    private static String next() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return Base32.toBase32String(bytes).toLowerCase(Locale.ROOT).replaceAll("(.{4})(?!$)", "$1-");
    }
}
