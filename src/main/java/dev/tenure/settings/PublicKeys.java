package dev.tenure.settings;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a public key as {@code openssl pkey -pubout} prints it. */
final class PublicKeys {
    private static final Pattern PEM =
            Pattern.compile("-----BEGIN PUBLIC KEY-----([A-Za-z0-9+/=\\s]{1,4096})-----END PUBLIC KEY-----");

    private PublicKeys() {}

    static PublicKey parse(String text) {
        Matcher pem = PEM.matcher(text.strip());
        return Stream.of("RSA", "EC")
                .flatMap(algorithm -> pem.matches() ? decode(pem.group(1), algorithm).stream() : Stream.empty())
                .filter(key ->
                        !(key instanceof RSAPublicKey rsa) || rsa.getModulus().bitLength() >= 2048)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "write an EC key, or an RSA key of 2048 bits or more, as `openssl pkey -pubout` prints it"));
    }

    private static Optional<PublicKey> decode(String base64, String algorithm) {
        try {
            var encoded = new X509EncodedKeySpec(Base64.getMimeDecoder().decode(base64));
            return Optional.of(KeyFactory.getInstance(algorithm).generatePublic(encoded));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
