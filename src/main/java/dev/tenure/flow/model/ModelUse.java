package dev.tenure.flow.model;

import static dev.tenure.input.MessageText.quote;

import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Field;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.input.InvalidSpecException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A place where a flow chooses a model. A node that gets its model by an edge is not one: the node before it is.
 *
 * @param field the field that takes the router's model, once the node has been rewritten
 * @param replacesNode whether the node is itself a model, such as a vendor's component, and so must be made generic
 */
public record ModelUse(Node node, ModelKind kind, String field, boolean replacesNode) {
    /** For each kind, the components that use such a model in a way that no edge can replace. */
    private static final Map<ModelKind, Set<String>> OUT_OF_REACH = Map.of(
            ModelKind.LANGUAGE,
            Set.of("AMapComponent", "AgenerateComponent", "AreduceComponent", "RunFlow", "SubFlow", "FlowTool"),
            ModelKind.EMBEDDING,
            Set.of("Knowledge", "KnowledgeBase", "KnowledgeIngestion", "MemoryBase", "RunFlow", "SubFlow", "FlowTool"));

    /** The uses of these kinds, in nodes that run. Throws {@link InvalidSpecException} if one cannot be routed. */
    public static List<ModelUse> find(Graph graph, Set<ModelKind> kinds) {
        List<ModelUse> uses = new ArrayList<>();
        for (Node node : graph.running()) {
            for (ModelKind kind : kinds) {
                if (OUT_OF_REACH.getOrDefault(kind, Set.of()).contains(node.component())) {
                    throw notRoutable(node, kind, "it cannot take its model from another node");
                }
            }
            of(graph, node).stream().filter(use -> kinds.contains(use.kind)).forEach(uses::add);
        }
        uses.stream().filter(ModelUse::replacesNode).forEach(use -> use.requireCommonOutputs(graph));
        return uses;
    }

    private static List<ModelUse> of(Graph graph, Node node) {
        if (node.is("LanguageModelComponent") || !isModel(node)) {
            return node.fields().entrySet().stream()
                    .filter(field -> choosesModel(graph, node, field.getKey(), field.getValue()))
                    .map(field -> new ModelUse(
                            node,
                            field.getValue().takesEmbeddings() ? ModelKind.EMBEDDING : ModelKind.LANGUAGE,
                            field.getKey(),
                            false))
                    .toList();
        } else if (graph.into(node).stream().anyMatch(Edge::carriesModel)) {
            return List.of();
        }
        boolean embeds =
                node.supplies().contains("Embeddings") || node.component().contains("Embedding");
        return List.of(new ModelUse(node, embeds ? ModelKind.EMBEDDING : ModelKind.LANGUAGE, "model", true));
    }

    private static boolean isModel(Node node) {
        return node.is("EmbeddingModel")
                || ModelVendor.ownComponent(node).isPresent()
                || (node.suppliesModel() && !node.is("LangChainFakeEmbeddings") && !node.is("Agent"));
    }

    private static boolean choosesModel(Graph graph, Node node, String name, Field field) {
        if (!field.type().equals("model") || graph.isConnected(node, name)) {
            return false;
        } else if (!name.equals("model")) {
            // A vector store that has none embeds documents on its own server.
            return !field.isBlank() || (field.shown() && field.required());
        } else if (node.is("GuardrailValidatorV2")) {
            // It hides the field while it checks by rules alone.
            return field.shown();
        }
        boolean hasOlderEdge = field.value().isMissingNode()
                && (graph.isConnected(node, "llm") || graph.isConnected(node, "agent_llm"));
        return !hasOlderEdge;
    }

    private void requireCommonOutputs(Graph graph) {
        Optional<String> special = graph.outOf(node).stream()
                .map(Edge::output)
                .filter(used ->
                        kind.outputs.stream().noneMatch(output -> output.name().equals(used)))
                .findFirst();
        if (special.isPresent()) {
            throw notRoutable(node, kind, "only its own component has the output " + quote(special.get()));
        }
    }

    private static InvalidSpecException notRoutable(Node node, ModelKind kind, String why) {
        return new InvalidSpecException(
                "ModelNotRoutable",
                kind.specField,
                "The %s of node %s cannot go through the model router, because %s; change the flow, or remove %s"
                        .formatted(kind.noun, node.label(), why, kind.specField));
    }
}
