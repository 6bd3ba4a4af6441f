package dev.tenure.operator;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.mirror.ActiveClusters;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.OperatorSettings;
import dev.tenure.settings.ServerSettings;
import io.fabric8.kubernetes.client.KubernetesClient;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Creates the operator's parts that need arguments. Each is created on first use, so only when the role is on. */
final class OperatorBeans {

    @Produces
    @Singleton
    ClusterCache cluster(KubernetesClient client, InstallationSettings settings) {
        return new ClusterCache(client, settings.flowNamespace());
    }

    @Produces
    @Singleton
    ActiveClusters leaderMarker(ServerSettings server, OperatorSettings settings, ClusterCache cluster) {
        return new ActiveClusters(server.database(), cluster.crds()::clusterId, settings.sweep());
    }

    @Produces
    @Singleton
    RegistrySync<String, TenantRow> tenantRows(
            Database database, ActiveClusters activeClusters, KubernetesClient client, ClusterCache cluster) {
        return new RegistrySync<>(
                new TenantRepository(database),
                activeClusters::isOtherActiveCluster,
                id -> Optional.ofNullable(
                        client.resources(Tenant.class).withName(id).get()),
                id -> cluster.tenants().find(id).isPresent());
    }

    @Produces
    @Singleton
    RegistrySync<AgentId, AgentRow> agentRows(
            Database database,
            ActiveClusters activeClusters,
            MasterKey key,
            KubernetesClient client,
            ClusterCache cluster) {
        return new RegistrySync<>(
                new AgentRepository(database, key),
                activeClusters::isOtherActiveCluster,
                id -> Optional.ofNullable(client.resources(AgentInstance.class)
                                .withName(id.agentId())
                                .get())
                        .filter(agent -> AgentId.of(agent).equals(id)),
                cluster::hasAgent);
    }

    @Produces
    @Singleton
    ModelProviderRepository providerRepository(Database database, MasterKey key) {
        return new ModelProviderRepository(database, key);
    }

    @Produces
    @Singleton
    RegistrySync<ModelProviderId, ModelProviderRow> providerRows(
            ModelProviderRepository repository,
            ActiveClusters activeClusters,
            KubernetesClient client,
            ClusterCache cluster) {
        return new RegistrySync<>(
                repository,
                activeClusters::isOtherActiveCluster,
                id -> Optional.ofNullable(client.resources(ModelProvider.class)
                                .withName(id.name())
                                .get())
                        .filter(provider -> ModelProviderId.of(ProviderDefinition.of(provider))
                                .equals(id)),
                cluster::hasProvider);
    }
}
