package dev.tenure.admin.signin;

import dev.tenure.identity.provider.BrowserState;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Binds a sign-in at a provider or wallet to the browser that began it. */
final class LoginCookie {
    private static final String NAME = "__Host-tenure_login";

    private LoginCookie() {}

    static @Nullable String get(RoutingContext context) {
        Cookie cookie = context.request().getCookie(NAME);
        return cookie == null ? null : cookie.getValue();
    }

    static void set(RoutingContext context, String sealed) {
        add(context, sealed, BrowserState.LIFETIME);
    }

    static void clear(RoutingContext context) {
        add(context, "", Duration.ZERO);
    }

    private static void add(RoutingContext context, String value, Duration maxAge) {
        context.response()
                .addCookie(Cookie.cookie(NAME, value)
                        .setPath("/")
                        .setSecure(true)
                        .setHttpOnly(true)
                        .setSameSite(CookieSameSite.LAX)
                        .setMaxAge(maxAge.toSeconds()));
    }
}
