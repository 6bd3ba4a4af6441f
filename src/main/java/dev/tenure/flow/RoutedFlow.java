package dev.tenure.flow;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.flow.graph.Tweak;
import dev.tenure.flow.model.ModelKind;
import dev.tenure.flow.model.ModelRouting;
import dev.tenure.flow.model.ModelUse;
import dev.tenure.input.InvalidSpecException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An export whose models go through the model router, as far as the agent asks for that. It is the first step towards
 * a {@link PreparedFlow}, and has the components that will run.
 *
 * @param tweaks the agent's tweaks, less those that the rewriting has used up
 */
public record RoutedFlow(
        Flow flow, Map<String, Map<String, JsonNode>> tweaks, RoutedModels models, List<String> warnings) {

    /** With neither model, flow and tweaks are unchanged. Throws {@link InvalidSpecException}. */
    public static RoutedFlow of(
            Flow export,
            Map<String, Map<String, JsonNode>> written,
            @Nullable String model,
            @Nullable String embeddingModel) {
        Map<ModelKind, String> wanted = new EnumMap<>(ModelKind.class);
        wanted.computeIfAbsent(ModelKind.LANGUAGE, kind -> model);
        wanted.computeIfAbsent(ModelKind.EMBEDDING, kind -> embeddingModel);
        List<ModelUse> uses = wanted.isEmpty() ? List.of() : ModelUse.find(export.graph(), wanted.keySet());
        List<String> warnings = new ArrayList<>();
        for (ModelKind kind : wanted.keySet()) {
            if (uses.stream().noneMatch(use -> use.kind() == kind)) {
                warnings.add(kind.specField + " has no effect: the flow runs no " + kind.noun);
            }
        }
        if (uses.isEmpty()) {
            return new RoutedFlow(export, written, RoutedModels.NONE, List.copyOf(warnings));
        }

        List<Tweak> tweaks = export.resolve(written, modelNodes(uses)).stream()
                .map(tweak -> TweakValues.checked(tweak, export.graph()))
                .toList();
        RouterVariables.requireUnused(export, tweaks);
        var routing = new ModelRouting(export.graph(), tweaks, export.digest());
        uses.forEach(use -> routing.route(use, Objects.requireNonNull(wanted.get(use.kind()))));
        warnings.addAll(routing.warnings());
        return new RoutedFlow(
                export.rewritten(routing.edits()),
                PreparedFlow.byNode(routing.remainingTweaks()),
                new RoutedModels(routing.names(ModelKind.LANGUAGE), routing.names(ModelKind.EMBEDDING)),
                List.copyOf(warnings));
    }

    /** Vendors' components call their field for the model by many names, and some have none. */
    private static Set<String> modelNodes(List<ModelUse> uses) {
        return uses.stream()
                .filter(use -> use.field().equals("model"))
                .map(use -> use.node().id())
                .collect(Collectors.toSet());
    }
}
