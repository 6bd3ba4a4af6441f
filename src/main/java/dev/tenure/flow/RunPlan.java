package dev.tenure.flow;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.graph.Tweak;
import java.util.List;
import java.util.Map;

/**
 * What the gateway must know of a flow's graph. It is stored in the registry as JSON.
 *
 * @param subAgents the nodes that an agent calls as tools; LangFlow mixes their output into that agent's own
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record RunPlan(Input input, List<String> subAgents, UsagePlan usage, RoutedModels models) {

    public RunPlan {
        models = requireNonNullElse(models, RoutedModels.NONE);
    }

    /** Which node gets the caller's input. */
    public enum Input {
        CHAT,
        TEXT,
        NONE
    }

    /** For a row that has no run plan yet. All reported usage is charged, and marked as an estimate. */
    public static final RunPlan UNKNOWN = new RunPlan(
            Input.CHAT, List.of(), new UsagePlan(0, Map.of(), List.of(), List.of(), true), RoutedModels.NONE);

    static RunPlan of(Graph graph, List<Tweak> tweaks, RoutedModels models) {
        List<String> subAgents = graph.nodes().stream()
                .filter(node -> UsagePlanner.callsModel(graph, node)
                        && graph.outOf(node).stream().anyMatch(Edge::carriesTool))
                .map(Node::id)
                .sorted()
                .toList();
        return new RunPlan(input(graph, tweaks), subAgents, UsagePlanner.plan(graph), models);
    }

    private static Input input(Graph graph, List<Tweak> tweaks) {
        if (graph.nodes().stream().anyMatch(node -> node.is("ChatInput"))) {
            return Input.CHAT;
        }
        List<Node> texts =
                graph.nodes().stream().filter(node -> node.is("TextInput")).toList();
        if (texts.size() != 1) {
            return Input.NONE;
        }
        Node text = texts.get(0);
        boolean isSet = graph.isConnected(text, "input_value")
                || text.field("input_value").variable().isPresent()
                || tweaks.stream()
                        .anyMatch(tweak -> tweak.nodeId().equals(text.id())
                                && tweak.field().equals("input_value"));
        return isSet ? Input.NONE : Input.TEXT;
    }
}
