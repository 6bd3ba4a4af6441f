package dev.tenure.soak;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A seed's objects at one revision of the cluster. */
final class Snapshot {
    private final SortedMap<String, Stored> objects = new TreeMap<>();

    void take(Write write) {
        if (write.after() == null) {
            objects.remove(write.object().key());
        } else {
            objects.put(write.object().key(), write.object());
        }
    }

    Optional<Stored> find(String key) {
        return Optional.ofNullable(objects.get(key));
    }

    Optional<Stored> find(String kind, String name) {
        return find(Stored.key(kind, "", name));
    }

    Stream<Stored> all() {
        return objects.values().stream();
    }

    Stream<Stored> children() {
        return all().filter(Stored::isChild);
    }

    boolean isTerminating(String kind, String name) {
        return find(kind, name).filter(Stored::isTerminating).isPresent();
    }
}
