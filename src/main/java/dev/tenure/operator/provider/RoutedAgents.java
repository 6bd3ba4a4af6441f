package dev.tenure.operator.provider;

import dev.tenure.crd.AgentInstance;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.check.OfferedModels;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows which agents use the model router, and queues those that a change of providers or routing may affect. */
@Singleton
public final class RoutedAgents {
    private final ClusterCache cluster;
    private final WorkQueues queues;
    private final Set<String> names = ConcurrentHashMap.newKeySet();

    RoutedAgents(ClusterCache cluster, WorkQueues queues) {
        this.cluster = cluster;
        this.queues = queues;
    }

    /** Records whether the agent uses the router. It is null if it was deleted. */
    public void index(String name, @Nullable AgentInstance agent) {
        if (agent != null && OfferedModels.usesRouter(agent.getSpec())) {
            names.add(name);
        } else {
            names.remove(name);
        }
    }

    public void queueServedBy(ProviderDefinition provider) {
        String owner = provider.owner();
        if (owner != null) {
            queueUnder(owner);
        } else if (provider.spec().offeredTo().contains("*")) {
            names.forEach(queues.agents::add);
        } else {
            provider.spec().offeredTo().forEach(this::queueUnder);
        }
    }

    /** Queues those of the tenant and of its descendants. */
    public void queueUnder(String tenantId) {
        if (!names.isEmpty()) {
            cluster.subtree(tenantId).stream()
                    .flatMap(id -> cluster.agents().group(id).stream())
                    .map(agent -> agent.getMetadata().getName())
                    .filter(names::contains)
                    .forEach(queues.agents::add);
        }
    }
}
