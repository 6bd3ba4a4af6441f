package dev.tenure.operator.tenant;

import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantStatus;
import dev.tenure.manifest.Ancestry;
import dev.tenure.operator.reconcile.Outcome;
import dev.tenure.operator.reconcile.Outcome.Ready;
import dev.tenure.operator.reconcile.Outcome.Suspended;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.PassRunner;
import dev.tenure.operator.reconcile.ResourceReconciler;
import dev.tenure.operator.reconcile.ResourceState.TenantSummary;
import dev.tenure.operator.reconcile.ResourceState.TenantVersion;
import dev.tenure.operator.reconcile.StatusReport;
import dev.tenure.routing.check.RoutingChecks;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a Tenant into fenced namespaces and a registry row. */
@Singleton
@ControllerConfiguration(name = "tenant")
public class TenantReconciler extends ResourceReconciler<TenantStatus, Tenant> {

    private final TenantHierarchy hierarchy;
    private final TenantSetup setup;
    private final TenantSummaries summaries;
    private final TenantRegistration registration;
    private final TenantRemoval removal;

    TenantReconciler(
            PassRunner runner,
            TenantHierarchy hierarchy,
            TenantSetup setup,
            TenantSummaries summaries,
            TenantRegistration registration,
            TenantRemoval removal) {
        super("Tenant", queues -> queues.tenants, runner);
        this.hierarchy = hierarchy;
        this.setup = setup;
        this.summaries = summaries;
        this.registration = registration;
        this.removal = removal;
    }

    @Override
    protected Optional<TenantStatus> converge(Tenant tenant, Pass pass) {
        Ancestry ancestry = hierarchy.ancestryOf(tenant);
        Optional<String> ancestorDeletion = hierarchy.suspensionByDeletedAncestor(tenant, ancestry);
        String suspension = ancestry.suspension().or(() -> ancestorDeletion).orElse(null);

        TenantVersion fenced = setup.checkAndFence(tenant, ancestry, ancestorDeletion.isPresent(), pass);

        // The agents are told before the row is written, so that a slow registry does not delay a scale-down.
        boolean blocked = ancestry.block().isPresent();
        summaries.publish(tenant, new TenantSummary(fenced == null ? null : fenced.model(), suspension, blocked));

        TenantVersion version = fenced == null ? null : hierarchy.withAllAncestors(tenant, fenced);
        pass.syncRow(() -> registration.writeRow(tenant, version, suspension != null));

        Outcome outcome = pass.problem()
                .map(problem -> version == null ? registration.explainMissingPlan(tenant, problem) : problem)
                .orElse(suspension == null ? new Ready("the namespace is fenced") : new Suspended(suspension));
        return Optional.of(
                status(tenant, pass.report(outcome, RoutingChecks.warnings(tenant.getSpec())), version, pass));
    }

    @Override
    protected Optional<TenantStatus> remove(Tenant tenant, Pass pass) {
        removal.remove(tenant, pass);
        return pass.reportIfFailed().map(report -> status(tenant, report, null, pass));
    }

    private TenantStatus status(Tenant tenant, StatusReport report, @Nullable TenantVersion version, Pass pass) {
        TenantStatus before = tenant.getStatus();
        return new TenantStatus(
                tenant.getMetadata().getGeneration(),
                report.phase(tenant),
                version == null ? before.namespace() : version.model().namespace(),
                report.conditions(tenant, pass.now()),
                hierarchy.agentCount(tenant),
                version == null
                        ? before.limits()
                        : version.model().limits().with(version.model().memberLimits()),
                version == null ? before.ancestors() : version.ancestors());
    }
}
