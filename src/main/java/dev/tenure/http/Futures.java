package dev.tenure.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Brings the results of other threads back to a request's event loop. */
public final class Futures {
    private Futures() {}

    /** A result that is already there is passed on at once. A failure is not wrapped. */
    public static <T> Future<T> onContext(CompletableFuture<T> future) {
        if (future.isDone() && !future.isCompletedExceptionally()) {
            return Future.succeededFuture(future.join());
        }
        return Future.fromCompletionStage(future, Vertx.currentContext())
                .recover(failure ->
                        Future.failedFuture(failure instanceof CompletionException ? failure.getCause() : failure));
    }

    /** Pauses the request if the result is not there yet, so that none of its body is lost meanwhile. */
    public static <T> Future<T> beforeBody(HttpServerRequest request, CompletableFuture<T> future) {
        if (!future.isDone() || future.isCompletedExceptionally()) {
            request.pause();
        }
        return onContext(future);
    }
}
