package dev.tenure.operator.tenant;

import dev.tenure.crd.Tenant;
import dev.tenure.operator.cluster.ChildWriter;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.runtime.DedicatedRuntimes;
import dev.tenure.operator.runtime.SharedRuntimeFlows;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.tenant.TenantRow;
import jakarta.inject.Singleton;
import java.util.List;

/** Stops a deleted tenant's runtimes and marks its row. Data is destroyed only with {@code deletionPolicy: Delete}. */
@Singleton
record TenantRemoval(
        ClusterCache cluster,
        DedicatedRuntimes dedicated,
        SharedRuntimeFlows shared,
        NamespaceFences fences,
        ChildWriter children,
        RegistrySync<String, TenantRow> tenantRows,
        RegistrySync<AgentId, AgentRow> agentRows) {

    void remove(Tenant tenant, Pass pass) {
        String id = tenant.getMetadata().getName();
        List<AgentId> agents =
                cluster.agents().group(id).stream().map(AgentId::of).toList();
        boolean stopped = pass.run(() -> {
            StepException.requireNotPaused(tenant);
            agents.forEach(dedicated::stop);
        });
        boolean marked = pass.syncRow(() -> {
            tenantRows.markDeleted(id, tenant.getMetadata().getUid(), Actor.OPERATOR);
            agents.forEach(agentRows::refresh);
        });
        if (stopped && marked) {
            pass.run(() -> destroyDataIfAllowed(tenant, agents));
        }
    }

    private void destroyDataIfAllowed(Tenant tenant, List<AgentId> agents) {
        if (cluster.crds().mayDestroyDataOf(tenant)) {
            String id = tenant.getMetadata().getName();
            // They would otherwise receive the prompts of a later tenant with this name.
            cluster.providers().group(id).forEach(children::delete);
            tenantRows.purge(id);
            agents.forEach(agentRows::refresh);
            shared.destroy(flow -> flow.tenantId().equals(id));
            fences.destroy(cluster.namespacesOf(id));
        }
    }
}
