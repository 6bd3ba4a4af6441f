package dev.tenure.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.TenantSpec;
import dev.tenure.flow.Flow;
import dev.tenure.flow.PreparedFlow;
import dev.tenure.flow.RoutedFlow;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.input.Digest;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.langflow.FlowIds;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.Plan;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An agent that has been checked against its tenant and its flow.
 *
 * @param export the flow as stored in the catalogue. This reference keeps it in the cache
 * @param runtime its own runtime, or null on the shared one
 */
public record AgentModel(
        AgentInstance resource,
        TenantModel tenant,
        Flow export,
        PreparedFlow prepared,
        @Nullable RuntimeModel runtime) {
    /** Throws {@link InvalidSpecException} for errors that the CRD's schema cannot detect. */
    public static AgentModel of(AgentInstance agent, TenantModel tenant, Flow export, Installation installation) {
        AgentSpec spec = agent.getSpec();
        requireProject(spec.project(), tenant);
        RoutedFlow routed = RoutedFlow.of(export, spec.tweaks(), spec.model(), spec.embeddingModel());
        RuntimeModel runtime = runtime(spec, tenant, routed.flow(), installation);
        Set<String> variables = new HashSet<>(
                ownVariables(tenant.id(), agent.getMetadata().getName()).keySet());
        spec.variables().forEach(variable -> variables.add(variable.name()));
        return new AgentModel(agent, tenant, export, PreparedFlow.of(routed, variables), runtime);
    }

    /** Rebuilds a version that has served calls. Only its tenancy and runtime are checked again. */
    public static AgentModel restore(
            AgentInstance agent,
            TenantModel tenant,
            Flow served,
            Map<String, Map<String, JsonNode>> tweaks,
            RoutedModels models,
            Installation installation) {
        return new AgentModel(
                agent,
                tenant,
                served,
                PreparedFlow.served(served, tweaks, models),
                runtime(agent.getSpec(), tenant, served, installation));
    }

    /** The variables that Tenure gives every run of an agent. */
    public static Map<String, String> ownVariables(String tenantId, String agentId) {
        return Map.of(
                "TENURE_TENANT_ID",
                tenantId,
                "TENURE_AGENT_ID",
                agentId,
                "TENURE_VECTOR_COLLECTION",
                Names.vectorCollection(tenantId, agentId),
                "TENURE_STORAGE_PREFIX",
                Names.storagePrefix(tenantId, agentId));
    }

    /** The flow that the runtime is given. */
    public Flow flow() {
        return prepared.flow();
    }

    public Map<String, Map<String, JsonNode>> tweaks() {
        return prepared.tweaks();
    }

    public RunPlan runPlan() {
        return prepared.runPlan();
    }

    public List<String> warnings() {
        return prepared.warnings();
    }

    public String id() {
        return resource.getMetadata().getName();
    }

    public AgentSpec spec() {
        return resource.getSpec();
    }

    public Tenancy tenancy() {
        return runtime == null ? Tenancy.SHARED : Tenancy.DEDICATED;
    }

    public boolean hasOwnNamespace() {
        return runtime != null && tenant.plan().namespacePerAgent();
    }

    public String namespace() {
        return hasOwnNamespace() ? Names.agentNamespace(tenant.id(), id()) : tenant.namespace();
    }

    public UUID flowId() {
        return FlowIds.of(tenant.id(), id());
    }

    /** A hash of what decides whether the flow can run: the flow itself and the image. */
    public String revision() {
        return Digest.of(runtime == null ? "" : runtime.image(), flow().digest());
    }

    public AgentRates rates() {
        return tenant.plan().agentRates().overriddenBy(spec().limits());
    }

    private static @Nullable RuntimeModel runtime(
            AgentSpec spec, TenantModel tenant, Flow flow, Installation installation) {
        if (tenancy(spec, tenant.plan()) == Tenancy.SHARED) {
            flow.checkShareable(installation.extraComponents());
            return null;
        }
        return RuntimeModel.of(spec.runtime(), tenant.plan().runtime(), installation);
    }

    private static Tenancy tenancy(AgentSpec spec, Plan plan) {
        Tenancy tenancy = Objects.requireNonNullElse(spec.tenancyModel(), plan.tenancy());
        if (tenancy == Tenancy.DEDICATED && plan.tenancy() != Tenancy.DEDICATED) {
            throw new InvalidSpecException(
                    "PlanIsShared",
                    "spec.tenancyModel",
                    "plan '" + plan.name() + "' has no dedicated runtimes; write shared, or change the tenant's plan");
        }
        return tenancy;
    }

    private static void requireProject(String project, TenantModel tenant) {
        if (!project.equals(TenantSpec.DEFAULT_PROJECT)
                && tenant.spec().projects().stream()
                        .noneMatch(known -> known.id().equals(project))) {
            throw new InvalidSpecException(
                    "UnknownProject",
                    "spec.project",
                    "tenant " + tenant.id() + " has no project '" + project
                            + "'; add it to the tenant's spec.projects");
        }
    }
}
