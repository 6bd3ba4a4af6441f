package dev.tenure.operator.agent;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.Flow;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantModel;
import dev.tenure.operator.provider.ModelOffers;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.ResourceState.FailedRevision;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.runtime.AgentRuntimes;
import dev.tenure.operator.runtime.Rollout;
import dev.tenure.operator.tenant.CapacityLimits;
import jakarta.inject.Singleton;

/** Builds the model of an agent's current spec, and checks that it can run and is within its tenant's limits. */
@Singleton
record AgentValidator(
        FlowCatalogue flows,
        AgentRuntimes runtimes,
        CapacityLimits capacity,
        ModelOffers offers,
        Installation installation) {

    AgentModel check(AgentInstance agent, Tenant tenant, TenantModel tenantModel, Pass pass) {
        Flow flow = flows.read(agent.getSpec().flow());
        AgentModel model = AgentModel.of(agent, tenantModel, flow, installation);
        FailedRevision failed = pass.state().failedRevision;
        if (failed != null && failed.revision().equals(model.revision())) {
            throw StepException.stalled(Rollout.FLOW_CANNOT_RUN, failed.cause());
        }
        runtimes.requireRunnable(model);
        offers.requireOffered(model, tenant);
        capacity.admit(agent, tenant);
        return model;
    }
}
