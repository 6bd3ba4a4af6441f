package dev.tenure.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts (seals) and decrypts (opens) the registry's secrets with AES-256-GCM. A sealed value is the format version
 * (1 byte), the key id (8), the nonce (12), and the ciphertext with its tag (16). Only the current key encrypts.
 */
public final class MasterKey {
    private static final byte VERSION = 1;
    private static final int NONCE_BYTES = 12;
    private static final int HEADER_BYTES = 1 + Long.BYTES + NONCE_BYTES;
    private static final int TAG_BYTES = 16;
    private static final int MIN_BYTES = 32;
    private static final int MAX_LENGTH = 1024;
    private static final SecureRandom RANDOM = new SecureRandom();

    private record Key(long id, SecretKey secret, SecretKey forSigning) {}

    private final Key current;
    private final Map<Long, Key> byId = new HashMap<>();

    private MasterKey(Key current, List<Key> previous) {
        this.current = current;
        previous.forEach(key -> byId.put(key.id(), key));
        byId.put(current.id(), current);
    }

    /** Takes keys as base64, and throws {@link IllegalArgumentException} for one that is malformed or weak. */
    public static MasterKey parse(String current, List<String> previous) {
        return parse("master key", current, previous);
    }

    static MasterKey parse(String name, String current, List<String> previous) {
        return new MasterKey(
                key("the " + name, current),
                IntStream.range(0, previous.size())
                        .mapToObj(i -> key("previous " + name + " " + (i + 1), previous.get(i)))
                        .toList());
    }

    /** Encrypts the text. The result can be decrypted only for the same agent and column. */
    public byte[] seal(String text, AgentId owner, String column) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        byte[] plain = text.getBytes(UTF_8);
        byte[] sealed = new byte[HEADER_BYTES + plain.length + TAG_BYTES];
        ByteBuffer.wrap(sealed).put(header()).put(nonce);
        try {
            cipher(Cipher.ENCRYPT_MODE, current, sealed, owner, column)
                    .doFinal(plain, 0, plain.length, sealed, HEADER_BYTES);
            return sealed;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM is not available", e);
        }
    }

    /** The prefix of every value that the current key has encrypted. */
    public byte[] header() {
        return ByteBuffer.allocate(1 + Long.BYTES)
                .put(VERSION)
                .putLong(current.id())
                .array();
    }

    /** Empty if the value was altered, belongs to another agent or column, or was encrypted with an unknown key. */
    public Optional<String> open(byte[] sealed, AgentId owner, String column) {
        if (sealed.length < HEADER_BYTES + TAG_BYTES || sealed[0] != VERSION) {
            return Optional.empty();
        }
        Key key = byId.get(ByteBuffer.wrap(sealed).getLong(1));
        if (key == null) {
            return Optional.empty();
        }
        try {
            byte[] plain = cipher(Cipher.DECRYPT_MODE, key, sealed, owner, column)
                    .doFinal(sealed, HEADER_BYTES, sealed.length - HEADER_BYTES);
            return Optional.of(new String(plain, UTF_8));
        } catch (AEADBadTagException e) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("AES-GCM is not available", e);
        }
    }

    /** Signs a run's token, so that the other replicas can trust what it says. */
    public byte[] sign(String text) {
        return derive(current.forSigning().getEncoded(), text);
    }

    /** Accepts signatures of the previous keys too, because replicas change their keys one after another. */
    public boolean verify(String text, byte[] signature) {
        return byId.values().stream()
                .anyMatch(key -> MessageDigest.isEqual(derive(key.forSigning().getEncoded(), text), signature));
    }

    private static Cipher cipher(int mode, Key key, byte[] sealed, AgentId owner, String column)
            throws GeneralSecurityException {
        var cipher = Cipher.getInstance("AES/GCM/NoPadding");
        var nonce = new GCMParameterSpec(TAG_BYTES * Byte.SIZE, sealed, HEADER_BYTES - NONCE_BYTES, NONCE_BYTES);
        cipher.init(mode, key.secret(), nonce);
        cipher.updateAAD(sealed, 0, HEADER_BYTES);
        cipher.updateAAD(
                String.join("\0", owner.tenantId(), owner.agentId(), column).getBytes(UTF_8));
        return cipher;
    }

    private static Key key(String name, String base64) {
        byte[] material = decode(name, base64);
        if (material.length < MIN_BYTES) {
            throw invalid(name, "has " + material.length + " bytes, and needs at least " + MIN_BYTES);
        }
        if (isPattern(material) || isShortText(material)) {
            throw invalid(name, "is weak: it holds text or a pattern, not random bytes");
        }
        return new Key(
                ByteBuffer.wrap(derive(material, "tenure key id")).getLong(),
                new SecretKeySpec(derive(material, "tenure registry secrets"), "AES"),
                new SecretKeySpec(derive(material, "tenure run tokens"), "HmacSHA256"));
    }

    private static byte[] decode(String name, String base64) {
        if (base64.length() > MAX_LENGTH) {
            throw invalid(name, "is longer than " + MAX_LENGTH + " characters");
        }
        try {
            return Base64.getDecoder()
                    .decode(base64.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
        } catch (IllegalArgumentException e) {
            throw invalid(name, "is not base64");
        }
    }

    /** Whether the bytes have few distinct values, have few distinct differences, or repeat a sequence. */
    private static boolean isPattern(byte[] bytes) {
        int length = bytes.length;
        long values = IntStream.range(0, length).map(i -> bytes[i]).distinct().count();
        long steps = IntStream.range(1, length)
                .map(i -> bytes[i] - bytes[i - 1])
                .distinct()
                .count();
        boolean repeats = IntStream.rangeClosed(1, length / 2)
                .anyMatch(period -> Arrays.equals(bytes, 0, length - period, bytes, period, length));
        return values < 10 || steps < 10 || repeats;
    }

    /** Text of 64 bytes or more is accepted, because it may be 32 random bytes written in hex. */
    private static boolean isShortText(byte[] bytes) {
        return bytes.length < 2 * MIN_BYTES && IntStream.range(0, bytes.length).allMatch(i -> bytes[i] >= '\t');
    }

    private static byte[] derive(byte[] material, String purpose) {
        try {
            var mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(material, "HmacSHA256"));
            return mac.doFinal(purpose.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("HMAC-SHA256 is not available", e);
        }
    }

    private static IllegalArgumentException invalid(String name, String reason) {
        return new IllegalArgumentException(name + " " + reason + "; make one with: openssl rand -base64 32");
    }
}
