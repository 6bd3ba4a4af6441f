package dev.tenure.limits;

import io.vertx.core.Future;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Counts usage in this process. One lock, held for a few map lookups, updates all of a call's limits atomically. */
public final class LocalLimiter implements Limiter {

    private final LongSupplier nanos;

    /** All windows are equally long, so they expire in insertion order. */
    private final Map<String, Window> windows = new LinkedHashMap<>();

    private final Map<String, Integer> running = new HashMap<>();

    public LocalLimiter() {
        this(System::nanoTime);
    }

    /** @param nanos a monotonic clock */
    LocalLimiter(LongSupplier nanos) {
        this.nanos = nanos;
    }

    @Override
    public Future<LimitResult> admit(LimitRequest request) {
        return Future.succeededFuture(tryAdmit(request));
    }

    synchronized LimitResult tryAdmit(LimitRequest request) {
        long now = expireWindows();
        var limits = new LimitCheck();
        for (RateLimit rateLimit : request.rateLimits()) {
            Window window = windows.get(rateLimit.id());
            if (window == null) {
                limits.check(rateLimit, 0, 0, RateLimit.WINDOW_MILLIS);
            } else {
                limits.check(rateLimit, window.requests, window.tokens, window.endMillis - now);
            }
        }
        for (ConcurrencyLimit concurrency : request.concurrencyLimits()) {
            limits.check(concurrency, running.getOrDefault(concurrency.id(), 0));
        }
        return limits.result(() -> take(request, now));
    }

    /** Counts a run that Redis admitted. */
    synchronized Permit count(LimitRequest request) {
        return take(request, expireWindows());
    }

    /** The number of windows and concurrency counters in memory. */
    synchronized int size() {
        return windows.size() + running.size();
    }

    @Override
    public void close() {}

    private Permit take(LimitRequest request, long now) {
        for (RateLimit rateLimit : request.rateLimits()) {
            open(rateLimit, now).requests += request.countsRequest() ? 1 : 0;
        }
        for (ConcurrencyLimit concurrency : request.concurrencyLimits()) {
            running.merge(concurrency.id(), 1, Integer::sum);
        }
        return new LocalPermit(request);
    }

    private Window open(RateLimit rateLimit, long now) {
        return windows.computeIfAbsent(rateLimit.id(), id -> new Window(now + RateLimit.WINDOW_MILLIS));
    }

    /** Drops the windows that have ended, and returns the time in milliseconds. */
    private long expireWindows() {
        long now = TimeUnit.NANOSECONDS.toMillis(nanos.getAsLong());
        Iterator<Window> oldestFirst = windows.values().iterator();
        while (oldestFirst.hasNext() && oldestFirst.next().endMillis <= now) {
            oldestFirst.remove();
        }
        return now;
    }

    private static final class Window {
        final long endMillis;
        long requests;
        long tokens;

        Window(long endMillis) {
            this.endMillis = endMillis;
        }
    }

    private final class LocalPermit implements Permit {
        private final LimitRequest request;
        private boolean finished;

        LocalPermit(LimitRequest request) {
            this.request = request;
        }

        @Override
        public void finish(long tokens) {
            synchronized (LocalLimiter.this) {
                if (finished) {
                    return;
                }
                finished = true;
                for (ConcurrencyLimit concurrency : request.concurrencyLimits()) {
                    running.computeIfPresent(concurrency.id(), (id, runs) -> runs == 1 ? null : runs - 1);
                }
                if (tokens > 0) {
                    long now = expireWindows();
                    for (RateLimit rateLimit : request.rateLimits()) {
                        open(rateLimit, now).tokens += RateLimit.chargeable(tokens);
                    }
                }
            }
        }
    }
}
