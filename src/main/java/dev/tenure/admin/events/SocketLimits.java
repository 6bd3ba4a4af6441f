package dev.tenure.admin.events;

import dev.tenure.admin.access.Sender;
import dev.tenure.http.ApiException;
import dev.tenure.limits.ConcurrencyLimit;
import dev.tenure.limits.LimitRequest;
import dev.tenure.limits.LimitResult;
import dev.tenure.limits.LocalLimiter;
import dev.tenure.limits.Permit;
import dev.tenure.limits.RateLimit;
import io.vertx.core.Future;
import java.util.List;

/** Counts this replica's sockets and joins. A refusal is an {@link ApiException} with status 429. */
final class SocketLimits {
    static final int WAITING_PER_NETWORK = 64;
    static final int JOINED_PER_CALLER = 100;
    static final int JOINED_PER_TREE = 500;
    static final int JOINS_PER_MINUTE = 300;
    private static final int WAITING = 1_000;
    private static final int JOINED = 5_000;

    private final LocalLimiter limiter = new LocalLimiter();

    Future<Permit> open(String network) {
        var slots = List.of(
                new ConcurrencyLimit("network:" + network, WAITING_PER_NETWORK),
                new ConcurrencyLimit("waiting", WAITING));
        return take(new LimitRequest(List.of(), slots), "Too many sockets have not joined yet");
    }

    Future<Permit> countJoin(Sender sender) {
        var rate = new RateLimit(sender.credential().identity(), JOINS_PER_MINUTE, RateLimit.UNLIMITED);
        return take(new LimitRequest(List.of(rate), List.of()), "The caller has joined too often in this minute");
    }

    Future<Permit> join(Sender sender) {
        var slots = List.of(
                new ConcurrencyLimit("caller:" + sender.credential().identity(), JOINED_PER_CALLER),
                new ConcurrencyLimit("tree:" + sender.tree(), JOINED_PER_TREE),
                new ConcurrencyLimit("joined", JOINED));
        return take(
                new LimitRequest(List.of(), slots),
                "The caller, its tree of tenants or the server has too many sockets");
    }

    private Future<Permit> take(LimitRequest request, String refusal) {
        return limiter.admit(request)
                .compose(result -> result instanceof LimitResult.Granted granted
                        ? Future.succeededFuture(granted.permit())
                        : Future.failedFuture(new ApiException(429, "RATE_LIMIT_EXCEEDED", refusal)));
    }
}
