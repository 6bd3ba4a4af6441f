package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import dev.tenure.http.Cors;
import dev.tenure.http.Futures;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.CorsHandler;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Decides which web pages may call the gateway: those of the gateway's own list, those that the caller's tenant
 * lists, and the console if it sends a token. A preflight names no tenant, so it passes if any tenant lists its origin,
 * and the call itself is checked later.
 */
public final class OriginPolicy {
    private static final int MAX_ORIGIN_LENGTH = 300;
    private static final Set<HttpMethod> METHODS = Set.of(HttpMethod.GET, HttpMethod.POST, HttpMethod.DELETE);

    private final List<String> forAllTenants;
    private final List<String> console;
    private final CachedRows rows;

    public OriginPolicy(GatewaySettings settings, CachedRows rows) {
        this.forAllTenants = settings.gatewayOrigins().orElse(List.of());
        this.console = settings.gatewayConsoleOrigin().stream().toList();
        this.rows = rows;
    }

    /** Answers preflights and sets the CORS headers, for the paths that the predicate accepts. Mount it first. */
    public void mount(Router router, Predicate<String> paths) {
        CorsHandler cors = Cors.handler(METHODS);
        Handler<RoutingContext> allow = forAllTenants.contains("*") ? cors : cors.addOriginWithRegex("https?://.+");
        router.route().handler(context -> {
            HttpServerRequest request = context.request();
            String origin = request.getHeader(HttpHeaders.ORIGIN);
            if (origin == null || !paths.test(context.normalizedPath())) {
                context.next();
                return;
            }
            Futures.beforeBody(request, isListed(origin)).otherwise(false).onSuccess(listed -> {
                request.resume();
                if (listed) {
                    allow.handle(context);
                } else if (request.method().equals(HttpMethod.OPTIONS) || !forAllTenants.isEmpty()) {
                    context.fail(403, notAllowed());
                } else {
                    context.next();
                }
            });
        });
    }

    /** Throws an {@link ApiException} for a request that has an origin which no list allows. MCP requires this. */
    public static void requireListed(HttpServerRequest request) {
        if (request.headers().contains(HttpHeaders.ORIGIN) && !hasCorsHeaders(request)) {
            throw notAllowed();
        }
    }

    /** Throws an {@link ApiException} if the page may not call as this tenant. */
    void check(HttpServerRequest request, Caller caller) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null || isForAllTenants(origin) || caller.tenantChain().isEmpty()) {
            return;
        }
        if (contains(console, origin) && !(caller.credential() instanceof Credential.Key)) {
            return;
        }
        List<String> own = caller.tenantChain().get(0).origins();
        if (!own.contains(origin)) {
            boolean listedByAnother = hasCorsHeaders(request);
            request.response().headers().remove(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN);
            // A page that calls through its own server needs no list, and another tenant's list must not stop it.
            if ((listedByAnother || !own.isEmpty()) && !"same-origin".equals(request.getHeader("Sec-Fetch-Site"))) {
                throw notAllowed();
            }
        }
    }

    private CompletableFuture<Boolean> isListed(String origin) {
        boolean inSettings = isForAllTenants(origin) || contains(console, origin);
        if (inSettings || origin.length() > MAX_ORIGIN_LENGTH) {
            return CompletableFuture.completedFuture(inSettings);
        }
        return rows.listedOrigins.get(origin).thenApply(listed -> listed.orElse(false));
    }

    private boolean isForAllTenants(String origin) {
        return forAllTenants.contains("*") || contains(forAllTenants, origin);
    }

    /** Browsers leave a scheme's default port out of an origin, and a setting may have it. */
    private static boolean contains(List<String> setting, String origin) {
        return setting.contains(origin) || setting.contains(origin + (origin.startsWith("https:") ? ":443" : ":80"));
    }

    private static boolean hasCorsHeaders(HttpServerRequest request) {
        return request.response().headers().contains(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN);
    }

    private static ApiException notAllowed() {
        return ApiException.forbidden("This origin is not allowed");
    }
}
