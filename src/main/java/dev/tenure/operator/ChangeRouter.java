package dev.tenure.operator;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.GitOpsMarks;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Status;
import dev.tenure.crd.Tenant;
import dev.tenure.manifest.Labels;
import dev.tenure.manifest.Names;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.provider.RoutedAgents;
import dev.tenure.operator.reconcile.ResourceStates;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.operator.tenant.CapacityLimits;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.routing.ProviderDefinition;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.client.CustomResource;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Receives each watch event, and queues the resources that it affects. No event causes a scan of all resources. */
@Singleton
final class ChangeRouter {

    private final ClusterCache cluster;
    private final WorkQueues queues;
    private final CapacityLimits capacity;
    private final ResourceStates resourceStates;
    private final RegistrySync<String, TenantRow> tenantRows;
    private final RegistrySync<AgentId, AgentRow> agentRows;
    private final RegistrySync<ModelProviderId, ModelProviderRow> providerRows;
    private final RoutedAgents routedAgents;
    private final Map<String, Set<String>> agentsByFlow = new ConcurrentHashMap<>();

    ChangeRouter(
            ClusterCache cluster,
            WorkQueues queues,
            CapacityLimits capacity,
            ResourceStates resourceStates,
            RegistrySync<String, TenantRow> tenantRows,
            RegistrySync<AgentId, AgentRow> agentRows,
            RegistrySync<ModelProviderId, ModelProviderRow> providerRows,
            RoutedAgents routedAgents) {
        this.cluster = cluster;
        this.queues = queues;
        this.capacity = capacity;
        this.resourceStates = resourceStates;
        this.tenantRows = tenantRows;
        this.agentRows = agentRows;
        this.providerRows = providerRows;
        this.routedAgents = routedAgents;
        cluster.tenants().onChange(this::tenantChanged);
        cluster.agents().onChange(this::agentChanged);
        cluster.providers().onChange(this::providerChanged);
        cluster.flows().onChange(this::flowChanged);
        cluster.onChildChange((before, after) -> both(before, after).forEach(this::childChanged));
    }

    void openQueues() {
        queues.open();
    }

    private void tenantChanged(@Nullable Tenant before, @Nullable Tenant after) {
        String id = name(either(before, after));
        if (inputsDiffer(before, after)) {
            cluster.subtree(id).forEach(queues.tenants::add);
            // A walk down the tree misses tenants below a deleted ancestor, so they are queued here.
            resourceStates.underDeletedAncestor.values().stream()
                    .filter(waiter -> waiter.tenantIds().contains(id))
                    .forEach(waiter -> queues.tenants.add(name(waiter.resource())));
            if (after == null || after.isMarkedForDeletion()) {
                queues.addAgentsOf(id);
            }
            queues.addProvidersOf(id);
            if (routingDiffers(before, after)) {
                routedAgents.queueUnder(id);
            }
        }
        resourceChanged(before, after);
    }

    private void agentChanged(@Nullable AgentInstance before, @Nullable AgentInstance after) {
        if (inputsDiffer(before, after)) {
            routedAgents.index(name(either(before, after)), after);
            indexFlow(before, after);
            queues.agents.add(name(either(before, after)));
            both(before, after)
                    .forEach(agent -> queues.tenants.add(agent.getSpec().tenant()));
        }
        resourceChanged(before, after);
    }

    private void providerChanged(@Nullable ModelProvider before, @Nullable ModelProvider after) {
        if (inputsDiffer(before, after)) {
            queues.providers.add(name(either(before, after)));
            both(before, after).map(ProviderDefinition::of).forEach(routedAgents::queueServedBy);
        }
        if (before != null && (after == null || !uid(before).equals(uid(after)))) {
            forget(before);
        }
    }

