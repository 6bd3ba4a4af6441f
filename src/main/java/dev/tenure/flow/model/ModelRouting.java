package dev.tenure.flow.model;

import static dev.tenure.input.MessageText.quote;

import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.graph.Tweak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Computes the edits that send a flow's models through the model router. Each {@link ModelUse} loses its own choice of
 * model, key and address, and is connected to a {@link RouterClient}.
 */
public final class ModelRouting {
    /** The fields by whose tweak an agent names another model for one node, the first of them winning. */
    private static final List<String> NAMING_FIELDS = List.of("model", "model_name", "model_id");

    /** The fields that choose or reach a model, beside {@code model}, in a node that is not itself a model. */
    private static final Set<String> CONNECTION_FIELDS = Set.of(
            "model_name",
            "provider",
            "agent_llm",
            "api_key",
            "openai_api_base",
            "base_url",
            "ollama_base_url",
            "base_url_ibm_watsonx",
            "project_id");

    /** The fields that every language model component has. */
    private static final Set<String> COMMON_FIELDS = Set.of("input_value", "system_message", "stream");

    /** The fields of vendors' components that shape an answer, and are not carried over. */
    private static final List<String> LOST_FIELDS = List.of(
            "model_kwargs", "additional_model_fields", "top_p", "top_k", "stop_tokens", "stop_sequence", "system");

    private final Graph tweaked;
    private final String idSuffix;
    private final List<Tweak> remainingTweaks;
    private final List<String> removed = new ArrayList<>();
    private final List<FieldEdit> additions = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<ModelKind, Map<String, String>> names = new EnumMap<>(ModelKind.class);

    /**
     * @param exportDigest goes into the id of each added node. An export cannot hold its own digest, so none of its
     *     edges, groups or tweaks can refer to a node that has the run's token
     */
    public ModelRouting(Graph exported, List<Tweak> tweaks, String exportDigest) {
        this.tweaked = exported.with(tweaks);
        this.idSuffix = exportDigest.substring(0, 16);
        this.remainingTweaks = new ArrayList<>(tweaks);
    }

    /** Each use has a neutral name of its own, so that the flow stays the same whichever models the agent names. */
    public void route(ModelUse use, String model) {
        Node node = tweaked.node(use.node().id());
        Map<String, String> ofKind = names.computeIfAbsent(use.kind(), kind -> new TreeMap<>());
        String neutralName = (use.kind() == ModelKind.LANGUAGE ? "model-" : "embedding-") + (ofKind.size() + 1);
        List<Tweak> taken = remainingTweaks.stream()
                .filter(tweak -> tweak.nodeId().equals(node.id()) && drops(use, tweak.field()))
                .toList();
        remainingTweaks.removeAll(taken);
        Optional<Tweak> naming = taken.stream()
                .filter(tweak -> namingFields(use).contains(tweak.field()))
                .min(Comparator.comparingInt(tweak -> namingFields(use).indexOf(tweak.field())));
        ofKind.put(neutralName, naming.map(ModelRouting::modelName).orElse(model));
        taken.stream()
                .filter(tweak -> !naming.equals(Optional.of(tweak)) && !RouterClient.SETTINGS.contains(tweak.field()))
                .forEach(tweak -> warnings.add(tweak.subject() + " has no effect: the node uses the model router"));
        warnOfLostSettings(use);

        removeOwnChoice(use);
        if (use.replacesNode()) {
            additions.add(new FieldEdit.MakeGeneric(node.container(), node.id(), use.kind()));
        }
        additions.add(new FieldEdit.AddModelField(node.container(), node.id(), use.field()));
        String id = FieldEdit.ConnectModel.idFor(node.id()) + "-" + neutralName + "-" + idSuffix;
        additions.add(RouterClient.connect(use, node, id, neutralName));
    }

    public List<FieldEdit> edits() {
        return Stream.concat(
                        Stream.of(new FieldEdit.Unbind(setAtRunTime()), new FieldEdit.Remove(List.copyOf(removed))),
                        additions.stream())
                .toList();
    }

    /** The tweaks of fields that the rewritten flow still has. */
    public List<Tweak> remainingTweaks() {
        return List.copyOf(remainingTweaks);
    }

    /** For each neutral name, the model that it stands for. */
    public Map<String, String> names(ModelKind kind) {
        return names.getOrDefault(kind, Map.of());
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static boolean drops(ModelUse use, String field) {
        if (use.replacesNode()) {
            return use.kind() == ModelKind.EMBEDDING || !COMMON_FIELDS.contains(field);
        }
        return field.equals(use.field()) || (use.field().equals("model") && CONNECTION_FIELDS.contains(field));
    }

    private static List<String> namingFields(ModelUse use) {
        return use.field().equals("model") ? NAMING_FIELDS : List.of(use.field());
    }

    private static String modelName(Tweak tweak) {
        String name = tweak.value().asText().strip();
        if (!name.matches("[!-~]{1,128}")) {
            throw tweak.invalid("must be the name of a model that the router offers, of up to 128 characters");
        }
        return name;
    }

    private void removeOwnChoice(ModelUse use) {
        use.node().fields().forEach((name, field) -> {
            if (drops(use, name)) {
                removed.addAll(field.pointers());
            }
        });
        tweaked.into(use.node()).stream()
                .filter(edge -> !edge.field().isEmpty() && drops(use, edge.field()))
                .map(Edge::pointer)
                .forEach(removed::add);
    }

    private void warnOfLostSettings(ModelUse use) {
        Node node = use.node();
        Set<String> lost = new LinkedHashSet<>();
        if (use.replacesNode()) {
            LOST_FIELDS.stream().filter(name -> !tweaked.isUnset(node, name)).forEach(lost::add);
        }
        if (use.field().equals("model")) {
            tweaked.into(node).stream()
                    .map(Edge::field)
                    .filter(name -> RouterClient.SETTINGS.contains(name) || NAMING_FIELDS.contains(name))
                    .forEach(lost::add);
        }
        lost.forEach(name -> warnings.add("The field %s of node %s has no effect: it does not reach the model router"
                .formatted(quote(name), node.label())));
    }

    /** If one of these fields were bound, a text that is made during the run could name the run's token. */
    private List<String> setAtRunTime() {
        return tweaked.nodes().stream()
                .flatMap(node -> node.fields().keySet().stream()
                        .filter(name -> tweaked.isConnected(node, name) || takesCallersInput(node, name))
                        .flatMap(name -> node.field(name).pointers().stream()))
                .toList();
    }

    private static boolean takesCallersInput(Node node, String field) {
        return field.equals("input_value")
                && (node.is("ChatInput")
                        || (node.is("TextInput") && node.field(field).variable().isEmpty()));
    }
}
