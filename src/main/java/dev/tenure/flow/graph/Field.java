package dev.tenure.flow.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One field of a node.
 *
 * @param shown whether the editor shows it. LangFlow ignores a hidden field
 * @param bound whether the value is the name of a variable
 * @param takesEmbeddings whether it is a model field that takes an embedding model
 * @param pointers the JSON pointers of the field: one in its node, and one in each group that exposes it
 */
public record Field(
        String type,
        JsonNode value,
        boolean shown,
        boolean bound,
        boolean secret,
        boolean required,
        boolean takesEmbeddings,
        List<String> pointers) {
    static final Field ABSENT = new Field("", MissingNode.getInstance(), false, false, false, false, false, List.of());

    static Field read(JsonNode json, String pointer) {
        String type = json.path("type").asText();
        JsonNode value = json.path("value");
        return new Field(
                type,
                type.equals("file") && isBlank(value) ? json.path("file_path") : value,
                json.path("show").asBoolean(),
                json.path("load_from_db").asBoolean(),
                json.path("password").asBoolean(),
                json.path("required").asBoolean(),
                json.path("model_type").asText().equals("embedding"),
                List.of(pointer));
    }

    /** Takes the value from the group field that refers to this one. */
    Field overriddenBy(Field ofGroup) {
        return new Field(
                type,
                ofGroup.value,
                shown,
                ofGroup.bound,
                secret,
                required,
                takesEmbeddings,
                Stream.concat(pointers.stream(), ofGroup.pointers.stream()).toList());
    }

    Field withValue(JsonNode literal) {
        return new Field(type, literal, shown, false, secret, required, takesEmbeddings, pointers);
    }

    public boolean exists() {
        return !pointers.isEmpty();
    }

    public boolean isBlank() {
        return !shown || isBlank(value);
    }

    /** The value as text, unless it is hidden or names a variable. */
    public String text() {
        return shown && !bound ? value.asText("") : "";
    }

    public Optional<String> variable() {
        return bound && !isBlank() && value.isTextual() ? Optional.of(value.asText()) : Optional.empty();
    }

    private static boolean isBlank(JsonNode value) {
        return value.isEmpty() && value.asText("").isBlank();
    }
}
