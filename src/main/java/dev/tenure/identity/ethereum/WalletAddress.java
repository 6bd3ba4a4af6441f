package dev.tenure.identity.ethereum;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.jcajce.provider.digest.Keccak;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.BigIntegers;

/** Ethereum addresses, in the mixed case of EIP-55. */
public final class WalletAddress {
    public static final String FORM = "0x[0-9a-fA-F]{40}";
    public static final String SIGNATURE_FORM = "0x[0-9a-fA-F]{130}";

    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256k1");
    private static final int WORD = 32;
    private static final int ADDRESS_BYTES = 20;

    private WalletAddress() {}

    /** Takes an address of {@link #FORM}, in any case. */
    public static String checksummed(String address) {
        String digits = address.substring(2).toLowerCase(Locale.ROOT);
        String hash = HexFormat.of().formatHex(keccak(digits.getBytes(US_ASCII)));
        var text = new StringBuilder("0x");
        for (int i = 0; i < digits.length(); i++) {
            text.append(hash.charAt(i) >= '8' ? Character.toUpperCase(digits.charAt(i)) : digits.charAt(i));
        }
        return text.toString();
    }

    /** The address that signed the message with {@code personal_sign} (EIP-191), recovered as in SEC 1, 4.1.6. */
    public static Optional<String> signerOf(String message, String signature) {
        if (!signature.matches(SIGNATURE_FORM)) {
            return Optional.empty();
        }
        byte[] bytes = HexFormat.of().parseHex(signature.substring(2));
        var r = new BigInteger(1, bytes, 0, WORD);
        var s = new BigInteger(1, bytes, WORD, WORD);
        // Most wallets end a signature with 27 or 28, and some hardware wallets with 0 or 1.
        int parity = bytes[2 * WORD] >= 27 ? bytes[2 * WORD] - 27 : bytes[2 * WORD];
        BigInteger n = CURVE.getN();
        if (parity < 0
                || parity > 1
                || r.signum() == 0
                || r.compareTo(n) >= 0
                || s.signum() == 0
                || s.compareTo(n.shiftRight(1)) > 0) {
            return Optional.empty();
        }
        ECPoint point;
        try {
            point = CURVE.getCurve()
                    .decodePoint(org.bouncycastle.util.Arrays.prepend(
                            BigIntegers.asUnsignedByteArray(WORD, r), (byte) (2 + parity)));
        } catch (IllegalArgumentException notOnTheCurve) {
            return Optional.empty();
        }
        var hash = new BigInteger(1, hashOf(message));
        BigInteger inverse = r.modInverse(n);
        ECPoint key = ECAlgorithms.sumOfTwoMultiplies(
                CURVE.getG(),
                hash.negate().multiply(inverse).mod(n),
                point,
                s.multiply(inverse).mod(n));
        return key.isInfinity() ? Optional.empty() : Optional.of(of(key));
    }

    static byte[] hashOf(String message) {
        return keccak(("\u0019Ethereum Signed Message:\n" + message.getBytes(UTF_8).length + message).getBytes(UTF_8));
    }

    static String of(ECPoint publicKey) {
        byte[] encoded = publicKey.getEncoded(false);
        byte[] hash = keccak(Arrays.copyOfRange(encoded, 1, encoded.length));
        return checksummed("0x" + HexFormat.of().formatHex(hash, WORD - ADDRESS_BYTES, WORD));
    }

    private static byte[] keccak(byte[] bytes) {
        return new Keccak.Digest256().digest(bytes);
    }
}
