package dev.tenure.admin.events;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lets one usage event of each tenant through in a second, and keeps the last of the others for the next second. */
final class UsageThrottle {
    private static final Duration INTERVAL = Duration.ofSeconds(1);

    /** All pauses are equally long, so they end in insertion order. */
    private final Map<String, Instant> pausedUntil = new LinkedHashMap<>();

    private final Map<String, Delivery> kept = new HashMap<>();

    boolean admits(Delivery delivery, Instant now) {
        String tenant = delivery.event().tenant();
        if (pausedUntil.putIfAbsent(tenant, now.plus(INTERVAL)) == null) {
            return true;
        }
        kept.put(tenant, delivery);
        return false;
    }

    /** Ends the pauses that are over, and returns the events that were kept during them. */
    List<Delivery> release(Instant now) {
        List<Delivery> due = new ArrayList<>();
        while (!nextRelease().isAfter(now)) {
            String tenant = pausedUntil.keySet().iterator().next();
            pausedUntil.remove(tenant);
            Optional.ofNullable(kept.remove(tenant)).ifPresent(due::add);
        }
        return due;
    }

    Instant nextRelease() {
        return pausedUntil.isEmpty()
                ? Instant.MAX
                : pausedUntil.values().iterator().next();
    }
}
