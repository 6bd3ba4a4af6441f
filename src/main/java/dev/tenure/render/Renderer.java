package dev.tenure.render;

import static dev.tenure.input.MessageText.quote;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.Flow;
import dev.tenure.input.InputException;
import dev.tenure.manifest.AgentManifests;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Ancestry;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantManifests;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.routing.check.RoutingChecks;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Validates resource files as the API server would, and then builds their manifests as the operator would. */
public final class Renderer {
    private record TenantWithAgents(TenantModel tenant, Ancestry ancestry, List<AgentModel> agents) {}

    private final PlanCatalogue plans;
    private final Installation installation;
    private final InputResources inputs;
    private final Findings findings;
    private final InputProviders providers;
    private final SortedMap<String, TenantWithAgents> entries = new TreeMap<>();
    private final Map<String, Integer> agentCounts = new HashMap<>();

    private Renderer(PlanCatalogue plans, Installation installation, InputResources inputs, Findings findings) {
        this.plans = plans;
        this.installation = installation;
        this.inputs = inputs;
        this.findings = findings;
        this.providers = new InputProviders(inputs, findings);
    }

    /** Reads files, folders, and for {@code -} standard input. */
    public static RenderResult render(
            List<String> files,
            InputStream standardInput,
            PlanCatalogue plans,
            Installation installation,
            String flowNamespace) {
        Findings findings = new Findings();
        InputResources inputs =
                new InputResources(InputFiles.read(files, standardInput, findings), flowNamespace, findings);
        if (!findings.failed() && inputs.tenants.isEmpty() && inputs.agents.isEmpty() && inputs.providers.isEmpty()) {
            findings.error(new InputException(
                    String.join(", ", files),
                    "no Tenant or AgentInstance of tenure.dev/v1 was found, and no ModelProvider"));
        }
        // Stop after an invalid document: references to it would only add misleading errors.
        return findings.failed() ? findings.refusal() : new Renderer(plans, installation, inputs, findings).render();
    }

    private RenderResult render() {
        providers.check();
        for (ParsedResource<Tenant> tenant : inputs.tenants.values()) {
            findings.attempt(() -> entry(tenant)).ifPresent(entry -> entries.put(tenant.name(), entry));
        }
        for (ParsedResource<AgentInstance> agent : inputs.agents.values()) {
            String tenant = agent.resource().getSpec().tenant();
            TenantWithAgents entry = entries.get(tenant);
            if (entry != null) {
                findings.attempt(() -> model(agent, entry)).ifPresent(entry.agents()::add);
            } else if (!inputs.tenants.containsKey(tenant)) {
                findings.error(agent.error(
                        "spec.tenant",
                        "Tenant " + quote(tenant)
                                + " is not among the files; add it, as its plan decides what the agent becomes"));
            }
        }
        if (findings.failed()) {
            return findings.refusal();
        }
        YamlOutput output = new YamlOutput();
        providers.print(output);
        entries.values().forEach(entry -> print(entry, output));
        return new RenderResult.Printed(output.text(), findings.notes());
    }

    private TenantWithAgents entry(ParsedResource<Tenant> tenant) {
        Ancestry ancestry = Ancestry.of(
                tenant.resource(),
                name -> Optional.ofNullable(inputs.tenants.get(name)).map(ParsedResource::resource));
        String missing = ancestry.missing();
        if (missing != null && ancestry.chain().size() == 1) {
            findings.note(
                    tenant.document().file(),
                    tenant.document().line("spec.parent"),
                    "Tenant " + quote(missing) + " is not among the files, and is assumed to be active");
        }
        tenant.warn(RoutingChecks.warnings(tenant.resource().getSpec()), findings);
        return tenant.check(() -> {
            ancestry.requireValidChain();
            return new TenantWithAgents(TenantModel.of(tenant.resource(), plans), ancestry, new ArrayList<>());
        });
    }

    private AgentModel model(ParsedResource<AgentInstance> agent, TenantWithAgents entry) {
        Flow flow = inputs.flows.of(agent);
        AgentModel model = agent.check(() -> AgentModel.of(agent.resource(), entry.tenant(), flow, installation));
        providers.requireOffered(agent, model, entry.ancestry());
        model.warnings()
                .forEach(warning -> findings.warning(
                        agent.document().file(), agent.document().line("spec"), agent.name() + ": " + warning));
        for (Tenant counted : entry.ancestry().chain()) {
            String name = counted.getMetadata().getName();
            TenantWithAgents known = entries.get(name);
            Long maxAgents = known == null ? null : known.tenant().limits().maxAgents();
            if (maxAgents != null && agentCounts.merge(name, 1, Integer::sum) > maxAgents) {
                throw agent.error(
                        "spec.tenant",
                        "tenant " + name + " is past its limit of " + maxAgents
                                + " agents; raise its limits.maxAgents");
            }
        }
        return model;
    }

    private void print(TenantWithAgents entry, YamlOutput output) {
        output.add("Tenant " + entry.tenant().id(), TenantManifests.of(entry.tenant(), null, installation));
        for (AgentModel agent : entry.agents()) {
            String origin = "AgentInstance " + agent.id();
            if (agent.tenancy() == Tenancy.SHARED) {
                output.comment(origin + " has no objects: it is the flow " + agent.flowId() + " in the shared runtime");
            }
            if (agent.hasOwnNamespace()) {
                output.add(origin, TenantManifests.of(entry.tenant(), agent.id(), installation));
            }
            boolean suspended = agent.spec().suspended()
                    || !Annotations.blockedBy(agent.resource()).isEmpty()
                    || entry.ancestry().suspension().isPresent();
            output.add(
                    origin,
                    AgentManifests.of(agent, suspended, installation).stream()
                            .map(object -> withoutFlow(object, agent.flow()))
                            .toList());
        }
    }

    /** An export is too long to review, and may have been saved with its API keys. */
    private static HasMetadata withoutFlow(HasMetadata object, Flow flow) {
        if (object instanceof ConfigMap configMap) {
            configMap.getData().replaceAll((key, json) -> "(the flow, SHA-256 " + flow.digest() + ")");
        }
        return object;
    }
}
