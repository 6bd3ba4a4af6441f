package dev.tenure.identity.ethereum;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;

/** A wallet whose private key is a small number. {@code SiweMessageTest} has the signatures of a real library. */
public record TestWallet(long key) {
    private static final ECDomainParameters CURVE = new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));

    public String address() {
        return WalletAddress.of(CURVE.getG().multiply(BigInteger.valueOf(key)));
    }

    public String sign(String message) {
        var signer = new ECDSASigner();
        signer.init(true, new ECPrivateKeyParameters(BigInteger.valueOf(key), CURVE));
        BigInteger[] signed = signer.generateSignature(WalletAddress.hashOf(message));
        BigInteger s = signed[1].min(CURVE.getN().subtract(signed[1]));
        return Stream.of(27, 28)
                .map(v -> "0x%064x%064x%02x".formatted(signed[0], s, v))
                .filter(signature -> WalletAddress.signerOf(message, signature).equals(Optional.of(address())))
                .findFirst()
                .orElseThrow();
    }
}
