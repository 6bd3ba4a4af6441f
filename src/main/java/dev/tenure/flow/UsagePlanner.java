package dev.tenure.flow;

import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.model.RouterClient;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads from a graph which nodes call a model, and which Chat Outputs will report each call. */
final class UsagePlanner {
    /** Components that can call a model which the graph does not show. */
    private static final Set<String> OPAQUE =
            Set.of("RunFlow", "SubFlow", "FlowTool", "Knowledge", "KnowledgeBase", "KnowledgeIngestion", "MemoryBase");

    private static final Set<String> CONDITIONS = Set.of(
            "ConditionalRouter", "DataConditionalRouter", "SmartRouter", "GuardrailValidator", "GuardrailValidatorV2");

    /** For each component, the outputs that are known to report all of its token usage. */
    private static final Map<String, Set<String>> REPORTING_OUTPUTS =
            Map.of("Agent", Set.of("response"), "StructuredOutput", Set.of("structured_output", "dataframe_output"));

    private UsagePlanner() {}

    static UsagePlan plan(Graph graph) {
        List<Node> running = graph.running();
        List<Node> callers =
                running.stream().filter(node -> callsModel(graph, node)).toList();
        Set<String> inLoops = inLoops(graph);
        Set<String> behindConditions = graph.downstream(running.stream()
                .filter(node -> CONDITIONS.contains(node.component()))
                .flatMap(node -> graph.outOf(node).stream())
                .map(Edge::target)
                .toList());
        Map<String, List<Integer>> callsByOutput = new TreeMap<>();
        for (Node node : running) {
            if (node.is("ChatOutput") && !callers.isEmpty()) {
                Set<String> above = graph.upstream(List.of(node.id()));
                callsByOutput.put(
                        node.id(),
                        numbers(callers, caller -> above.contains(caller.id()) && !inLoops.contains(caller.id())));
            }
        }
        return new UsagePlan(
                callers.size(),
                callsByOutput,
                numbers(callers, caller -> behindConditions.contains(caller.id()) || graph.isTool(caller)),
                numbers(callers, caller -> inLoops.contains(caller.id())),
                callers.stream().allMatch(caller -> reportsInFull(graph, caller) && !isOnCycle(graph, caller)));
    }

    /** A node that only hands its model to others makes no call itself. The router counts routed embeddings. */
    static boolean callsModel(Graph graph, Node node) {
        List<Edge> outgoing = graph.outOf(node);
        if (!outgoing.isEmpty() && outgoing.stream().allMatch(Edge::carriesModel) && !node.is("LLMSelectorComponent")) {
            return false;
        }
        return node.suppliesModel()
                || OPAQUE.contains(node.component())
                || graph.into(node).stream().anyMatch(edge -> edge.carriesModel() && !isRoutedEmbedding(graph, edge))
                || node.field("model").type().equals("model");
    }

    private static boolean isRoutedEmbedding(Graph graph, Edge edge) {
        return Graph.reachable(
                        List.of(edge.source()),
                        id -> graph.into(graph.node(id)).stream()
                                .filter(Edge::carriesModel)
                                .map(Edge::source))
                .stream()
                .anyMatch(id -> RouterClient.embeds(graph.node(id)));
    }

    /** A node keeps the usage of its last call only, so it must be used through one output. */
    private static boolean reportsInFull(Graph graph, Node node) {
        List<Edge> used =
                graph.outOf(node).stream().filter(edge -> !edge.carriesModel()).toList();
        if (used.stream().map(Edge::output).distinct().count() != 1) {
            return false;
        } else if (used.get(0).carriesTool()) {
            return node.is("Agent")
                    && used.stream().allMatch(edge -> graph.node(edge.target()).is("Agent"));
        }
        return REPORTING_OUTPUTS
                .getOrDefault(node.component(), Set.of("text_output"))
                .contains(used.get(0).output());
    }

    private static Set<String> inLoops(Graph graph) {
        Set<String> bodies = new HashSet<>();
        for (Node loop : graph.nodes()) {
            if (loop.is("LoopComponent")) {
                List<String> first = graph.outOf(loop).stream()
                        .filter(edge -> edge.output().equals("item"))
                        .map(Edge::target)
                        .toList();
                bodies.addAll(Graph.reachable(
                        first,
                        id -> graph.outOf(graph.node(id)).stream()
                                .map(Edge::target)
                                .filter(next -> !next.equals(loop.id()))));
            }
        }
        return bodies;
    }

    private static boolean isOnCycle(Graph graph, Node node) {
        return graph.downstream(graph.outOf(node).stream().map(Edge::target).toList())
                .contains(node.id());
    }

    private static List<Integer> numbers(List<Node> callers, Predicate<Node> which) {
        return IntStream.range(0, callers.size())
                .filter(index -> which.test(callers.get(index)))
                .boxed()
                .toList();
    }
}
