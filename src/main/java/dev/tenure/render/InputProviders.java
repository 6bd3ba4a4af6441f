package dev.tenure.render;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.input.MessageText;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Ancestry;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.check.ModelProviderChecks;
import dev.tenure.routing.check.OfferedModels;
import java.util.List;

/** Checks the ModelProviders among the input, and the agents' models against them. */
final class InputProviders {
    private final InputResources inputs;
    private final Findings findings;
    private final List<ProviderDefinition> definitions;

    InputProviders(InputResources inputs, Findings findings) {
        this.inputs = inputs;
        this.findings = findings;
        this.definitions = inputs.providers.values().stream()
                .map(provider -> ProviderDefinition.of(provider.resource()))
                .toList();
    }

    void check() {
        for (ParsedResource<ModelProvider> provider : inputs.providers.values()) {
            ModelProviderSpec spec = provider.resource().getSpec();
            findings.attempt(() -> provider.check(() -> {
                ModelProviderChecks.requireUsable(spec);
                return spec;
            }));
            provider.warn(ModelProviderChecks.warnings(spec), findings);
            String owner = spec.tenant();
            if (owner != null && !inputs.tenants.containsKey(owner)) {
                findings.note(
                        provider.document().file(),
                        provider.document().line("spec.tenant"),
                        "Tenant " + MessageText.quote(owner) + " is not among the files, and is assumed to exist");
            }
        }
    }

    /**
     * A tenant's files are often rendered without the platform's. So a model that is not offered is an error only if
     * the input has one of the platform's providers and all of the tenant's ancestors.
     */
    void requireOffered(ParsedResource<AgentInstance> agent, AgentModel model, Ancestry ancestry) {
        if (!OfferedModels.usesRouter(model.spec())) {
            return;
        }
        new OfferedModels(ancestry.chain(), definitions)
                .refusal(model.spec(), model.runPlan().models())
                .ifPresent(refusal -> {
                    boolean hasPlatform = definitions.stream().anyMatch(provider -> provider.owner() == null);
                    if (hasPlatform && ancestry.missing() == null) {
                        throw agent.error(refusal.path(), refusal.getMessage());
                    }
                    findings.note(
                            agent.document().file(),
                            agent.document().line(refusal.path()),
                            "the models of " + agent.name() + " are assumed to be offered, because "
                                    + (hasPlatform ? "its tenant's ancestors" : "the platform's ModelProviders")
                                    + " are not among the files");
                });
    }

    void print(YamlOutput output) {
        for (ProviderDefinition provider : definitions) {
            ModelProviderSpec spec = provider.spec();
            List<String> tenants = spec.tenant() == null ? spec.offeredTo() : List.of(spec.tenant());
            output.comment("ModelProvider %s has no objects: it is %s, offered to %s%s"
                    .formatted(
                            provider.name(),
                            spec.effectiveBaseUrl(),
                            tenants.isEmpty() ? "nobody" : String.join(", ", tenants),
                            suspension(spec.suspended())));
            spec.models()
                    .forEach(model -> output.comment("  %s: input %s, output %s%s"
                            .formatted(
                                    model.name(),
                                    model.price().input().toPlainString(),
                                    model.price().output().toPlainString(),
                                    suspension(model.suspended()))));
        }
    }

    private static String suspension(boolean suspended) {
        return suspended ? " (suspended)" : "";
    }
}
