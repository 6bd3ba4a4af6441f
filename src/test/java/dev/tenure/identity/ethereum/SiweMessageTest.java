package dev.tenure.identity.ethereum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.http.ApiException;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The three messages were written by PyPI's siwe 4.4.0 ({@code prepare_message}), and signed by eth-account 0.13.7
 * ({@code sign_message} of {@code encode_defunct}) with the private keys 1, 2 and 3.
 */
class SiweMessageTest {
    private static final String SHORTEST = """
            tenure.example wants you to sign in with your Ethereum account:
            0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf


            URI: https://tenure.example/console
            Version: 1
            Chain ID: 1
            Nonce: 32891756abcdef00
            Issued At: 2030-03-10T12:00:00.000Z""";
    private static final String SHORTEST_SIGNED = "0x84447adf6beecc0d71aa5e9aa1b2c27d8257e24bf3929ddb7b523ad2431d4cb0"
            + "648ef860b68d5212121d572fef4ceda916bd3609d03e6424967a44b8ed4815db1c";
    private static final String FULL = """
            tenure.example wants you to sign in with your Ethereum account:
            0x2B5AD5c4795c026514f8317c7a215E218DcCD6cF

            Sign in to Tenure.

            URI: https://tenure.example/console
            Version: 1
            Chain ID: 1
            Nonce: 32891756abcdef01
            Issued At: 2030-03-10T12:00:00.000Z
            Expiration Time: 2030-03-10T12:05:00Z
            Not Before: 2030-03-10T13:00:00+01:00
            Request ID: r-1
            Resources:
            - https://tenure.example/terms
            - ipfs://bafybeiemxf5abjwjbikoz4mc3a3dla6ual3jsgpdr4cjr3oz3evfyavhwq/""";
    private static final String FULL_SIGNED = "0x74da6dc3912f445753045acf072d880435711b8f860f3105faad1d7460989dbf"
            + "6cd93ad545229f6eea415e6c6539f161d0bfa8d6a333aa3718df995836f9cd5f1b";
    private static final String WITH_SCHEME = """
            https://tenure.example wants you to sign in with your Ethereum account:
            0x6813Eb9362372EEF6200f3b1dbC3f819671cBA69

            Sign in

            URI: https://tenure.example/console
            Version: 1
            Chain ID: 1
            Nonce: 32891756abcdef02
            Issued At: 2030-03-10T12:00:00.000Z""";
    private static final String WITH_SCHEME_SIGNED =
            "0xab55747a5df348fb501799d80e2b87efba299ed8f41f741e33fb6b450572ce24"
                    + "5bd1bcb581d0842fa19de32436e296ec9951adf02fbe9e8b5c7cc3cfa2298cba1c";
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");

    private final SiweMessage messages = new SiweMessage(URI.create("https://tenure.example/console"));

    @Test
    void acceptsWhatRealLibrariesWriteAndSign() {
        assertThat(verify(SHORTEST, SHORTEST_SIGNED, 0)).isEqualTo("0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf");
        assertThat(verify(FULL, FULL_SIGNED, 1)).isEqualTo("0x2B5AD5c4795c026514f8317c7a215E218DcCD6cF");
        assertThat(verify(WITH_SCHEME, WITH_SCHEME_SIGNED, 2)).isEqualTo("0x6813Eb9362372EEF6200f3b1dbC3f819671cBA69");
    }

    @Test
    void acceptsTheLastByteOfAHardwareWallet() {
        assertThat(verify(FULL, FULL_SIGNED.replaceFirst("1b$", "00"), 1)).isEqualTo(new TestWallet(2).address());
    }

    @Test
    void writesWhatTheLibraryWrites() {
        assertThat(messages.write(
                        new TestWallet(2).address().toLowerCase(Locale.ROOT),
                        1,
                        "Sign in to Tenure.",
                        "32891756abcdef01",
                        NOW,
                        NOW.plusSeconds(300)))
                .isEqualTo(FULL.substring(0, FULL.indexOf("\nNot Before")).replace(".000Z", "Z"));
    }

    @ParameterizedTest
    @CsvSource({"https://Tenure.example:443/a, tenure.example", "http://localhost:8080, localhost:8080"})
    void theDomainIsTheOneThatABrowserReports(URI pages, String domain) {
        assertThat(new SiweMessage(pages).domain()).isEqualTo(domain);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^tenure.example       | other.example              | domain must be tenure.example
            ^tenure.example       | tenure.example:8443        | domain must be
            ^tenure.example       | http://tenure.example      | domain must be
            /console              | /console/other             | URI must be
            abcdef01              | abcdef09                   | nonce
            0x2B5A                | 0x2b5A                     | EIP-55
            Version: 1            | Version: 2                 | no EIP-4361
            Chain ID: 1           | Chain ID: one              | no EIP-4361
            Sign in to            | Sign ïn to                 | no EIP-4361
            Request ID            | Other                      | no EIP-4361
            (?m)^Issued At.*\\n   | ''                         | no EIP-4361
            \\z                   | ' more'                    | no EIP-4361
            03-10T12:05           | 02-30T12:05                | does not exist
            T12:00:00.000Z        | T12:01:01Z                 | Issued At
            T12:00:00.000Z        | T11:58:59Z                 | Issued At
            T12:05:00Z            | T12:00:00Z                 | has expired
            T13:00:00             | T13:01:01                  | not valid yet
            """)
    void refusesAWrongMessageThatIsProperlySigned(String part, String replacement, String reason) {
        String message = FULL.replaceFirst(part, replacement);
        assertThatThrownBy(() -> verify(message, new TestWallet(2).sign(message), 1))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesEveryOtherSignature() {
        String r = FULL_SIGNED.substring(2, 66);
        String s = FULL_SIGNED.substring(66, 130);
        BigInteger order = CustomNamedCurves.getByName("secp256k1").getN();
        List<String> signatures = List.of(
                SHORTEST_SIGNED,
                new TestWallet(1).sign(FULL),
                "0x" + r + s + "1c",
                "0x" + r + s + "1d",
                "0x" + r + s + "ff",
                "0x%s%064x1c".formatted(r, order.subtract(new BigInteger(s, 16))),
                "0x%064x%s1b".formatted(0, s),
                "0x%s%064x1b".formatted(r, 0),
                "0x%064x%s1b".formatted(order, s),
                // No point of the curve has x = 5.
                "0x%064x%s1b".formatted(5, s),
                FULL_SIGNED + "00",
                "");
        assertThat(signatures)
                .allSatisfy(signature -> assertThatThrownBy(() -> verify(FULL, signature, 1))
                        .isInstanceOf(ApiException.class)
                        .hasMessageContaining("contract wallets are not supported"));
    }

    private String verify(String message, String signature, int vector) {
        return messages.verify(message, signature, "32891756abcdef0" + vector, NOW, NOW);
    }
}
