package dev.tenure.operator.sync;

import dev.tenure.crd.Annotations;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.mirror.Row;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.registry.mirror.RowRepository;
import dev.tenure.registry.mirror.SaveResult;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the registry rows of one kind, and caches them, so that an unchanged row costs no query. The cache drops a
 * deleted row once its resource is gone: see {@link #findIncludingDeleted}.
 */
public final class RegistrySync<K, R extends Row<K, R>> {

    /** When someone edits the {@code stored} row by hand, a repair goes back to {@code intended}. */
    private record Entry<R>(@Nullable R stored, @Nullable R intended) {}

    private final RowRepository<K, R> rows;
    private final Predicate<String> isActiveCluster;
    private final Function<K, Optional<? extends HasMetadata>> liveResource;
    private final Predicate<K> hasResource;
    private final Map<K, Entry<R>> entries = new ConcurrentHashMap<>();
    private volatile boolean loaded;

    /**
     * @param isActiveCluster whether a cluster id belongs to another cluster whose operator is running
     * @param liveResource reads a row's resource from the API server, not from a cache
     * @param hasResource whether the cluster cache has a resource with the row's name
     */
    public RegistrySync(
            RowRepository<K, R> rows,
            Predicate<String> isActiveCluster,
            Function<K, Optional<? extends HasMetadata>> liveResource,
            Predicate<K> hasResource) {
        this.isActiveCluster = isActiveCluster;
        this.hasResource = hasResource;
        this.rows = rows;
        this.liveResource = liveResource;
    }

    /** The last correct row. Throws if the registry has never been reached. */
    Optional<R> lastGood(K key) {
        Entry<R> entry = entry(key);
        return Optional.ofNullable(entry.intended() != null ? entry.intended() : entry.stored());
    }

    /** Like {@link #lastGood}, but ignores the row of an earlier resource with the same name. */
    public Optional<R> lastGoodFor(K key, HasMetadata resource) {
        return lastGood(key).filter(row -> belongsTo(row, resource));
    }

    /** Like {@link #lastGood}, but finds a deleted row too. It costs a query if the key is not known. */
    public Optional<R> findIncludingDeleted(K key) {
        Optional<R> known = lastGood(key);
        if (known.isPresent() || entries.containsKey(key)) {
            return known;
        }
        Optional<R> row = rows.find(key);
        if (hasResource.test(key)) {
            entries.putIfAbsent(key, new Entry<>(row.orElse(null), null));
        }
        return row;
    }

    /** The row that the gateway sees, as far as that is known. */
    public Optional<R> stored(K key) {
        return Optional.ofNullable(entries.get(key)).map(Entry::stored);
    }

    /** Like {@link #stored}, but ignores the row of an earlier resource with the same name. */
    public Optional<R> storedFor(K key, HasMetadata resource) {
        return stored(key).filter(row -> belongsTo(row, resource));
    }

    public void write(R row) {
        if (!tryWrite(row)) {
            throw StepException.waiting("RowIsNewer", "the registry has seen a newer version of this resource");
        }
    }

    /** Returns false if the registry has a newer version of the row. */
    public boolean tryWrite(R row) {
        if (!row.equals(entry(row.key()).stored())) {
            // The registry refuses to replace a row that it cannot tell is older, such as that of an earlier resource
            // with this name. If the API server confirms the new row, a second save names the row to replace.
            SaveResult saved = rows.save(row, null, Actor.OPERATOR);
            if (saved instanceof SaveResult.Refused refused && matchesLiveResource(row, refused.holder())) {
                requireInactive(refused.holder().clusterId());
                saved = rows.save(row, refused.holder(), Actor.OPERATOR);
            }
            if (saved instanceof SaveResult.Refused) {
                refresh(row.key());
                return false;
            }
        }
        entries.put(row.key(), new Entry<>(row, row));
        return true;
    }

    /** Changes the last good row of a resource whose full row cannot be computed now. */
    public void amend(K key, HasMetadata resource, UnaryOperator<R> change) {
        R last = lastGoodFor(key, resource).orElseThrow(RegistrySync::notRegistered);
        write(change.apply(last));
    }

    /** This cannot affect another cluster's row, because no other cluster has a resource with this UID. */
    public void markDeleted(K key, String uid, Actor actor) {
        rows.markDeleted(key, uid, actor);
        refresh(key);
    }

    /** Like {@link #markDeleted}, for a resource that still exists. Repeated calls cost no query. */
    public void keepDeleted(K key, HasMetadata resource) {
        R stored = findIncludingDeleted(key).flatMap(known -> stored(key)).orElseThrow(RegistrySync::notRegistered);
        if (stored.status() != RowStatus.DELETED) {
            if (!belongsTo(stored, resource)) {
                throw notRegistered();
            }
            markDeleted(key, stored.origin().uid(), Actor.OPERATOR);
        }
    }

    /** Erases the row, unless it belongs to another cluster whose operator is running. */
    public void purge(K key) {
        Optional<String> owner = rows.find(key).map(row -> row.origin().clusterId());
        if (owner.filter(isActiveCluster).isEmpty()) {
            rows.purge(key, Actor.OPERATOR);
        }
        refresh(key);
    }

    public void refresh(K key) {
        entries.put(key, new Entry<>(rows.find(key).orElse(null), null));
        evictIfUnused(key);
    }

    /** Reads the row that the admin API wrote together with the resource, and waits for its commit if necessary. */
    public void reloadAfterWriters(K key) {
        rows.findAfterWriters(key).ifPresent(row -> entries.put(key, new Entry<>(row, null)));
    }

    public void evictIfUnused(K key) {
        Entry<R> entry = entries.get(key);
        if (entry != null && isUnused(key, entry.stored())) {
            entries.remove(key, entry);
        }
    }

    private boolean isUnused(K key, @Nullable R row) {
        return (row == null || row.status() == RowStatus.DELETED) && !hasResource.test(key);
    }

    /** Reads every row, and returns the keys of those that differ from the cache. */
    synchronized List<K> reload() {
        Map<K, Entry<R>> before = new HashMap<>(entries);
        Set<K> unseen = new HashSet<>(before.keySet());
        List<K> changed = new ArrayList<>();
        rows.forEach(row -> {
            unseen.remove(row.key());
            merge(row.key(), before.get(row.key()), row, changed);
        });
        unseen.forEach(key -> merge(key, before.get(key), null, changed));
        loaded = true;
        return changed;
    }

    Stream<R> storedRows() {
        return entries.values().stream().map(Entry::stored).filter(Objects::nonNull);
    }

    boolean isGone(K key) {
        return liveResource.apply(key).isEmpty();
    }

    public static boolean belongsTo(Row<?, ?> row, HasMetadata resource) {
        return row.origin().uid().equals(resource.getMetadata().getUid());
    }

    /** Keeps an entry that a pass wrote after {@code before}, because it is newer than what the reload read. */
    private void merge(K key, @Nullable Entry<R> before, @Nullable R row, List<K> changed) {
        if (isUnused(key, row)) {
            if (before != null) {
                entries.remove(key, before);
            }
        } else if (before == null) {
            if (entries.putIfAbsent(key, new Entry<>(row, null)) == null) {
                changed.add(key);
            }
        } else if (!Objects.equals(before.stored(), row)
                && entries.replace(key, before, new Entry<>(row, before.intended()))) {
            changed.add(key);
        }
    }

    private Entry<R> entry(K key) {
        if (!loaded) {
            loadOnce();
        }
        return entries.getOrDefault(key, new Entry<>(null, null));
    }

    private synchronized void loadOnce() {
        if (!loaded) {
            reload();
        }
    }

    /**
     * Another cluster's row is taken over only if its operator has stopped, as after a rebuild. If it still runs, two
     * clusters share this registry by mistake.
     */
    private void requireInactive(String clusterId) {
        if (isActiveCluster.test(clusterId)) {
            throw StepException.waiting(
                    "RowOfAnotherCluster",
                    "its registry row belongs to cluster " + clusterId
                            + ", whose operator is at work; stop that, or give this cluster a registry of its own");
        }
    }

    public static StepException notRegistered() {
        return StepException.waiting("NotRegistered", "it gets a registry row once it is set up");
    }

    /** A stalled resource's row has an older generation. That is accepted if the stored row has the same origin. */
    private boolean matchesLiveResource(R row, RowOrigin holder) {
        return liveResource
                .apply(row.key())
                .filter(live -> !live.isMarkedForDeletion() && belongsTo(row, live))
                .filter(live -> row.origin().generation() == live.getMetadata().getGeneration()
                        || row.origin().equals(holder))
                .filter(live ->
                        row.blockers().map(Annotations.blockedBy(live)::equals).orElse(true))
                .isPresent();
    }
}
