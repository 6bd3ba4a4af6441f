package dev.tenure.gateway.jobs;

import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.registry.job.ProviderCheckRepository.Models;
import dev.tenure.registry.model.StoredProvider;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks providers for their models, in parallel. The platform's providers have their own queue, and so do tenants'
 * providers that failed last time, so that the slow ones do not take the places of the others.
 */
final class ModelListClient {
    static final int MAX_PER_TREE = 4;

    sealed interface Answer {
        record Listed(Models models) implements Answer {}

        record Failed(ProviderException cause) implements Answer {}

        /** The provider's turn did not come in time, or the gateway is stopping. */
        record NotAsked() implements Answer {}
    }

    private final FairQueue platform = new FairQueue(32, 32);
    private final FairQueue tenants = new FairQueue(64, MAX_PER_TREE);
    private final FairQueue failing = new FairQueue(64, MAX_PER_TREE);
    private final Context eventLoop;
    private final Supplier<ProviderClient> newClient;
    private final Duration timeout;
    private final Duration maxWait;
    private @Nullable ProviderClient client;
    private volatile boolean closed;

    /** @param maxWait how long a provider may wait for its turn */
    ModelListClient(Vertx vertx, Supplier<ProviderClient> newClient, Duration timeout, Duration maxWait) {
        this.eventLoop = vertx.getOrCreateContext();
        this.newClient = newClient;
        this.timeout = timeout;
        this.maxWait = maxWait;
    }

    /** May be called from any thread. The future fails only if this replica cannot make requests at all. */
    CompletableFuture<Answer> ask(StoredProvider provider, String tree) {
        long deadline = System.nanoTime() + maxWait.toNanos();
        var answer = new CompletableFuture<Answer>();
        eventLoop.runOnContext(ready -> queueOf(provider)
                .add(
                        tree,
                        () -> send(provider, deadline)
                                .onSuccess(answer::complete)
                                .onFailure(answer::completeExceptionally)));
        return answer;
    }

    void close() {
        closed = true;
    }

    private FairQueue queueOf(StoredProvider provider) {
        if (provider.definition().owner() == null) {
            return platform;
        }
        return provider.check().failed() ? failing : tenants;
    }

    private Future<Answer> send(StoredProvider provider, long deadline) {
        if (closed || System.nanoTime() - deadline > 0) {
            return Future.succeededFuture(new Answer.NotAsked());
        }
        try {
            return ModelListRequest.send(eventLoop.owner(), client(), provider, timeout)
                    .<Answer>map(Answer.Listed::new)
                    .otherwise(failure -> new Answer.Failed(ProviderException.of(failure)));
        } catch (RuntimeException e) {
            return Future.failedFuture(e);
        }
    }

    /** Made on first use, so that an installation without providers has no HTTP client for them. */
    private ProviderClient client() {
        if (client == null) {
            client = newClient.get();
        }
        return client;
    }
}
