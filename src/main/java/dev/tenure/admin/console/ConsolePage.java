package dev.tenure.admin.console;

import dev.tenure.settings.ConsoleSettings;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import java.net.URI;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The console's one HTML page, with its content security policy. */
final class ConsolePage {
    private static final String NONCE = "__NONCE__";
    private static final String BASE = "<base href=\"./\"";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String html;
    private final String policy;

    ConsolePage(String html, ConsoleSettings settings) {
        this.html = html;
        String otherOrigins = Stream.concat(
                        settings.gatewayUrl().stream(),
                        settings.issuer().map(issuer -> URI.create(issuer.url())).stream())
                .map(url -> " " + url.getScheme() + "://" + url.getRawAuthority())
                .distinct()
                .collect(Collectors.joining());
        this.policy = String.join(
                "; ",
                "default-src 'none'",
                "script-src 'self'",
                "style-src 'self' 'nonce-" + NONCE + "'",
                "img-src 'self' https: data:",
                "font-src 'self'",
                "connect-src 'self'" + otherOrigins,
                "base-uri 'self'",
                "form-action 'self'",
                "frame-ancestors 'none'");
    }

    /** The page's base is a relative way up from its path under the console, so it holds behind any path prefix. */
    void send(HttpServerResponse response, String path) {
        int depth = (int) path.chars().filter(character -> character == '/').count();
        String base = depth == 0 ? "./" : "../".repeat(depth);
        String nonce = newNonce();
        response.putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                .putHeader("Content-Security-Policy", policy.replace(NONCE, nonce))
                .end(html.replace(BASE, "<base href=\"" + base + "\"").replace(NONCE, nonce));
    }

    private static String newNonce() {
        byte[] bytes = new byte[18];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().encodeToString(bytes);
    }
}
