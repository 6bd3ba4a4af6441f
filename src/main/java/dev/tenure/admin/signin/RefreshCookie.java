package dev.tenure.admin.signin;

import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.SecretToken;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a browser's refresh token where no script can read it. Only pages of the API's own origin use it. */
final class RefreshCookie {

    static final String NAME = "__Host-tenure_refresh";

    private RefreshCookie() {}

    /** The token in the body, or else the one in the cookie. */
    static Optional<SecretToken> orBody(RoutingContext context, @Nullable String inBody) {
        if (inBody != null) {
            return Optional.of(new SecretToken(inBody));
        }
        return Optional.ofNullable(context.request().getCookie(NAME))
                .filter(cookie -> isSameOrigin(context))
                .map(cookie -> new SecretToken(cookie.getValue()));
    }

    static void set(RoutingContext context, LoginResult.TokenPair pair) {
        add(context, pair.refreshToken().text(), pair.refreshLifetime());
    }

    static void clear(RoutingContext context) {
        add(context, "", Duration.ZERO);
    }

    /** Another site must not set it either, or it could sign its visitors in to an account of its own. */
    private static void add(RoutingContext context, String value, Duration maxAge) {
        if (isSameOrigin(context)) {
            context.response()
                    .addCookie(Cookie.cookie(NAME, value)
                            .setPath("/")
                            .setSecure(true)
                            .setHttpOnly(true)
                            .setSameSite(CookieSameSite.STRICT)
                            .setMaxAge(maxAge.toSeconds()));
        }
    }

    /** SameSite does not keep out a sibling host of the same domain. Programs do not send this header. */
    private static boolean isSameOrigin(RoutingContext context) {
        String site = context.request().getHeader("Sec-Fetch-Site");
        return site == null || site.equals("same-origin");
    }
}
