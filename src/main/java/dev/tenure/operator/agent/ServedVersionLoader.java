package dev.tenure.operator.agent;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentSpec;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantModel;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.ServedSource;
import dev.tenure.registry.agent.ServedVersion;
import dev.tenure.registry.mirror.StoredSpecs;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jboss.logging.Logger;

/** Rebuilds the model of the version that an agent's row serves, for a process that has not seen that version. */
@Singleton
record ServedVersionLoader(
        RegistrySync<AgentId, AgentRow> rows, FlowCatalogue flows, PlanCatalogue plans, Installation installation) {

    private static final Logger LOG = Logger.getLogger(ServedVersionLoader.class);

    /** Empty if the agent serves nothing, or if a part of that version is lost or no longer allowed. */
    Optional<AgentModel> load(AgentInstance agent, TenantModel tenant) {
        AgentId id = AgentId.of(agent);
        return StepException.recover(() -> rows.storedFor(id, agent).flatMap(row -> load(agent, tenant, row)), why -> {
            LOG.debugf("The served version of agent %s is not rebuilt: %s", id.agentId(), why.message());
            return Optional.empty();
        });
    }

    /** Rows of earlier releases do not store the served spec, so the row's own spec is used for them. */
    static ServedSource sourceOf(AgentRow row, ServedVersion serving) {
        return Objects.requireNonNullElseGet(
                serving.source(),
                () -> new ServedSource(row.spec(), row.origin().generation()));
    }

    private Optional<AgentModel> load(AgentInstance agent, TenantModel tenant, AgentRow row) {
        ServedVersion serving = row.serving();
        if (serving == null) {
            return Optional.empty();
        }
        ServedSource source = sourceOf(row, serving);
        return StoredSpecs.agent(source.spec())
                .flatMap(spec -> flows.findServed(serving.flowDigest(), spec.flow())
                        .map(flow -> {
                            AgentInstance earlier = new AgentInstance();
                            earlier.setMetadata(new ObjectMetaBuilder(agent.getMetadata()).build());
                            earlier.getMetadata().setGeneration(source.generation());
                            earlier.setSpec(withValues(spec, serving.variables()));
                            return AgentModel.restore(
                                    earlier,
                                    onPlanOf(row, tenant),
                                    flow,
                                    serving.tweaks(),
                                    serving.routedModels(),
                                    installation);
                        }))
                // Another tenancy would move the agent to a runtime for which this version was never checked.
                .filter(model -> model.tenancy() == serving.tenancy());
    }

    /** Uses the row's plan, because the tenant's new plan may be what stalled the agent. */
    private TenantModel onPlanOf(AgentRow row, TenantModel tenant) {
        return new TenantModel(
                tenant.id(),
                tenant.spec(),
                plans.find(row.plan()).orElse(tenant.plan()),
                tenant.limits(),
                tenant.quota());
    }

    /** The spec with exactly the variables that were served. Variables from a Secret keep following that Secret. */
    private static AgentSpec withValues(AgentSpec spec, Map<String, String> served) {
        Map<String, String> rest = new TreeMap<>(served);
        rest.keySet().removeIf(name -> name.startsWith("TENURE_"));
        List<AgentSpec.Variable> variables = new ArrayList<>();
        for (AgentSpec.Variable variable : spec.variables()) {
            String value = rest.remove(variable.name());
            if (value != null) {
                variables.add(
                        variable.secretKeyRef() != null
                                ? variable
                                : new AgentSpec.Variable(variable.name(), value, null));
            }
        }
        rest.forEach((name, value) -> variables.add(new AgentSpec.Variable(name, value, null)));
        return new AgentSpec(
                spec.tenant(),
                spec.flow(),
                spec.project(),
                spec.offering(),
                spec.tenancyModel(),
                spec.tweaks(),
                variables,
                spec.limits(),
                spec.runtime(),
                spec.suspended(),
                spec.externalIds(),
                spec.model(),
                spec.embeddingModel(),
                spec.displayName(),
                spec.description());
    }
}
