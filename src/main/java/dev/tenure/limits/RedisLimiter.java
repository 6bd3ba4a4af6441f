package dev.tenure.limits;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Shares limits among replicas through Redis or Valkey. Each admitted run is also counted in the local fallback, so the
 * fallback knows this process's recent usage when Redis fails.
 */
public final class RedisLimiter implements Limiter {

    private static final int MAX_URL_LENGTH = 2_048;

    private final Vertx vertx;
    private final LocalLimiter fallback;
    private final RedisSession session;
    private final long timer;
    private final String replica = UUID.randomUUID() + ":";
    private final AtomicLong runs = new AtomicLong();

    /** All commands are sent from this event loop, in order, so that a renewal cannot bring back a freed slot. */
    private final Context loop;

    /** The slots of open runs, by lease. It includes runs that the fallback admitted, so Redis learns of them later. */
    private final Map<String, List<ConcurrencyLimit>> leases = new HashMap<>();

    private volatile @Nullable RedisSpendLimiter spend;

    /** Connects in the background. Until then the fallback decides. */
    public RedisLimiter(Vertx vertx, String url, LocalLimiter fallback) {
        this(vertx, url, fallback, RedisTimeouts.DEFAULT);
    }

    RedisLimiter(Vertx vertx, String url, LocalLimiter fallback, RedisTimeouts timeouts) {
        checkUrl(url);
        this.vertx = vertx;
        this.fallback = fallback;
        session = new RedisSession(vertx, url, timeouts);
        // The public API offers only the caller's context, which may be a worker's.
        loop = ((VertxInternal) vertx).createEventLoopContext();
        timer = vertx.setPeriodic(0, timeouts.heartbeat().toMillis(), tick -> renewLeases());
    }

    /** Throws an IllegalArgumentException that does not quote the URL, since that may hold a password. */
    public static void checkUrl(String url) {
        if (url.length() > MAX_URL_LENGTH || !isWellFormed(url)) {
            throw new IllegalArgumentException("must have the form redis://[[user]:password@]host[:port][/database],"
                    + " or rediss:// for TLS, with the password percent-encoded and at most 2,048 characters in all");
        }
    }

    private static boolean isWellFormed(String url) {
        try {
            URI uri = new URI(url);
            return ("redis".equals(uri.getScheme()) || "rediss".equals(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getPort() != 0
                    && uri.getPort() <= 65_535
                    && uri.getRawPath().matches("(/\\d{0,5})?")
                    && uri.getRawQuery() == null
                    && uri.getRawFragment() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** Returns a spend limiter that uses this connection. Call it once. */
    public SpendLimiter shareSpend(LocalSpendLimiter spendFallback) {
        var shared = new RedisSpendLimiter(session, loop, replica, spendFallback);
        spend = shared;
        return shared;
    }

    /** Whether Redis decides at present, rather than the fallback. */
    public boolean isSharing() {
        return session.isUp();
    }

    @Override
    public Future<LimitResult> admit(LimitRequest request) {
        String lease = replica + runs.incrementAndGet();
        if (!session.isUp()) {
            return Future.succeededFuture(withLease(fallback.tryAdmit(request), request, lease));
        }
        Context caller = vertx.getOrCreateContext();
        Promise<LimitResult> answer = Promise.promise();
        loop.runOnContext(start -> session.send(script -> script.admit(request, lease))
                .map(reply -> LimitScript.readAdmitReply(request, reply).result(() -> fallback.count(request)))
                .otherwise(failure -> fallback.tryAdmit(request))
                .map(result -> withLease(result, request, lease))
                .onSuccess(result -> caller.runOnContext(back -> answer.complete(result))));
        return answer.future();
    }

    @Override
    public void close() {
        if (vertx.cancelTimer(timer)) {
            loop.runOnContext(start -> session.close());
        }
    }

    private LimitResult withLease(LimitResult result, LimitRequest request, String lease) {
        if (!(result instanceof LimitResult.Granted granted)) {
            return result;
        }
        List<ConcurrencyLimit> concurrencyLimits = request.concurrencyLimits();
        if (!concurrencyLimits.isEmpty()) {
            loop.runOnContext(start -> leases.put(lease, concurrencyLimits));
        }
        var finished = new AtomicBoolean();
        return new LimitResult.Granted(granted.remaining(), tokens -> {
            if (finished.compareAndSet(false, true)) {
                granted.permit().finish(tokens);
                loop.runOnContext(start -> {
                    leases.remove(lease);
                    session.send(script -> script.finish(request, lease, RateLimit.chargeable(tokens)));
                });
            }
        });
    }

    private void renewLeases() {
        loop.runOnContext(start -> {
            session.heartbeat(script -> script.renew(leases));
            Optional.ofNullable(spend).ifPresent(RedisSpendLimiter::renew);
        });
    }
}
