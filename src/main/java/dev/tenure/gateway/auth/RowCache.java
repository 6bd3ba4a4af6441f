package dev.tenure.gateway.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.http.ApiException;
import dev.tenure.registry.RegistryUnavailableException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A cache of one kind of row. Misses are loaded in batches with a pause between them, so the number of queries does not
 * grow with the number of calls, even when the calls bring unknown keys.
 */
public final class RowCache<K, V> {
    private static final Logger LOG = Logger.getLogger(RowCache.class);
    private static final int BATCH = 1_000;
    private static final int MAX_WAITING = 10_000;
    private static final long PAUSE_MILLIS = 25;
    private static final int ENTRY_BYTES = 512;

    private record Miss<K, V>(K key, CompletableFuture<Optional<V>> result) {}

    private final Function<Collection<K>, Map<K, V>> loader;
    private final ScheduledExecutorService executor;
    private final Cache<K, CompletableFuture<Optional<V>>> entries;
    private final BlockingQueue<Miss<K, V>> misses = new LinkedBlockingQueue<>(MAX_WAITING);
    private final AtomicBoolean reading = new AtomicBoolean();

    /** The class of the last batch's failure, so that a lasting fault is logged once and not for every batch. */
    private volatile @Nullable Class<?> lastFailure;

    /** {@code extraBytes} is the memory that a value takes in addition to that of a small row. */
    public RowCache(
            Function<Collection<K>, Map<K, V>> loader, ToIntFunction<V> extraBytes, ScheduledExecutorService executor) {
        this.loader = loader;
        this.executor = executor;
        this.entries = Caffeine.newBuilder()
                .maximumWeight(Runtime.getRuntime().maxMemory() / 16)
                .<K, CompletableFuture<Optional<V>>>weigher((key, entry) -> ENTRY_BYTES
                        + loadedRow(entry).map(extraBytes::applyAsInt).orElse(0))
                .executor(Runnable::run)
                .build();
    }

    /** The future is already complete if the row, or its absence, is cached. It fails with an {@link ApiException}. */
    CompletableFuture<Optional<V>> get(K key) {
        CompletableFuture<Optional<V>> cached = entries.getIfPresent(key);
        if (cached != null) {
            return cached;
        }
        var miss = new Miss<K, V>(key, new CompletableFuture<>());
        CompletableFuture<Optional<V>> earlier = entries.asMap().putIfAbsent(key, miss.result());
        if (earlier != null) {
            return earlier;
        }
        if (misses.offer(miss)) {
            wakeReader();
        } else {
            fail(miss, "The gateway is overloaded; try again shortly");
        }
        return miss.result();
    }

    /** Like {@link #get}, for several rows in the order of their keys. */
    public CompletableFuture<List<Optional<V>>> getAll(List<K> keys) {
        List<Optional<V>> rows = new ArrayList<>(keys.size());
        CompletableFuture<List<Optional<V>>> all = CompletableFuture.completedFuture(rows);
        for (K key : keys) {
            all = all.thenCombine(get(key), (found, row) -> {
                found.add(row);
                return found;
            });
        }
        return all;
    }

    /** Also discards a load in progress, because that may have read the row before it changed. */
    public void invalidate(K key) {
        entries.invalidate(key);
    }

    void invalidateIf(Predicate<K> changed) {
        entries.asMap().keySet().removeIf(changed);
    }

    void invalidateAll() {
        entries.invalidateAll();
    }

    /** Reloads all cached rows. Calls use the old rows meanwhile, and also if the registry is down. */
    public void refresh() {
        Map<K, CompletableFuture<Optional<V>>> batch = new HashMap<>();
        entries.asMap().forEach((key, entry) -> {
            if (loadedRow(entry).isEmpty()) {
                entries.asMap().remove(key, entry);
                return;
            }
            batch.put(key, entry);
            if (batch.size() == BATCH) {
                refresh(batch);
            }
        });
        refresh(batch);
    }

    private void refresh(Map<K, CompletableFuture<Optional<V>>> batch) {
        if (!batch.isEmpty()) {
            Map<K, V> rows = loader.apply(batch.keySet());
            batch.forEach((key, entry) -> entries.asMap()
                    .replace(key, entry, CompletableFuture.completedFuture(Optional.ofNullable(rows.get(key)))));
            batch.clear();
        }
    }

    private void wakeReader() {
        if (reading.compareAndSet(false, true)) {
            executor.execute(this::readMisses);
        }
    }

    private void readMisses() {
        List<Miss<K, V>> batch = new ArrayList<>();
        misses.drainTo(batch, BATCH);
        if (batch.isEmpty()) {
            reading.set(false);
            if (!misses.isEmpty()) {
                wakeReader();
            }
            return;
        }
        try {
            Map<K, V> rows = loader.apply(batch.stream().map(Miss::key).toList());
            for (Miss<K, V> miss : batch) {
                miss.result().complete(Optional.ofNullable(rows.get(miss.key())));
                // This makes Caffeine compute the entry's weight again, now that it has a value.
                entries.asMap().replace(miss.key(), miss.result(), miss.result());
            }
            lastFailure = null;
        } catch (RuntimeException | Error e) {
            log(e);
            batch.forEach(miss -> fail(miss, "The key cannot be checked now; try again shortly"));
        }
        var unused = executor.schedule(this::readMisses, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void log(Throwable failure) {
        if (failure.getClass().equals(lastFailure)) {
            LOG.debug("Reading the registry failed again", failure);
        } else if (failure instanceof RegistryUnavailableException) {
            LOG.warnf("Calls whose key, agent or tenant is not cached are refused: %s", failure.getMessage());
        } else {
            LOG.error("Reading the registry failed", failure);
        }
        lastFailure = failure.getClass();
    }

    private void fail(Miss<K, V> miss, String message) {
        entries.asMap().remove(miss.key(), miss.result());
        miss.result().completeExceptionally(ApiException.unavailable(message));
    }

    private static <V> Optional<V> loadedRow(CompletableFuture<Optional<V>> entry) {
        return entry.isDone() && !entry.isCompletedExceptionally() ? entry.join() : Optional.empty();
    }
}
