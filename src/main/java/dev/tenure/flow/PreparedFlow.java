package dev.tenure.flow;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.graph.Tweak;
import dev.tenure.flow.model.ModelBinding;
import dev.tenure.input.InvalidSpecException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A flow as one agent runs it.
 *
 * @param flow what the runtime is given: the export, rewritten so that the agent's variables reach its models
 * @param tweaks what each run sends, with values of their fields' types
 * @param warnings the parts of the agent's spec or flow that have no effect, or work only in part
 */
public record PreparedFlow(
        Flow flow, Map<String, Map<String, JsonNode>> tweaks, RunPlan runPlan, List<String> warnings) {
    /** For a flow that uses its own models. */
    public static PreparedFlow of(Flow export, Map<String, Map<String, JsonNode>> written, Set<String> variables) {
        return of(RoutedFlow.of(export, written, null, null), variables);
    }

    /**
     * Throws {@link InvalidSpecException} for anything that would fail every run. Missing models and variables are
     * checked last, so a caller that gets one of those errors knows that the other checks passed.
     *
     * @param agentVariables the names of the variables that each run has, apart from the model router's
     */
    public static PreparedFlow of(RoutedFlow routed, Set<String> agentVariables) {
        Flow export = routed.flow();
        Set<String> variables = new HashSet<>(agentVariables);
        if (routed.models().any()) {
            variables.addAll(List.of(RoutedModels.URL_VARIABLE, RoutedModels.TOKEN_VARIABLE));
        }
        List<Tweak> tweaks = export.resolve(routed.tweaks()).stream()
                .map(tweak -> TweakValues.checked(tweak, export.graph()))
                .toList();
        Graph graph = export.graph().with(tweaks);
        List<Node> running = graph.running();
        List<String> warnings = new ArrayList<>(routed.warnings());
        for (Tweak tweak : tweaks) {
            PromptTweakCheck.check(tweak, graph.node(tweak.nodeId()));
            TweakValues.warning(tweak, graph, running).ifPresent(warnings::add);
        }
        for (Node node : running) {
            NodeChecks.requireNoPause(graph, node);
            NodeChecks.checkRequiredInput(graph, node).ifPresent(warnings::add);
        }
        var binding = new ModelBinding(export.graph(), graph, variables);
        running.forEach(binding::bind);
        warnings.addAll(binding.warnings());

        Flow flow = export.rewritten(binding.edits());
        List<Tweak> sent =
                tweaks.stream().filter(tweak -> !binding.replaces(tweak)).toList();
        Graph rewritten = flow.graph().with(sent);
        running.forEach(node -> NodeChecks.requireVariables(graph, node, variables));
        RunPlan plan = RunPlan.of(rewritten, sent, routed.models());
        if (plan.input() == RunPlan.Input.NONE) {
            warnings.add(
                    "The caller's input is ignored: the flow has no Chat Input, and not exactly one Text Input that is free to take it");
        }
        return new PreparedFlow(flow, byNode(sent), plan, List.copyOf(warnings));
    }

    /** Skips the checks for a version that has already served calls, perhaps under an earlier release. */
    public static PreparedFlow served(Flow flow, Map<String, Map<String, JsonNode>> tweaks, RoutedModels models) {
        List<Tweak> resolved = flow.resolve(tweaks);
        return new PreparedFlow(flow, tweaks, RunPlan.of(flow.graph().with(resolved), resolved, models), List.of());
    }

    static Map<String, Map<String, JsonNode>> byNode(List<Tweak> tweaks) {
        Map<String, Map<String, JsonNode>> byNode = new TreeMap<>();
        tweaks.forEach(tweak ->
                byNode.computeIfAbsent(tweak.key(), key -> new TreeMap<>()).put(tweak.writtenField(), tweak.value()));
        return byNode;
    }
}
