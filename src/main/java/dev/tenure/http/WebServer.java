package dev.tenure.http;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.Http2Settings;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Serves the routes of the process's roles on one port. It replaces Quarkus's listener, so that even invalid HTTP gets
 * the usual error body, and so that a role that is off has no routes.
 */
public final class WebServer {
    private static final Logger LOG = Logger.getLogger(WebServer.class);
    private static final int MAX_LINE_BYTES = 4096;
    private static final int MAX_HEADER_BYTES = 16 * 1024;
    /** A WebSocket's message carries a token, as a header does. */
    private static final int MAX_MESSAGE_BYTES = MAX_HEADER_BYTES;

    private static final int MAX_STREAMS_PER_CONNECTION = 100;
    private static final Pattern GRPC_TYPE = Pattern.compile("application/grpc(\\+proto)?(;.*)?");

    private final Vertx vertx;
    private final List<HttpApi> apis;
    private final String deployment;

    /**
     * Returns once it listens.
     *
     * @param idle how long a connection may stay silent, which must be longer than any answer takes
     */
    public WebServer(Vertx vertx, String host, int port, Duration idle, List<HttpApi> apis) {
        this.vertx = vertx;
        this.apis = apis;
        OpenApi document = new OpenApi(apis);
        HttpServerOptions options = new HttpServerOptions()
                .setHost(host)
                .setPort(port)
                .setAcceptBacklog(4096)
                .setHttp2ClearTextEnabled(grpcOf(apis) != null)
                .setInitialSettings(new Http2Settings()
                        .setMaxConcurrentStreams(MAX_STREAMS_PER_CONNECTION)
                        .setMaxHeaderListSize(MAX_HEADER_BYTES))
                .setPerFrameWebSocketCompressionSupported(false)
                .setPerMessageWebSocketCompressionSupported(false)
                .setMaxWebSocketFrameSize(MAX_MESSAGE_BYTES)
                .setMaxWebSocketMessageSize(MAX_MESSAGE_BYTES)
                .setMaxInitialLineLength(MAX_LINE_BYTES)
                .setMaxHeaderSize(MAX_HEADER_BYTES)
                .setIdleTimeout(Math.toIntExact(idle.toSeconds()));
        DeploymentOptions onEachCore =
                new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors());
        deployment = await(vertx.deployVerticle(() -> new Listener(options, document, apis), onEachCore));
    }

    public void stop() {
        apis.forEach(HttpApi::drain);
        await(vertx.undeploy(deployment));
    }

    private static @Nullable GrpcApi grpcOf(List<HttpApi> apis) {
        return apis.stream()
                .filter(GrpcApi.class::isInstance)
                .map(GrpcApi.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** The limits of all other routes count connections and close them, so those routes stay on HTTP/1.1. */
    private static void serveHttp2(HttpServerRequest request, GrpcApi grpc) {
        String type = requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_TYPE), "");
        if (request.method().equals(HttpMethod.POST) && GRPC_TYPE.matcher(type).matches()) {
            grpc.handleGrpc(request);
            return;
        }
        var error = new ApiException(415, "UNSUPPORTED_MEDIA_TYPE", "HTTP/2 is only for gRPC here; use HTTP/1.1");
        request.response()
                .setStatusCode(error.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                .end(error.json());
    }

    private static <T> T await(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private static final class Listener extends AbstractVerticle {
        private final HttpServerOptions options;
        private final OpenApi document;
        private final List<HttpApi> apis;

        Listener(HttpServerOptions options, OpenApi document, List<HttpApi> apis) {
            this.options = options;
            this.document = document;
            this.apis = apis;
        }

        @Override
        public void start(Promise<Void> started) {
            Router router = Router.router(vertx);
            apis.forEach(api -> api.mount(vertx, router));
            if (apis.stream().anyMatch(api -> !api.openApi().isEmpty())) {
                router.get("/q/openapi").handler(document);
            }
            router.errorHandler(405, context -> {
                context.response().putHeader(HttpHeaders.ALLOW, allowed(router, context.normalizedPath()));
                Responses.refuse(context.request(), explain(405, context));
            });
            for (int status : List.of(400, 403, 404, 500)) {
                router.errorHandler(status, context -> Responses.refuse(context.request(), explain(status, context)));
            }
            GrpcApi grpc = grpcOf(apis);
            HttpServer server =
                    grpc == null ? vertx.createHttpServer(options) : new PriorKnowledgeServer(vertx, options);
            server.requestHandler(request -> {
                        Responses.begin(request);
                        if (grpc != null && request.version() == HttpVersion.HTTP_2) {
                            serveHttp2(request, grpc);
                        } else {
                            router.handle(request);
                        }
                    })
                    .invalidRequestHandler(WebServer::refuseUnreadable)
                    .exceptionHandler(broken -> LOG.debug("A connection broke before its request"))
                    .listen()
                    .<Void>mapEmpty()
                    .onComplete(started);
        }
    }

    /** The error for a request that the router itself has failed. */
    public static ApiException explain(int status, RoutingContext context) {
        if (context.failure() instanceof ApiException error) {
            return error;
        }
        return switch (status) {
            case 400 -> ApiException.invalid("request", "its path or Host header is malformed");
            case 403 -> ApiException.forbidden("This origin is not allowed");
            case 404 -> ApiException.notFound("route");
            case 405 -> new ApiException(405, "METHOD_NOT_ALLOWED", "This route does not take that method");
            default -> internalError(context.request(), context.failure());
        };
    }

    /** Builds the Allow header. Vert.x sets it only in its own 405 response, which has no body. */
    private static String allowed(Router router, String path) {
        return router.getRoutes().stream()
                .filter(route ->
                        route.methods() != null && path.matches(route.getPath().replaceAll(":\\w+", "[^/]+") + "/?"))
                .flatMap(route -> route.methods().stream().map(HttpMethod::name))
                .sorted()
                .collect(Collectors.joining(", "));
    }

    /** The failure itself if it is an error response, or else an internal error. */
    public static ApiException errorFor(HttpServerRequest request, Throwable failure) {
        return failure instanceof ApiException known ? known : internalError(request, failure);
    }

    /** Logs an unexpected failure. The caller gets only the request id, by which the log entry can be found. */
    public static ApiException internalError(HttpServerRequest request, @Nullable Throwable failure) {
        LOG.errorf(failure, "Request %s failed", Responses.requestId(request));
        return new ApiException(
                500, "INTERNAL_ERROR", "The request failed; quote its X-Request-Id to the platform's operators");
    }

    private static void refuseUnreadable(HttpServerRequest request) {
        Throwable cause = request.decoderResult().cause();
        ApiException error = ApiException.invalid("request", "it is not valid HTTP");
        if (cause instanceof TooLongHttpLineException) {
            error = new ApiException(414, "URI_TOO_LONG", "The request line is over " + MAX_LINE_BYTES + " bytes");
        } else if (cause instanceof TooLongHttpHeaderException) {
            error = new ApiException(431, "HEADERS_TOO_LARGE", "The headers are over " + MAX_HEADER_BYTES + " bytes");
        }
        Responses.begin(request);
        request.response()
                .setStatusCode(error.status())
                .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                .putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE)
                .end(error.json())
                .onComplete(sent -> request.connection().close());
    }
}
