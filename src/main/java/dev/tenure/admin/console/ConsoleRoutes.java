package dev.tenure.admin.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.http.ApiException;
import dev.tenure.http.HttpApi;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.settings.ConsoleSettings;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Serves the console at {@code /console/}. The pages route themselves, so every path that is no file gets the same HTML. */
public final class ConsoleRoutes implements HttpApi {
    private static final Logger LOG = Logger.getLogger(ConsoleRoutes.class);
    private static final String ROOT = "/console/";
    private static final String NOT_BUILT =
            "This build of Tenure has no console. Use a released image, or build with Node installed: make image";

    /** What the pages need to know before anyone has signed in. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Config(@Nullable URI gatewayUrl, boolean signIn, ConsoleSettings.@Nullable Issuer issuer) {}

    private final ConsoleFiles files;
    private final Optional<ConsolePage> page;
    private final String config;

    public ConsoleRoutes(ConsoleSettings settings) {
        this(settings, ConsoleRoutes.class.getClassLoader());
    }

    ConsoleRoutes(ConsoleSettings settings, ClassLoader jar) {
        files = new ConsoleFiles(jar);
        page = files.index().map(html -> new ConsolePage(new String(html, UTF_8), settings));
        config = new ObjectMapper()
                .valueToTree(new Config(
                        settings.gatewayUrl().orElse(null),
                        settings.hasSignIn(),
                        settings.issuer().orElse(null)))
                .toString();
        if (page.isEmpty()) {
            LOG.warn(NOT_BUILT);
        }
        if (!settings.hasSignIn() && settings.issuer().isEmpty()) {
            LOG.warn("Nobody can sign in to the console. Set TENURE_SIGN_IN, or TENURE_API_CONSOLE_CLIENT_ID");
        }
    }

    @Override
    public void mount(Vertx vertx, Router router) {
        router.route("/").handler(this::handle);
        router.route(ROOT + "*").handler(this::handle);
    }

    @Override
    public List<URL> openApi() {
        return List.of();
    }

    @Override
    public void drain() {}

    private void handle(RoutingContext context) {
        HttpMethod method = context.request().method();
        HttpServerResponse response = context.response().putHeader("Referrer-Policy", "no-referrer");
        // The browser resolves relative addresses against the path as it sent it, so that is not normalized here.
        String path = context.request().path();
        if (!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
            response.putHeader(HttpHeaders.ALLOW, "GET, HEAD");
            Responses.refuse(context.request(), WebServer.explain(405, context));
        } else if (path.equals("/") || path.equals("/console")) {
            response.setStatusCode(302)
                    .putHeader(HttpHeaders.LOCATION, "console/")
                    .end();
        } else if (path.startsWith(ROOT)) {
            serve(context, path.substring(ROOT.length()));
        } else {
            context.fail(404);
        }
    }

    private void serve(RoutingContext context, String path) {
        HttpServerResponse response = context.response();
        if (path.equals("config.json")) {
            response.putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON).end(config);
        } else if (path.startsWith(ConsoleFiles.ASSETS) || path.equals(ConsoleFiles.ICON)) {
            files.find(context.vertx(), path)
                    .onComplete(
                            found -> found.ifPresentOrElse(
                                    file -> file.send(context), () -> context.fail(404, ApiException.notFound("file"))),
                            context::fail);
        } else if (page.isPresent()) {
            page.get().send(response, path);
        } else {
            response.setStatusCode(404)
                    .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                    .end(NOT_BUILT + "\n");
        }
    }
}
