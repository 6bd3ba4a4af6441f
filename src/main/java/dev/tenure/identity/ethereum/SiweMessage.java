package dev.tenure.identity.ethereum;

import static java.util.Objects.requireNonNull;

import dev.tenure.http.ApiException;
import dev.tenure.token.TokenVerifier;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The message of Sign-In with Ethereum (EIP-4361), for the pages at one address. */
public final class SiweMessage {
    public static final int MAX_LENGTH = 4096;

    /** The wallet's clock is not ours. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private static final String TIME =
            "\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?(?:[Zz]|[-+]\\d\\d:\\d\\d)";
    private static final Pattern FORM = Pattern.compile(
            "(?:(?<scheme>[a-zA-Z][-+.a-zA-Z0-9]*)://)?(?<domain>[!-~]+) wants you to sign in with your Ethereum account:\n"
                    + "(?<address>" + WalletAddress.FORM + ")\n\n"
                    + "(?:[ -~]+\n)?\n"
                    + "URI: (?<uri>[!-~]+)\n"
                    + "Version: 1\n"
                    + "Chain ID: \\d{1,20}\n"
                    + "Nonce: (?<nonce>[a-zA-Z0-9]{8,})\n"
                    + "Issued At: (?<issued>" + TIME + ")"
                    + "(?:\nExpiration Time: (?<expires>" + TIME + "))?"
                    + "(?:\nNot Before: (?<notBefore>" + TIME + "))?"
                    + "(?:\nRequest ID: [!-~]*)?"
                    + "(?:\nResources:(?:\n- [!-~]+){0,32})?");

    private final URI pages;

    public SiweMessage(URI pages) {
        this.pages = pages;
    }

    /** The host and port as a browser gives them to the wallet. */
    public String domain() {
        String defaultPort = pages.getScheme().equals("https") ? ":443$" : ":80$";
        return pages.getRawAuthority().toLowerCase(Locale.ROOT).replaceFirst(defaultPort, "");
    }

    public String uri() {
        return pages.toASCIIString();
    }

    public String write(
            String address, long chainId, String statement, String nonce, Instant issuedAt, Instant expiresAt) {
        return """
                %s wants you to sign in with your Ethereum account:
                %s

                %s

                URI: %s
                Version: 1
                Chain ID: %s
                Nonce: %s
                Issued At: %s
                Expiration Time: %s""".formatted(
                        domain(),
                        WalletAddress.checksummed(address),
                        statement,
                        uri(),
                        chainId,
                        nonce,
                        issuedAt.truncatedTo(ChronoUnit.SECONDS),
                        expiresAt.truncatedTo(ChronoUnit.SECONDS));
    }

    /** Returns the address of the wallet that signed the message, or throws {@link ApiException}. */
    public String verify(String text, String signature, String nonce, Instant nonceIssuedAt, Instant now) {
        Matcher message = FORM.matcher(text);
        if (text.length() > MAX_LENGTH || !message.matches()) {
            throw ApiException.invalid("message", "it is no EIP-4361 message of version 1, with lines that end in LF");
        }
        String address = requireNonNull(message.group("address"));
        String scheme = message.group("scheme");
        if (!address.equals(WalletAddress.checksummed(address))) {
            throw ApiException.invalid("message", "its address must be in the mixed case of EIP-55");
        } else if (!domain().equals(message.group("domain")) || (scheme != null && !scheme.equals(pages.getScheme()))) {
            throw TokenVerifier.unauthorized("The message's domain must be " + domain());
        } else if (!uri().equals(message.group("uri"))) {
            throw TokenVerifier.unauthorized("The message's URI must be " + uri());
        } else if (!nonce.equals(message.group("nonce"))) {
            throw TokenVerifier.unauthorized("The message's nonce is not the last one that this browser was given");
        }
        checkTimes(message, nonceIssuedAt, now);
        if (!signature.matches(WalletAddress.SIGNATURE_FORM)) {
            throw ApiException.invalid(
                    "signature", "it must be 0x and 130 hex digits; contract wallets are not supported");
        }
        return WalletAddress.signerOf(text, signature)
                .filter(address::equals)
                .orElseThrow(() -> TokenVerifier.unauthorized(
                        "The message's address did not make this signature; contract wallets are not supported"));
    }

    private static void checkTimes(Matcher message, Instant nonceIssuedAt, Instant now) {
        Instant latest = now.plus(CLOCK_SKEW);
        Instant issued = time(message, "issued").orElseThrow();
        if (issued.isAfter(latest) || issued.isBefore(nonceIssuedAt.minus(CLOCK_SKEW))) {
            throw TokenVerifier.unauthorized("The message's Issued At must lie between its nonce's time and now");
        } else if (time(message, "notBefore").filter(latest::isBefore).isPresent()) {
            throw TokenVerifier.unauthorized("The message is not valid yet");
        } else if (time(message, "expires").filter(end -> !now.isBefore(end)).isPresent()) {
            throw ApiException.tokenExpired("The message has expired");
        }
    }

    private static Optional<Instant> time(Matcher message, String group) {
        try {
            return Optional.ofNullable(message.group(group))
                    .map(text -> OffsetDateTime.parse(text).toInstant());
        } catch (DateTimeParseException e) {
            throw ApiException.invalid("message", "one of its times does not exist");
        }
    }
}
