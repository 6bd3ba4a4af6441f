package dev.tenure.flow.model;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.graph.Tweak;
import dev.tenure.flow.model.FieldEdit.Value;
import dev.tenure.input.InvalidSpecException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Computes the edits that pass an agent's API keys and base URLs to its model nodes. In LangFlow a field reads a
 * variable only if it is bound to it, and most model nodes have no field for a base URL.
 */
public final class ModelBinding {
    /** The editor's default values for an address field. */
    private static final Set<String> DEFAULT_ADDRESSES =
            Set.of("https://api.anthropic.com", "https://api.openai.com/v1", "http://localhost:11434");

    /** A placeholder for servers that need no key, because the client library requires one. */
    private static final String NO_KEY = "no-key";

    private final Graph exported;
    private final Graph tweaked;
    private final Set<String> variables;
    private final List<FieldEdit> edits = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Set<String>> editedFields = new HashMap<>();

    public ModelBinding(Graph exported, Graph tweaked, Set<String> variables) {
        this.exported = exported;
        this.tweaked = tweaked;
        this.variables = variables;
    }

    /** Throws {@link InvalidSpecException} if the node has no model, or the agent lacks the model's key or address. */
    public void bind(Node node) {
        if (node.field("model").type().equals("model")) {
            bindChosenModel(node);
        } else {
            ModelVendor.ownComponent(node).ifPresent(own -> {
                bindKey(node, own.keyField(), own.vendor());
                bindAddress(node, own.addressField(), own.vendor());
            });
        }
    }

