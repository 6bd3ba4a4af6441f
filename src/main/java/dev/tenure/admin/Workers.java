package dev.tenure.admin;

import dev.tenure.http.ApiError;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The threads that wait for PostgreSQL, the API server and the issuer. Past their queue, a request is refused. */
final class Workers {
    private static final int THREADS = 32;
    private static final int QUEUE = 512;
    private static final Duration GRACE = Duration.ofSeconds(15);

    private final ExecutorService pool =
            new ThreadPoolExecutor(THREADS, THREADS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUE));

    void execute(Runnable work) {
        pool.execute(work);
    }

    /** Completes on the caller's event loop. */
    <T> Future<T> supply(Supplier<T> work) {
        try {
            return Future.fromCompletionStage(CompletableFuture.supplyAsync(work, pool), Vertx.currentContext());
        } catch (RejectedExecutionException full) {
            return Future.failedFuture(ApiError.unavailable("The server is busy or stopping; try again shortly"));
        }
    }

    void drain() {
        pool.shutdown();
        try {
            pool.awaitTermination(GRACE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
