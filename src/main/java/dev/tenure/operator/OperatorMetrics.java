package dev.tenure.operator;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderStatus;
import dev.tenure.crd.Phase;
import dev.tenure.crd.Status;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.cluster.ResourceCache;
import dev.tenure.operator.runtime.SharedRuntimeFlows;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.model.ModelProviderId;
import io.fabric8.kubernetes.client.CustomResource;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** The operator's gauges. None has a tenant label, so the number of series is fixed. */
@Singleton
record OperatorMetrics(
        MeterRegistry registry,
        ClusterCache cluster,
        LeaderElection election,
        Database database,
        SharedRuntimeFlows shared) {

    void registerForEveryReplica() {
        flag("tenure.operator.leader", election::isLeading);
    }

    /** A standby reports none of these, so that a sum over the replicas is right. */
    void registerForLeader() {
        flag("tenure.operator.registry.up", database::isUp);
        if (shared.isConfigured()) {
            flag("tenure.operator.shared.runtime.up", shared::isUp);
        }
        count("Tenant", cluster.tenants());
        count("AgentInstance", cluster.agents());
        count("ModelProvider", cluster.providers());
        Gauge.builder(
                        "tenure.operator.unhealthy.model.providers",
                        () -> countUnhealthy(cluster.providers().group(ModelProviderId.PLATFORM)))
                .register(registry);
    }

    private static long countUnhealthy(List<ModelProvider> providers) {
        return providers.stream()
                .filter(provider -> provider.getStatus().health() == ModelProviderStatus.Health.UNHEALTHY)
                .count();
    }

    private void count(String kind, ResourceCache<? extends CustomResource<?, ? extends Status>> resources) {
        for (Phase phase : Phase.values()) {
            Gauge.builder(
                            "tenure.resources",
                            () -> resources
                                    .values()
                                    .filter(resource -> requireNonNullElse(
                                                    resource.getStatus().phase(), Phase.PENDING)
                                            == phase)
                                    .count())
                    .tags(
                            "kind",
                            kind,
                            "phase",
                            phase.name().charAt(0) + phase.name().substring(1).toLowerCase(Locale.ROOT))
                    .register(registry);
        }
    }

    private void flag(String name, BooleanSupplier value) {
        Gauge.builder(name, () -> value.getAsBoolean() ? 1 : 0).register(registry);
    }
}