    public List<FieldEdit> edits() {
        return List.copyOf(edits);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Whether an edit has taken the place of this tweak, which would otherwise undo it. */
    public boolean replaces(Tweak tweak) {
        return editedFields.getOrDefault(tweak.nodeId(), Set.of()).contains(tweak.field());
    }

    private void bindChosenModel(Node node) {
        if (tweaked.isConnected(node, "model") || !node.field("model").shown() || needsNoModel(node)) {
            return;
        }
        boolean predatesModelField =
                exported.node(node.id()).field("model").value().isMissingNode();
        Edge oldEdge = tweaked.into(node).stream()
                .filter(edge -> edge.field().matches("llm|agent_llm"))
                .findFirst()
                .orElse(null);
        if (predatesModelField && oldEdge != null) {
            set(node, "model", new Value("model", TextNode.valueOf(""), false));
            edits.add(new FieldEdit.MoveModelEdge(node.container(), node.id(), oldEdge.field()));
            return;
        }
        boolean chosenAtRunTime = ModelChoice.OVERRIDES.stream()
                .anyMatch(name -> tweaked.isConnected(node, name)
                        || node.field(name).variable().isPresent());
        ModelChoice choice =
                ModelChoice.of(node, exported.node(node.id()), variables).orElse(null);
        if (choice == null && !chosenAtRunTime) {
            throw new InvalidSpecException(
                    "ModelNotChosen",
                    "spec.flow",
                    "Node %s has nothing chosen in its field \"model\"; choose a model in the editor and export again, or tweak the field with a model's name"
                            .formatted(node.label()));
        }
        ModelVendor vendor =
                choice == null ? null : ModelVendor.named(choice.vendor()).orElse(null);
        if (choice == null || vendor == null) {
            return;
        }
        bindKey(node, "api_key", vendor);
        if (predatesModelField || node.field("model").value().isTextual()) {
            set(node, "model", new Value("model", choice.toJson(), false));
        }
        if (node.is("EmbeddingModel")) {
            bindAddress(node, choice.vendor().equals("Ollama") ? "ollama_base_url" : "api_base", vendor);
        } else if (needsClient(node, vendor)) {
            connectClient(node, choice, vendor, chosenAtRunTime);
        }
    }

    /** The Guardrails component can work without a model. */
    private static boolean needsNoModel(Node node) {
        return node.is("GuardrailValidatorV2") && node.field("model").isBlank();
    }

    private void bindKey(Node node, String field, ModelVendor vendor) {
        if (!node.field(field).exists()
                || !tweaked.isUnset(node, field)
                || vendor.keyVariable().isEmpty()) {
            return;
        }
        if (variables.contains(vendor.keyVariable())) {
            set(node, field, Value.variable(vendor.keyVariable()));
        } else if (!vendor.selfHosted()) {
            throw node.missingVariable(field, vendor.keyVariable());
        }
    }

    private void bindAddress(Node node, String field, ModelVendor vendor) {
        if (node.field(field).exists() && !hasOwnAddress(node, field) && hasAddressVariable(node, field, vendor)) {
            set(node, field, Value.variable(vendor.addressVariable()));
        }
    }

    private boolean needsClient(Node node, ModelVendor vendor) {
        boolean namesOllama = vendor.names().contains("Ollama") && hasOwnAddress(node, "ollama_base_url");
        return !namesOllama && (oldAddress(node, vendor).isPresent() || hasAddressVariable(node, "model", vendor));
    }

    /** An Agent node in an older export has an address field that LangFlow no longer reads. */
    private static Optional<Value> oldAddress(Node node, ModelVendor vendor) {
        return Optional.ofNullable(vendor.client())
                .map(client -> node.field(client.addressField()))
                .filter(field -> !field.isBlank() && !DEFAULT_ADDRESSES.contains(field.text()))
                .map(Value::of);
    }

    private boolean hasOwnAddress(Node node, String field) {
        return tweaked.isConnected(node, field)
                || !(node.field(field).isBlank()
                        || DEFAULT_ADDRESSES.contains(node.field(field).text()));
    }

    private boolean hasAddressVariable(Node node, String field, ModelVendor vendor) {
        if (vendor.selfHosted() && !variables.contains(vendor.addressVariable())) {
            throw node.missingVariable(field, vendor.addressVariable());
        }
        return variables.contains(vendor.addressVariable());
    }

    private void connectClient(Node node, ModelChoice choice, ModelVendor vendor, boolean chosenAtRunTime) {
        ModelVendor.Client client = vendor.client();
        if (client == null || chosenAtRunTime || tweaked.isConnected(node, "api_key")) {
            warnings.add(
                    "The variable %s does not reach node %s; connect a model component to its field \"model\" in the editor"
                            .formatted(vendor.addressVariable(), node.label()));
            return;
        }
        Map<String, Value> fields = new HashMap<>();
        fields.put("model_name", Value.text(choice.name()));
        fields.put(client.addressField(), oldAddress(node, vendor).orElse(Value.variable(vendor.addressVariable())));
        fields.put("api_key", key(node, vendor));
        // The client always sends a temperature, and 1 is the default of the vendors' APIs.
        fields.put(
                "temperature",
                choice.reasoning() || node.field("temperature").isBlank()
                        ? new Value("slider", IntNode.valueOf(1), false)
                        : Value.of(node.field("temperature")));
        if (node.field("max_tokens").value().asLong() > 0) {
            fields.put("max_tokens", Value.of(node.field("max_tokens")));
        }
        if (!node.field("stream").isBlank()) {
            fields.put("stream", Value.of(node.field("stream")));
        }
        edits.add(new FieldEdit.ConnectModel(
                node.container(),
                node.id(),
                "model",
                FieldEdit.ConnectModel.idFor(node.id()),
                client.type(),
                ModelKind.LANGUAGE,
                fields));
        // A node rejects a connected model while one of these fields names another model.
        ModelChoice.OVERRIDES.stream()
                .filter(name -> !node.field(name).isBlank())
                .forEach(name -> set(node, name, Value.text("")));
    }

    private Value key(Node node, ModelVendor vendor) {
        if (!node.field("api_key").isBlank()) {
            return Value.of(node.field("api_key"));
        } else if (variables.contains(vendor.keyVariable())) {
            return Value.variable(vendor.keyVariable());
        }
        return Value.text(vendor.keyVariable().isEmpty() ? "" : NO_KEY);
    }

    private void set(Node node, String field, Value value) {
        edits.add(new FieldEdit.SetField(node.field(field).pointers(), value));
        editedFields.computeIfAbsent(node.id(), id -> new HashSet<>()).add(field);
    }
}
