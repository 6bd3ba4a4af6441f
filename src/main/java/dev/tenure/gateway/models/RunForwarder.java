package dev.tenure.gateway.models;

import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes a run's model call to the replica that holds the run. That replica checks, limits and counts it. */
final class RunForwarder {
    private static final String FORWARDED = "X-Tenure-Forwarded";
    private static final List<String> REQUEST_HEADERS =
            List.of("Authorization", "X-API-Key", "Content-Length", "Content-Encoding");
    private static final List<String> RESPONSE_HEADERS = List.of("Content-Type", "Retry-After", "x-should-retry");

    private final AtomicInteger open = new AtomicInteger();

    static HttpClient newClient(Vertx vertx) {
        return vertx.createHttpClient(
                new HttpClientOptions()
                        .setConnectTimeout(5_000)
                        .setKeepAliveTimeout(30)
                        .setMaxChunkSize(64 * 1024),
                new PoolOptions().setHttp1MaxSize(4096));
    }

    static boolean wasForwarded(HttpServerRequest request) {
        return request.headers().contains(FORWARDED);
    }

    void forward(HttpServerRequest request, ModelRoute route, SocketAddress holder, HttpClient client) {
        request.pause();
        open.incrementAndGet();
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setServer(holder)
                .setHost("gateway")
                .setPort(holder.port())
                .setURI("/v1" + route.path())
                .putHeader(FORWARDED, "true");
        copy(REQUEST_HEADERS, request.headers(), options.getHeaders());
        client.request(options).compose(forwarded -> relay(request, forwarded)).onComplete(relayed -> {
            open.decrementAndGet();
            if (relayed.failed() && request.response().headWritten()) {
                Responses.closeNow(request.connection());
            } else if (relayed.failed()) {
                OpenAiErrors.refuse(
                        request, ApiException.unavailable("The gateway replica that holds this run cannot be reached"));
            }
        });
    }

    boolean isIdle() {
        return open.get() == 0;
    }

    private static Future<Void> relay(HttpServerRequest request, HttpClientRequest forwarded) {
        HttpServerResponse response = request.response();
        forwarded.exceptionHandler(broken -> {});
        if (response.closed()) {
            forwarded.reset();
            return Future.succeededFuture();
        }
        response.closeHandler(closed -> Responses.closeNow(forwarded.connection()));
        forwarded.setChunked(!request.headers().contains(HttpHeaders.CONTENT_LENGTH));
        request.pipe().endOnFailure(false).to(forwarded);
        return forwarded.response().compose(answer -> {
            copy(RESPONSE_HEADERS, answer.headers(), response.headers());
            return answer.pipe()
                    .endOnFailure(false)
                    .to(response.setStatusCode(answer.statusCode()).setChunked(true))
                    .onSuccess(sent -> response.closeHandler(null));
        });
    }

    private static void copy(List<String> names, MultiMap from, MultiMap to) {
        names.forEach(name -> from.getAll(name).forEach(value -> to.add(name, value)));
    }
}
