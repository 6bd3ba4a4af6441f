package dev.tenure.gateway.models.wire;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.function.Supplier;

/** The threads for parsing large bodies and for the tokenizer, so that neither holds up an event loop. */
public final class Workers {
    /** A body up to this size takes less than a millisecond to parse. */
    public static final int LARGE = 128 * 1024;

    private final WorkerExecutor executor;

    public Workers(Vertx vertx) {
        executor = vertx.createSharedWorkerExecutor(
                "tenure-model-worker", Runtime.getRuntime().availableProcessors());
    }

    /** Runs the work at once unless it is slow. Either way it completes on the caller's event loop. */
    public <T> Future<T> run(boolean slow, Supplier<T> work) {
        if (slow) {
            return executor.executeBlocking(work::get, false);
        }
        try {
            return Future.succeededFuture(work.get());
        } catch (RuntimeException e) {
            return Future.failedFuture(e);
        }
    }
}
