package dev.tenure.operator.sync;

import dev.tenure.manifest.Labels;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.operator.runtime.DedicatedRuntimes;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.mirror.Row;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Finds what no watch reports: rows that were edited by hand, and leftovers of resources that were deleted unseen. */
@Singleton
public final class RegistrySweep {

    private static final Logger LOG = Logger.getLogger(RegistrySweep.class);

    private final ClusterCache cluster;
    private final RegistrySync<String, TenantRow> tenantRows;
    private final RegistrySync<AgentId, AgentRow> agentRows;
    private final RegistrySync<ModelProviderId, ModelProviderRow> providerRows;
    private final DedicatedRuntimes runtimes;
    private final WorkQueues queues;

    RegistrySweep(
            ClusterCache cluster,
            RegistrySync<String, TenantRow> tenantRows,
            RegistrySync<AgentId, AgentRow> agentRows,
            RegistrySync<ModelProviderId, ModelProviderRow> providerRows,
            DedicatedRuntimes runtimes,
            WorkQueues queues) {
        this.cluster = cluster;
        this.tenantRows = tenantRows;
        this.agentRows = agentRows;
        this.providerRows = providerRows;
        this.runtimes = runtimes;
        this.queues = queues;
    }

    /** Queues each resource whose row differs from the cache. Its pass repairs the row. */
    public void readRows() {
        tenantRows.reload().forEach(queues.tenants::add);
        agentRows.reload().forEach(id -> queues.agents.add(id.agentId()));
        providerRows.reload().forEach(id -> queues.providers.add(id.name()));
    }

    void run() {
        readRows();
        if (cluster.crds().refresh()) {
            Set<String> forgotten = forgottenTenants();
            markOrphans(agentRows, id -> cluster.hasAgent(id) || forgotten.contains(id.tenantId()));
            markOrphans(tenantRows, id -> cluster.tenants().find(id).isPresent() || forgotten.contains(id));
            if (cluster.watchesProviders()) {
                markOrphans(providerRows, id -> cluster.hasProvider(id) || forgotten.contains(id.tenantId()));
            }
            stopOrphans();
        }
    }

    /**
     * A tenant that was deleted unseen leaves its namespace behind. If most tenants have neither resource nor
     * namespace, the cluster has lost data instead: an old etcd snapshot, for example, still has the CRDs' UIDs.
     */
    private Set<String> forgottenTenants() {
        List<String> registered = tenantRows
                .storedRows()
                .filter(row -> row.status() != RowStatus.DELETED && isFromThisCluster(row))
                .map(TenantRow::tenantId)
                .toList();
        Set<String> missing = registered.stream()
                .filter(id -> cluster.tenants().find(id).isEmpty()
                        && cluster.namespacesOf(id).isEmpty())
                .collect(Collectors.toSet());
        if (missing.size() <= Math.max(1, registered.size() / 2)) {
            return Set.of();
        }
        LOG.warnf(
                "%d of the registry's %d tenants have neither resource nor namespace here; their rows are left alone",
                missing.size(), registered.size());
        return missing;
    }

    private <K, R extends Row<K, R>> void markOrphans(RegistrySync<K, R> rows, Predicate<K> known) {
        List<R> orphans = rows.storedRows()
                .filter(row -> row.status() != RowStatus.DELETED && !known.test(row.key()))
                .toList();
        List<R> ours = orphans.stream().filter(this::isFromThisCluster).toList();
        ours.stream()
                .filter(row -> rows.isGone(row.key()))
                .forEach(row -> rows.markDeleted(row.key(), row.origin().uid(), Actor.SWEEP));
        if (ours.size() < orphans.size()) {
            LOG.warnf(
                    "%d registry rows come from another cluster and have no resource in this one; they are left alone",
                    orphans.size() - ours.size());
        }
    }

    /** An agent may be deleted before it gets a row. An agent with another cluster's row may still be applied here. */
    private void stopOrphans() {
        cluster.runtimeObjects()
                .filter(object -> !(object instanceof PersistentVolumeClaim))
                .map(RegistrySweep::owner)
                .distinct()
                .filter(id -> !cluster.hasAgent(id))
                .filter(id -> agentRows
                        .stored(id)
                        .or(() -> agentRows.findIncludingDeleted(id))
                        .map(this::isFromThisCluster)
                        .orElse(true))
                .filter(agentRows::isGone)
                .toList()
                .forEach(runtimes::stop);
    }

    private boolean isFromThisCluster(Row<?, ?> row) {
        return List.of(cluster.crds().clusterId(), RowOrigin.UNCLAIMED)
                .contains(row.origin().clusterId());
    }

    private static AgentId owner(HasMetadata child) {
        return new AgentId(
                Objects.toString(Labels.of(child, Labels.TENANT), ""),
                Objects.toString(Labels.of(child, Labels.AGENT), ""));
    }
}
