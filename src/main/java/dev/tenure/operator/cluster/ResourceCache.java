package dev.tenure.operator.cluster;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.informers.cache.Cache;
import io.fabric8.kubernetes.client.informers.cache.ItemStore;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cache of one watched kind, shared by all reconcilers. It stores the responses to Tenure's own writes before
 * their watch events arrive, so a pass never repeats a write of the previous pass.
 */
public final class ResourceCache<T extends HasMetadata> implements ItemStore<T> {
    /** Called after each change is visible. One argument is null if the object was created or deleted. */
    public interface Listener<T> {
        void changed(@Nullable T before, @Nullable T after);
    }

    private final Consumer<? super T> trim;
    private final Function<? super T, @Nullable String> grouping;
    private final Map<String, T> items = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> groups = new HashMap<>();
    private final Set<String> aheadOfWatch = new HashSet<>();
    private long watchedUpTo;
    private volatile Listener<? super T> listener = (before, after) -> {};

    /**
     * @param trim removes the fields that the operator does not read, to save memory
     * @param grouping the one index, for {@link #group}
     */
    ResourceCache(Consumer<? super T> trim, Function<? super T, @Nullable String> grouping) {
        this.trim = trim;
        this.grouping = grouping;
    }

    public void onChange(Listener<? super T> next) {
        listener = next;
    }

    public Optional<T> find(String name) {
        return Optional.ofNullable(items.get(name));
    }

    public Optional<T> find(@Nullable String namespace, String name) {
        return find(Cache.namespaceKeyFunc(namespace, name));
    }

    public synchronized List<T> group(String group) {
        return groups.getOrDefault(group, Set.of()).stream().map(items::get).toList();
    }

    public synchronized int groupSize(String group) {
        return groups.getOrDefault(group, Set.of()).size();
    }

    /** Stores the API server's response to a write, unless the watch has already passed that version. */
    public void remember(T written) {
        T before;
        synchronized (this) {
            before = items.get(getKey(written));
            if (version(written) <= watchedUpTo || (before != null && version(written) <= version(before))) {
                return;
            }
            trim.accept(written);
            aheadOfWatch.add(getKey(written));
            replace(getKey(written), written);
        }
        listener.changed(before, written);
    }

    @Override
    public @Nullable T put(String key, T watched) {
        trim.accept(watched);
        T before;
        synchronized (this) {
            watchedUpTo = Math.max(watchedUpTo, version(watched));
            before = items.get(key);
            if (before != null && aheadOfWatch.contains(key) && version(watched) < version(before)) {
                return before;
            }
            aheadOfWatch.remove(key);
            replace(key, watched);
        }
        if (before == null || version(before) != version(watched)) {
            listener.changed(before, watched);
        }
        return before;
    }

    @Override
    public @Nullable T remove(String key) {
        T before;
        synchronized (this) {
            aheadOfWatch.remove(key);
            before = replace(key, null);
        }
        if (before != null) {
            listener.changed(before, null);
        }
        return before;
    }

    @Override
    public String getKey(T object) {
        return Cache.metaNamespaceKeyFunc(object);
    }

    @Override
    public @Nullable T get(String key) {
        return items.get(key);
    }

    @Override
    public Stream<String> keySet() {
        return items.keySet().stream();
    }

    @Override
    public Stream<T> values() {
        return items.values().stream();
    }

    @Override
    public int size() {
        return items.size();
    }

    private @Nullable T replace(String key, @Nullable T next) {
        T before = next == null ? items.remove(key) : items.put(key, next);
        String left = before == null ? null : grouping.apply(before);
        if (left != null) {
            groups.computeIfPresent(left, (group, keys) -> keys.remove(key) && keys.isEmpty() ? null : keys);
        }
        String joined = next == null ? null : grouping.apply(next);
        if (joined != null) {
            groups.computeIfAbsent(joined, group -> new HashSet<>(2)).add(key);
        }
        return before;
    }

    private static long version(HasMetadata object) {
        return Long.parseLong(object.getMetadata().getResourceVersion());
    }
}
