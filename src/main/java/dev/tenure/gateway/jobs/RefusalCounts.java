package dev.tenure.gateway.jobs;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.finding.RefusalRepository;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Counts each tenant's refused calls in memory, until they are added to the registry for the security audit. */
public final class RefusalCounts {
    static final int MAX_TENANTS = 10_000;

    private final Map<String, Long> counts = new ConcurrentHashMap<>();

    /** Safe on an event loop. While {@link #MAX_TENANTS} have unwritten counts, further tenants are not counted. */
    public void count(String tenantId) {
        add(tenantId, 1);
    }

    /** Keeps the counts if the registry fails, and throws. */
    void flush(RefusalRepository repository, Instant now) {
        Map<String, Long> taken = new HashMap<>();
        for (String tenantId : Set.copyOf(counts.keySet())) {
            Long count = counts.remove(tenantId);
            if (count != null) {
                taken.put(tenantId, count);
            }
        }
        if (taken.isEmpty()) {
            return;
        }
        try {
            repository.add(taken, now);
        } catch (RegistryUnavailableException e) {
            taken.forEach(this::add);
            throw e;
        }
    }

    private void add(String tenantId, long count) {
        if (counts.size() < MAX_TENANTS || counts.containsKey(tenantId)) {
            counts.merge(tenantId, count, Long::sum);
        }
    }
}
