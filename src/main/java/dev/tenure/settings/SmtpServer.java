package dev.tenure.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import org.jspecify.annotations.Nullable;

/** The server of TENURE_SMTP_URL. */
public record SmtpServer(
        String host,
        int port,
        Encryption encryption,
        @Nullable String user,
        @Nullable String password) {
    public enum Encryption {
        TLS,
        STARTTLS,
        NONE
    }

    private static final int MAX_LENGTH = 2048;

    /** Only a loopback address goes without TLS, and only if no certificate authority is set for it. */
    public static SmtpServer parse(String text, boolean hasCaFile) {
        URI url = url(text);
        String[] login =
                url.getRawUserInfo() == null ? null : url.getRawUserInfo().split(":", 2);
        if (login != null && (login.length < 2 || login[0].isEmpty() || login[1].isEmpty())) {
            throw new IllegalArgumentException("give both a user and a password, or neither");
        }
        boolean tls = url.getScheme().equals("smtps");
        Encryption plain = Settings.isLoopback(url.getHost()) && !hasCaFile ? Encryption.NONE : Encryption.STARTTLS;
        int usualPort = tls ? 465 : 587;
        return new SmtpServer(
                url.getHost().replaceAll("[\\[\\]]", ""),
                url.getPort() < 0 ? usualPort : url.getPort(),
                tls ? Encryption.TLS : plain,
                login == null ? null : decode(login[0]),
                login == null ? null : decode(login[1]));
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }

    private static URI url(String text) {
        try {
            URI url = new URI(text.strip());
            if (text.length() <= MAX_LENGTH
                    && url.getHost() != null
                    && url.getPort() != 0
                    && url.getPort() <= 65_535
                    && url.toString().matches("smtps?://[^/?#]+/?")) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Refused below. The exception would repeat the text, which may hold a password.
        }
        throw new IllegalArgumentException(
                "write smtp://[user:password@]host[:port] or the same with smtps, and percent-encode user and password");
    }

    private static String decode(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }
}
