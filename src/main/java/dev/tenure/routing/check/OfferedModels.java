package dev.tenure.routing.check;

import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.RoutedModels;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.RoutingPolicy;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that an agent's tenant can call the models that the agent uses. */
public final class OfferedModels {
    private final String tenantId;
    private final ModelCatalogue catalogue;

    /**
     * @param chain the tenant, then its ancestors, nearest first
     * @param providers any providers; those that do not serve the tenant are ignored
     */
    public OfferedModels(List<Tenant> chain, Collection<ProviderDefinition> providers) {
        List<String> ids =
                chain.stream().map(tenant -> tenant.getMetadata().getName()).toList();
        RoutingPolicy policy = RoutingPolicy.of(chain.stream()
                .flatMap(tenant -> Stream.ofNullable(tenant.getSpec().routing()))
                .toList());
        this.tenantId = ids.get(0);
        this.catalogue = ModelCatalogue.of(ids, policy, providers);
    }

    /** Whether the agent calls any model through the router. */
    public static boolean usesRouter(AgentSpec agent) {
        return agent.model() != null || agent.embeddingModel() != null;
    }

    /** The error for the first model that is not offered, of those in the spec and those that tweaks name. */
    public Optional<InvalidSpecException> refusal(AgentSpec agent, RoutedModels routed) {
        return Stream.of(
                        refusals("spec.model", Stream.ofNullable(agent.model()), false),
                        refusals("spec.embeddingModel", Stream.ofNullable(agent.embeddingModel()), true),
                        refusals("spec.tweaks", routed.chat().values().stream(), false),
                        refusals("spec.tweaks", routed.embeddings().values().stream(), true))
                .flatMap(refusals -> refusals)
                .findFirst();
    }

    private Stream<InvalidSpecException> refusals(String path, Stream<String> names, boolean embeddings) {
        return names.sorted()
                .filter(name -> !isOffered(name, embeddings))
                .map(name -> new InvalidSpecException(
                        "ModelNotOffered", path, problem(name, embeddings) + "; " + advice(embeddings)));
    }

    private boolean isOffered(String name, boolean embeddings) {
        return catalogue.offers(name).stream().anyMatch(offer -> offer.isForEmbeddings() == embeddings);
    }

    private String problem(String name, boolean embeddings) {
        String target = catalogue.policy().aliases().get(name);
        String subject =
                MessageText.quote(name) + (target == null ? "" : ", an alias of " + MessageText.quote(target) + ",");
        if (isOffered(name, !embeddings)) {
            return subject + (embeddings ? " is a chat model" : " is an embedding model");
        }
        return subject + " is not offered to tenant " + tenantId;
    }

    private String advice(boolean embeddings) {
        String kind = embeddings ? "embedding" : "chat";
        List<String> offered = catalogue.names().stream()
                .filter(name -> isOffered(name, embeddings))
                .toList();
        return offered.isEmpty()
                ? "no ModelProvider offers the tenant any " + kind + " model that its routing allows"
                : "the " + kind + " models offered are " + MessageText.list(offered);
    }
}
