package dev.tenure.interop;

import dev.tenure.local.process.LoopbackAddresses;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.RequestOptions;
import java.net.URI;

/** A proxy on loopback that adds an API key to each request, for a client that cannot send one. */
final class KeyProxy implements AutoCloseable {
    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client = vertx.createHttpClient();
    private final URI gateway;
    private final String key;
    private final HttpServer server;

    KeyProxy(String gatewayUrl, String key) {
        this.gateway = URI.create(gatewayUrl);
        this.key = key;
        server = await(vertx.createHttpServer().requestHandler(this::forward).listen(0, LoopbackAddresses.LOOPBACK));
    }

    String url() {
        return "http://" + LoopbackAddresses.LOOPBACK + ":" + server.actualPort();
    }

    private void forward(HttpServerRequest request) {
        var options = new RequestOptions()
                .setHost(gateway.getHost())
                .setPort(gateway.getPort())
                .setMethod(request.method())
                .setURI(request.uri())
                .setHeaders(HttpHeaders.headers().addAll(request.headers()).set("Authorization", "Bearer " + key));
        request.body()
                .compose(body -> client.request(options).compose(call -> call.send(body)))
                .compose(answer -> {
                    request.response()
                            .setStatusCode(answer.statusCode())
                            .headers()
                            .addAll(answer.headers());
                    return request.response().send(answer);
                })
                .onFailure(cause -> request.connection().close());
    }

    private static <T> T await(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    @Override
    public void close() {
        await(vertx.close());
    }
}
