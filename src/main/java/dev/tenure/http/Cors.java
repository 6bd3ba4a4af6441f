package dev.tenure.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.CorsHandler;
import java.util.List;
import java.util.Set;

/** Lets pages of the given origins call routes from a browser. With no origins, it sends no CORS headers. */
public record Cors(List<String> allowed) {
    public void mount(Router router, String path, Set<HttpMethod> methods, Set<String> headers) {
        if (allowed.isEmpty()) {
            return;
        }
        CorsHandler cors = handler(methods)
                .allowedHeaders(headers)
                .allowedHeaders(Set.of("Authorization", "Content-Type", "X-Request-Id"));
        router.route(path).handler(allowed.contains("*") ? cors : cors.addOrigins(allowed));
    }

    /** A handler that allows every origin and every header until some are added. */
    public static CorsHandler handler(Set<HttpMethod> methods) {
        return CorsHandler.create()
                .allowedMethods(methods)
                .exposedHeaders(Set.of(
                        "X-Request-Id",
                        "Retry-After",
                        "X-RateLimit-Limit",
                        "X-RateLimit-Remaining",
                        "X-RateLimit-Reset",
                        "WWW-Authenticate",
                        "x-should-retry"))
                .maxAgeSeconds(3600);
    }
}
