package dev.tenure.operator.provider;

import dev.tenure.crd.Annotations;
import dev.tenure.crd.Condition;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderStatus;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.Outcome;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.PassRunner;
import dev.tenure.operator.reconcile.ResourceReconciler;
import dev.tenure.operator.reconcile.StatusReport;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.routing.check.ModelProviderChecks;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.quarkus.arc.lookup.LookupUnlessProperty;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns a ModelProvider and its Secret into a registry row, and shows the gateway's last check in its status. */
@Singleton
@ControllerConfiguration(name = "modelprovider")
@LookupUnlessProperty(name = ModelProviderReconciler.CRD_MISSING, stringValue = "true", lookupIfMissing = true)
public class ModelProviderReconciler extends ResourceReconciler<ModelProviderStatus, ModelProvider> {
    /** The system property that hides this reconciler from the SDK, which cannot start one without its CRD. */
    public static final String CRD_MISSING = "dev.tenure.model-provider-crd-missing";

    private final ClusterCache cluster;
    private final ProviderKeys keys;
    private final ApiMadeSecrets apiMadeSecrets;
    private final ProviderRegistration registration;
    private final ProviderChecks checks;

    ModelProviderReconciler(
            PassRunner runner,
            ClusterCache cluster,
            ProviderKeys keys,
            ApiMadeSecrets apiMadeSecrets,
            ProviderRegistration registration,
            ProviderChecks checks) {
        super("ModelProvider", queues -> queues.providers, runner);
        this.cluster = cluster;
        this.keys = keys;
        this.apiMadeSecrets = apiMadeSecrets;
        this.registration = registration;
        this.checks = checks;
    }

    @Override
    protected Optional<ModelProviderStatus> converge(ModelProvider provider, Pass pass) {
        ModelProviderSpec spec = provider.getSpec();
        if (pass.run(() -> requireOwner(spec))) {
            Optional<ModelProviderRow> row = pass.get(() -> desiredRow(provider));
            pass.syncRow(() -> row.ifPresentOrElse(registration::write, () -> registration.restrictLastGood(provider)));
        } else {
            pass.syncRow(() -> registration.keepDeleted(provider));
        }
        registration.tellAgents(provider, pass.state());

        Outcome outcome = pass.problem().orElseGet(() -> converged(spec));
        return Optional.of(status(provider, pass.report(outcome, ModelProviderChecks.warnings(spec)), pass));
    }

    @Override
    protected Optional<ModelProviderStatus> remove(ModelProvider provider, Pass pass) {
        pass.syncRow(() -> registration.markDeleted(provider));
        pass.run(() -> {
            StepException.requireNotPaused(provider);
            apiMadeSecrets.deleteThoseOf(provider);
        });
        return pass.reportIfFailed().map(report -> status(provider, report, pass));
    }

    private void requireOwner(ModelProviderSpec spec) {
        String owner = spec.tenant();
        if (owner != null && cluster.liveTenant(owner).isEmpty()) {
            throw StepException.waiting(
                    "TenantNotFound", "there is no tenant " + owner + ", so the provider is out of service");
        }
    }

    /** The spec and the key enter a row only together, and the key is read anew each time. */
    private ModelProviderRow desiredRow(ModelProvider provider) {
        if (Annotations.paused(provider)) {
            return registration.rowOfCurrentSpec(provider).orElseThrow(() -> new StepException(new Outcome.Paused()));
        }
        ModelProviderChecks.requireUsable(provider.getSpec());
        return ModelProviderRow.of(provider, keys.read(provider), cluster.crds().clusterId());
    }

    private static Outcome converged(ModelProviderSpec spec) {
        if (spec.suspended()) {
            return new Outcome.Suspended("the provider is suspended");
        }
        return new Outcome.Ready(
                spec.tenant() == null && spec.offeredTo().isEmpty()
                        ? "the provider is registered, but offeredTo names no tenant"
                        : "the provider is in service");
    }

    private ModelProviderStatus status(ModelProvider provider, StatusReport report, Pass pass) {
        CheckSummary check = checks.summaryOf(provider, pass);
        List<Condition> conditions = new ArrayList<>(report.conditions(provider, pass.now()));
        check.condition(provider, pass.now()).ifPresent(conditions::add);
        return new ModelProviderStatus(
                provider.getMetadata().getGeneration(),
                report.phase(provider),
                conditions,
                check.health(),
                check.unlistedModels(),
                check.missingModels());
    }
}