    private <R extends CustomResource<?, ? extends Status>> void resourceChanged(
            @Nullable R before, @Nullable R after) {
        if (before == null) {
            return;
        }
        // Queue the resources that wait for capacity, if this change may have freed some.
        if (inputsDiffer(before, after) || capacity.gaveUpPlace(before, Objects.requireNonNull(after))) {
            capacity.waitingOn(before, after)
                    .forEach(
                            waiting -> (waiting instanceof Tenant ? queues.tenants : queues.agents).add(name(waiting)));
        }
        if (after == null || !uid(before).equals(uid(after))) {
            forget(before);
        }
    }

    /** The one place that clears what the operator holds in memory about a deleted resource. */
    private void forget(HasMetadata resource) {
        resourceStates.forget(resource);
        if (resource instanceof AgentInstance agent) {
            agentRows.evictIfUnused(AgentId.of(agent));
        } else if (resource instanceof ModelProvider provider) {
            providerRows.evictIfUnused(ModelProviderId.of(ProviderDefinition.of(provider)));
        } else {
            tenantRows.evictIfUnused(name(resource));
        }
    }

    private void flowChanged(@Nullable ConfigMap before, @Nullable ConfigMap after) {
        agentsByFlow.getOrDefault(name(either(before, after)), Set.of()).forEach(queues.agents::add);
    }

    private void childChanged(HasMetadata child) {
        String tenantId = Labels.of(child, Labels.TENANT);
        String agentId = Labels.of(child, Labels.AGENT);
        if (child instanceof Namespace) {
            Names.tenantOf(name(child)).ifPresent(queues.tenants::add);
        }
        if (agentId != null) {
            queues.agents.add(agentId);
        }
        if (tenantId != null && !Labels.RUNTIME.equals(Labels.of(child, Labels.COMPONENT))) {
            queues.tenants.add(tenantId);
            if (agentId == null) {
                queues.addAgentsOf(tenantId);
            }
        }
    }

    private synchronized void indexFlow(@Nullable AgentInstance before, @Nullable AgentInstance after) {
        if (after != null) {
            agentsByFlow
                    .computeIfAbsent(flow(after), flow -> ConcurrentHashMap.newKeySet())
                    .add(name(after));
        }
        if (before != null && (after == null || !flow(before).equals(flow(after)))) {
            agentsByFlow.computeIfPresent(
                    flow(before), (flow, names) -> names.remove(name(before)) && names.isEmpty() ? null : names);
        }
    }

    /** Whether a pass could have another result. The SDK reacts only to a new generation, not to annotations. */
    private static boolean inputsDiffer(@Nullable HasMetadata before, @Nullable HasMetadata after) {
        return before == null
                || after == null
                || !uid(before).equals(uid(after))
                || !before.getMetadata()
                        .getGeneration()
                        .equals(after.getMetadata().getGeneration())
                || before.isMarkedForDeletion() != after.isMarkedForDeletion()
                || Annotations.paused(before) != Annotations.paused(after)
                || GitOpsMarks.isManaged(before.getMetadata()) != GitOpsMarks.isManaged(after.getMetadata())
                || Annotations.secretFromApi(before) != Annotations.secretFromApi(after)
                || !Annotations.blockedBy(before).equals(Annotations.blockedBy(after));
    }

    /** Whether the tenants of this subtree could now be offered other models. */
    private static boolean routingDiffers(@Nullable Tenant before, @Nullable Tenant after) {
        return before == null
                || after == null
                || !Objects.equals(before.getSpec().routing(), after.getSpec().routing())
                || !Objects.equals(before.getSpec().parent(), after.getSpec().parent());
    }

    private static <T> Stream<T> both(@Nullable T before, @Nullable T after) {
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
    }

    private static <T> T either(@Nullable T before, @Nullable T after) {
        return after != null ? after : Objects.requireNonNull(before);
    }

    private static String flow(AgentInstance agent) {
        return agent.getSpec().flow().configMap();
    }

    private static String name(HasMetadata object) {
        return object.getMetadata().getName();
    }

    private static String uid(HasMetadata object) {
        return object.getMetadata().getUid();
    }
}
