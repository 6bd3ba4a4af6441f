package dev.tenure.flow.model;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.flow.graph.Field;
import dev.tenure.flow.graph.Node;
import dev.tenure.flow.model.FieldEdit.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The node that is added to a flow to call the model router in place of one of its models. */
public final class RouterClient {
    public static final String URL_VARIABLE = "TENURE_MODEL_URL";
    public static final String TOKEN_VARIABLE = "TENURE_MODEL_TOKEN";

    /** The fields whose values are copied from the original node. */
    static final Set<String> SETTINGS = Set.of(
            "temperature",
            "max_tokens",
            "max_output_tokens",
            "seed",
            "json_mode",
            "max_retries",
            "dimensions",
            "chunk_size");

    /** The router has tried other providers already. These retries are for a gateway that is being replaced. */
    private static final Value RETRIES = new Value("int", IntNode.valueOf(2), false);

    private RouterClient() {}

    public static boolean embeds(Node node) {
        return node.is("EmbeddingModel")
                && node.field("api_key")
                        .variable()
                        .filter(TOKEN_VARIABLE::equals)
                        .isPresent();
    }

    /** @param tweaked the node of that use, with the agent's tweaks applied */
    static FieldEdit.ConnectModel connect(ModelUse use, Node tweaked, String id, String neutralName) {
        Map<String, Value> fields = new HashMap<>();
        fields.put("api_key", Value.variable(TOKEN_VARIABLE));
        fields.put("max_retries", RETRIES);
        String type;
        if (use.kind() == ModelKind.LANGUAGE) {
            type = ModelVendor.OPENAI_CLIENT.type();
            fields.putAll(languageFields(use.node(), tweaked, neutralName));
        } else {
            type = use.kind().genericComponent;
            fields.putAll(embeddingFields(neutralName));
        }
        if (use.replacesNode()) {
            copy(tweaked, "max_retries", fields);
        }
        if (use.replacesNode() && use.kind() == ModelKind.EMBEDDING) {
            List.of("dimensions", "chunk_size").forEach(name -> copy(tweaked, name, fields));
        }
        return new FieldEdit.ConnectModel(tweaked.container(), tweaked.id(), use.field(), id, type, use.kind(), fields);
    }

    private static Map<String, Value> languageFields(Node exported, Node tweaked, String neutralName) {
        Map<String, Value> fields = new HashMap<>();
        fields.put("model_name", Value.text(neutralName));
        fields.put(ModelVendor.OPENAI_CLIENT.addressField(), Value.variable(URL_VARIABLE));
        Stream.of("max_tokens", "max_output_tokens")
                .map(tweaked::field)
                .filter(limit -> limit.shown()
                        && (limit.value().asLong() > 0 || limit.variable().isPresent()))
                .findFirst()
                .ifPresent(limit -> fields.put("max_tokens", Value.of(limit)));

        // The component always sends a seed and a temperature. A null in extra_body leaves each to the provider.
        ObjectNode arguments = JsonNodeFactory.instance.objectNode();
        ObjectNode body = arguments.putObject("extra_body");
        // The editor's default seed is 1, so only another one was chosen.
        if (tweaked.field("seed").value().asLong() <= 1 || !copy(tweaked, "seed", fields)) {
            body.putNull("seed");
        }
        if (choseReasoningModel(exported) || !copy(tweaked, "temperature", fields)) {
            body.putNull("temperature");
        }
        Field jsonMode = tweaked.field("json_mode");
        if (jsonMode.shown() && jsonMode.value().asBoolean()) {
            body.putObject("response_format").put("type", "json_object");
        }
        fields.put("model_kwargs", new Value("dict", arguments, false));
        return fields;
    }

    /** For this vendor LangFlow sends text. For OpenAI it sends token ids, and downloads tiktoken's table first. */
    private static Map<String, Value> embeddingFields(String neutralName) {
        return Map.of(
                "model",
                new Value("model", new ModelChoice(neutralName, "OpenAI Compatible", false).toJson(), false),
                "api_base",
                Value.variable(URL_VARIABLE));
    }

    /** LangFlow sends no temperature to such a model, so the one in the export was never in use. */
    private static boolean choseReasoningModel(Node exported) {
        return ModelChoice.of(exported, exported, Set.of())
                .filter(ModelChoice::reasoning)
                .isPresent();
    }

    private static boolean copy(Node from, String name, Map<String, Value> to) {
        boolean isSet = !from.field(name).isBlank();
        if (isSet) {
            to.put(name, Value.of(from.field(name)));
        }
        return isSet;
    }
}
