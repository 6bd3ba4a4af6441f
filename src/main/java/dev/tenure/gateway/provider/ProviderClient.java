package dev.tenure.gateway.provider;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.TrustOptions;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;

/** Opens requests to model providers. Each provider has its own connection pool, so a slow one delays no other. */
public final class ProviderClient {
    private static final int CONNECT_MILLIS = 5_000;

    private final VertxInternal vertx;
    private final HttpClient http;
    private final AddressGuard guard;

    /** Create one on each event loop. {@code caFile} has certificates to trust in addition to the JVM's. */
    public ProviderClient(Vertx vertx, AddressGuard guard, Optional<String> caFile) {
        this.vertx = (VertxInternal) vertx;
        this.guard = guard;
        HttpClientOptions options = new HttpClientOptions()
                .setConnectTimeout(CONNECT_MILLIS)
                // vLLM and llama.cpp close an idle connection after five seconds.
                .setKeepAliveTimeout(4)
                .setMaxChunkSize(64 * 1024)
                .setForceSni(true);
        caFile.ifPresent(file -> options.setTrustOptions(TrustOptions.wrap(TrustedCertificates.with(Path.of(file)))));
        this.http = vertx.createHttpClient(
                options, new PoolOptions().setHttp1MaxSize(16_384).setCleanerPeriod(500));
    }

    /**
     * Connects, and returns the request for the caller to send. Pass a failure to {@link ProviderException#of}.
     *
     * @param path what follows the base URL, such as {@code /models}
     */
    public Future<HttpClientRequest> open(ProviderEndpoint endpoint, HttpMethod method, String path) {
        try {
            RequestOptions options = endpoint.request(method, path);
            return endpoint.provider().definition().owner() == null ? http.request(options) : openGuarded(options);
        } catch (ProviderException e) {
            return Future.failedFuture(e);
        }
    }

    /** Connects to the very address that was checked, because a second lookup could give another. */
    private Future<HttpClientRequest> openGuarded(RequestOptions options) {
        if (!options.isSsl()) {
            throw ProviderException.unreachable("a tenant's own provider must use HTTPS");
        }
        Promise<InetAddress> resolved = vertx.promise();
        vertx.resolveAddress(options.getHost(), resolved);
        return resolved.future().compose(address -> {
            if (!guard.allows(address)) {
                throw ProviderException.unreachable("its address is not public");
            }
            return http.request(
                    options.setServer(SocketAddress.inetSocketAddress(options.getPort(), address.getHostAddress())));
        });
    }
}
