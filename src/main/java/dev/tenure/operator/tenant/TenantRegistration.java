package dev.tenure.operator.tenant;

import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.manifest.TenantModel;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.Outcome;
import dev.tenure.operator.reconcile.ResourceState.TenantVersion;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.mirror.StoredSpecs;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a tenant's registry row, and reads the last good version back from it. */
@Singleton
record TenantRegistration(RegistrySync<String, TenantRow> rows, ClusterCache cluster, PlanCatalogue plans) {

    /** Without a usable version the tenant keeps its last row, and only the row's status changes. */
    void writeRow(Tenant tenant, @Nullable TenantVersion version, boolean suspended) {
        RowStatus status = suspended ? RowStatus.SUSPENDED : RowStatus.ACTIVE;
        if (version != null) {
            Tenant source = version.resource();
            String clusterId = cluster.crds().clusterId();
            TenantRow row = TenantRow.of(
                            source,
                            version.model().limits(),
                            version.model().plan().agentRates(),
                            version.ancestors(),
                            status,
                            clusterId)
                    .withBlockersOf(tenant);
            long generation = source.getMetadata().getGeneration();
            if (generation == tenant.getMetadata().getGeneration()) {
                rows.write(row);
                return;
            } else if (rows.tryWrite(row)) {
                return;
            }
            // The stored row is newer than the last good version.
        }
        rows.amend(tenant.getMetadata().getName(), tenant, row -> row.withStatus(status));
    }

    /** The version in the row. It counts only if the status has a namespace: the admin API writes rows before setup. */
    Optional<TenantVersion> loadVersion(Tenant tenant) {
        return rows.storedFor(tenant.getMetadata().getName(), tenant)
                .filter(row -> tenant.getStatus().namespace() != null)
                .flatMap(row -> StoredSpecs.tenant(row.spec()).flatMap(spec -> rebuild(tenant, spec, row)));
    }

    /** Adds a note to a stall if the last good version cannot be used because its plan was removed. */
    Outcome explainMissingPlan(Tenant tenant, Outcome problem) {
        boolean planIsGone = rows.storedFor(tenant.getMetadata().getName(), tenant)
                .filter(row -> plans.find(row.plan()).isEmpty())
                .isPresent();
        String note = "; the plan that it last had is gone, so its fences are not repaired";
        return planIsGone && problem instanceof Outcome.Stalled
                ? new Outcome.Stalled(problem.reason(), problem.message() + note)
                : problem;
    }

    private Optional<TenantVersion> rebuild(Tenant tenant, TenantSpec spec, TenantRow row) {
        Tenant earlier = new Tenant();
        earlier.setMetadata(new ObjectMetaBuilder(tenant.getMetadata()).build());
        earlier.getMetadata().setGeneration(row.origin().generation());
        earlier.setSpec(spec);
        List<String> ancestors = row.closures().entrySet().stream()
                .filter(closure -> closure.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        return StepException.recover(
                () -> Optional.of(new TenantVersion(earlier, TenantModel.of(earlier, plans), ancestors)),
                unusable -> Optional.empty());
    }
}
