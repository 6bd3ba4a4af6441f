package dev.tenure.gateway.metering;

import dev.tenure.flow.TokenUsage;
import dev.tenure.flow.UsagePlan.Charge;
import dev.tenure.http.ApiException;
import dev.tenure.registry.usage.ModelTokens;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that one run makes through the model router. They may be on other event loops than the run. */
public final class RunCalls {
    private final Context runContext = Vertx.currentContext();
    private final Promise<Charge> total = Promise.promise();
    private final Set<Runnable> open = new HashSet<>();
    private final Runnable revokeToken;
    private TokenUsage tokens = TokenUsage.NONE;
    private boolean estimated;
    private boolean closed;
    private volatile @Nullable ApiException lastError;

    /** Create it on the run's event loop. */
    public RunCalls(Runnable revokeToken) {
        this.revokeToken = revokeToken;
    }

    /** Returns false if the run has ended. Otherwise {@link #end} must follow. Any thread may run {@code cancel}. */
    public synchronized boolean begin(Runnable cancel) {
        return !closed && open.add(cancel);
    }

    public synchronized void end(Runnable cancel, ModelTokens used) {
        tokens = tokens.plus(new TokenUsage(used.input(), used.output()));
        estimated |= used.estimated();
        if (open.remove(cancel) && closed && open.isEmpty()) {
            Charge charge = new Charge(tokens, estimated);
            runContext.runOnContext(now -> total.complete(charge));
        }
    }

    /** Remembers why the latest call failed, or null if it did not. */
    public void setLastError(@Nullable ApiException error) {
        lastError = error;
    }

    public @Nullable ApiException lastError() {
        return lastError;
    }

    /** Revokes the run's token and cancels its open calls. Completes when all its calls are counted. */
    synchronized Future<Charge> close() {
        closed = true;
        revokeToken.run();
        if (open.isEmpty()) {
            return Future.succeededFuture(new Charge(tokens, estimated));
        }
        List.copyOf(open).forEach(Runnable::run);
        return total.future();
    }
}
