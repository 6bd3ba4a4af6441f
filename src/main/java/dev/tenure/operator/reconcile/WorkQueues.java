package dev.tenure.operator.reconcile;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.operator.cluster.ClusterCache;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;

/** The queues of the reconcilers. */
@Singleton
public final class WorkQueues {

    public final WorkQueue<Tenant> tenants;
    public final WorkQueue<AgentInstance> agents;
    public final WorkQueue<ModelProvider> providers;
    private final CompletableFuture<Boolean> opened = new CompletableFuture<>();

    WorkQueues(ClusterCache cluster) {
        tenants = new WorkQueue<>(cluster.tenants(), opened);
        agents = new WorkQueue<>(cluster.agents(), opened);
        providers = new WorkQueue<>(cluster.providers(), opened);
    }

    /** Lets passes start. The SDK would start a reconciler once its own cache is full, but each reads the others too. */
    public void open() {
        opened.complete(true);
    }

    public void addAgentsOf(String tenantId) {
        agents.cache
                .group(tenantId)
                .forEach(agent -> agents.add(agent.getMetadata().getName()));
    }

    public void addProvidersOf(String owner) {
        providers
                .cache
                .group(owner)
                .forEach(provider -> providers.add(provider.getMetadata().getName()));
    }

    public void addAllProviders() {
        providers.cache.keySet().forEach(providers::add);
    }

    public void addAllAgents() {
        agents.cache.keySet().forEach(agents::add);
    }
}
