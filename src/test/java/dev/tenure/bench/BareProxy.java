package dev.tenure.bench;

import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Programs;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The least that a proxy on Vert.x can do: it pipes the bytes each way. It runs in its own JVM, with the gateway's
 * options, heap, event loops and transport.
 */
final class BareProxy extends AbstractVerticle {
    private final int port;
    private final int upstreamPort;

    private BareProxy(int port, int upstreamPort) {
        this.port = port;
        this.upstreamPort = upstreamPort;
    }

    static LoadTarget start(Path home, int workers, int heapMegabytes, LoadTarget upstream) {
        int port = LoopbackAddresses.freePort();
        var builder = new ProcessBuilder(
                Programs.java().toString(),
                "-Xmx" + heapMegabytes + "m",
                "-cp",
                System.getProperty("java.class.path"),
                BareProxy.class.getName(),
                String.valueOf(workers),
                String.valueOf(port),
                String.valueOf(upstream.port()));
        builder.environment().clear();
        builder.environment().put("JAVA_TOOL_OPTIONS", PackagedTenure.javaOptions("gateway"));
        return LoadTarget.start(
                builder,
                port,
                new LogFile(home.resolve("bare-proxy.log")),
                () -> HttpCalls.accepts(LoadTarget.HOST, port));
    }

    /** The arguments are the number of event loops, the port, and the upstream's port. */
    public static void main(String[] arguments) {
        int[] numbers = Stream.of(arguments).mapToInt(Integer::parseInt).toArray();
        Vertx.vertx(new VertxOptions().setEventLoopPoolSize(numbers[0]).setPreferNativeTransport(true))
                .deployVerticle(
                        () -> new BareProxy(numbers[1], numbers[2]), new DeploymentOptions().setInstances(numbers[0]));
    }

    @Override
    public void start() {
        HttpClient client = vertx.createHttpClient(
                new HttpClientOptions().setMaxChunkSize(64 * 1024), new PoolOptions().setHttp1MaxSize(4096));
        var options = new HttpServerOptions()
                .setHttp2ClearTextEnabled(false)
                .setPerFrameWebSocketCompressionSupported(false)
                .setPerMessageWebSocketCompressionSupported(false);
        vertx.createHttpServer(options)
                .requestHandler(request -> forward(request, client))
                .listen(port, LoadTarget.HOST);
    }

    private void forward(HttpServerRequest request, HttpClient client) {
        request.pause();
        client.request(new RequestOptions()
                        .setMethod(request.method())
                        .setHost(LoadTarget.HOST)
                        .setPort(upstreamPort)
                        .setURI(request.uri())
                        .setHeaders(request.headers()))
                .compose(upstream -> upstream.send(request))
                .compose(reply -> {
                    request.response()
                            .setStatusCode(reply.statusCode())
                            .headers()
                            .addAll(reply.headers());
                    return reply.pipeTo(request.response());
                })
                .onFailure(broken -> request.connection().close());
    }
}
