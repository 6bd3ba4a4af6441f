package dev.tenure.gateway.provider;

import dev.tenure.registry.lookup.FailureNotice;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.routing.ProviderHealth;
import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** The health of all providers, from this replica's calls, from other replicas' failures and from the health check. */
public final class HealthTracker {
    private static final Logger LOG = Logger.getLogger(HealthTracker.class);

    private final Map<String, ProviderState> states = new ConcurrentHashMap<>();
    private final Consumer<FailureNotice> otherReplicas;
    private final String replica = UUID.randomUUID().toString();
    private final Clock clock;

    /** {@code otherReplicas} must not block. */
    public HealthTracker(Consumer<FailureNotice> otherReplicas, Clock clock) {
        this.otherReplicas = otherReplicas;
        this.clock = clock;
    }

    /** The health for one call of a tree of tenants, which is named by its root. */
    public ProviderHealth health(StoredProvider provider, String tree, boolean streamed) {
        ProviderHealth health = state(provider.uid()).health(tree, streamed, clock.millis());
        return provider.check().failed() ? new ProviderHealth(0, health.latencyMs(), health.coolingDown()) : health;
    }

    /** The health that calls have shown, leaving out what only one tree has seen. */
    public ProviderHealth sharedHealth(StoredProvider provider) {
        return state(provider.uid()).sharedHealth(clock.millis());
    }

    /** What is left of the time for which the provider asked not to be called, or 0. */
    public int retryAfterSeconds(StoredProvider provider, String tree) {
        long now = clock.millis();
        return (int) Math.max(0, (state(provider.uid()).retryAt(tree, now) - now + 999) / 1000);
    }

    /** Notes that the tree wants the provider, and returns whether another tree did in the last minute. */
    public boolean isContended(StoredProvider provider, String tree) {
        return state(provider.uid()).isContended(tree, clock.millis());
    }

    public void succeeded(StoredProvider provider, String tree, boolean streamed, long millisToContent) {
        state(provider.uid()).succeeded(tree, streamed, millisToContent, clock.millis());
    }

    public void failed(StoredProvider provider, String tree, ProviderException failure) {
        var notice = new FailureNotice(
                replica,
                provider.uid(),
                tree,
                failure.retryAfterSeconds(),
                provider.check().failed());
        if (apply(notice)) {
            LOG.warnf(
                    "Model provider %s failed for a call of %s or a tenant below it: %s",
                    provider.definition().name(), tree, failure.getMessage());
            otherReplicas.accept(notice);
        }
    }

    /** Takes a notice from any replica, this one included. */
    public void received(FailureNotice notice) {
        if (!notice.replica().equals(replica)) {
            apply(notice);
        }
    }

    public void evictIdle() {
        long now = clock.millis();
        states.values().removeIf(state -> state.evictIdle(now));
    }

    private boolean apply(FailureNotice notice) {
        long now = clock.millis();
        return state(notice.providerUid())
                .failed(notice.tree(), now + notice.retryAfterSeconds() * 1000L, notice.checkFailed(), now);
    }

    private ProviderState state(String uid) {
        ProviderState state = states.get(uid);
        return state != null ? state : states.computeIfAbsent(uid, absent -> new ProviderState());
    }
}
