package dev.tenure.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.input.Document;
import dev.tenure.input.InputException;
import dev.tenure.input.MessageText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Processes a document in the API server's order: drop nulls, fill in defaults, check the structure, run the CEL rules.
 * A JSON Schema validator would only check the structure. Messages quote no value, since it may be a secret.
 */
final class SchemaCheck {
    private static final int MAX_ERRORS = 100;

    private final Document document;
    private final CelRules rules;
    private final List<InputException> errors = new ArrayList<>();
    private int malformed;

    SchemaCheck(Document document, CelRules rules) {
        this.document = document;
        this.rules = rules;
    }

    List<InputException> errors() {
        return errors;
    }

    /** Changes the value in place, to what the API server would store. */
    void value(String path, JsonNode value, JsonNode schema) {
        int malformedBefore = malformed;
        switch (schema.path("type").asText()) {
            case "object" -> object(path, value, schema);
            case "array" -> array(path, value, schema);
            case "integer" -> integer(path, value, schema);
            case "number" -> number(path, value, schema);
            case "boolean" -> require(value.isBoolean(), path, "write true or false, without quotes");
            case "string" -> string(path, value, schema);
            default -> length(path, value, schema);
        }
        // CEL rules assume a valid structure, so they run only if nothing below is malformed.
        if (malformed == malformedBefore) {
            for (JsonNode rule : schema.path("x-kubernetes-validations")) {
                if (!rules.holds(rule.path("rule").asText(), value)) {
                    addError(
                            path + rule.path("fieldPath").asText(),
                            rule.path("message").asText());
                }
            }
        }
    }

    private void object(String path, JsonNode value, JsonNode schema) {
        if (!require(value.isObject(), path, "write a mapping of keys to values")) {
            return;
        }
        ObjectNode object = (ObjectNode) value;
        JsonNode known = schema.path("properties");
        boolean open = schema.has("additionalProperties");
        object.properties().removeIf(field -> field.getValue().isNull() && (open || known.has(field.getKey())));
        for (Map.Entry<String, JsonNode> field : known.properties()) {
            if (field.getValue().has("default")) {
                object.putIfAbsent(
                        field.getKey(), field.getValue().get("default").deepCopy());
            }
        }
        if (!atMost(schema.path("maxProperties"), object.size(), path, "entries")) {
            return;
        }
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            String key = field.getKey();
            if (open || known.has(key)) {
                value(path + "." + key, field.getValue(), open ? schema.get("additionalProperties") : known.get(key));
            } else {
                List<String> names =
                        known.propertyStream().map(Map.Entry::getKey).toList();
                require(false, path + "." + key, "unknown field; " + MessageText.suggestion(key, names));
            }
        }
        for (JsonNode name : schema.path("required")) {
            require(object.has(name.asText()), path + "." + name.asText(), "required, but missing");
        }
    }

    private void array(String path, JsonNode list, JsonNode schema) {
        if (!require(list.isArray(), path, "write a list")
                || !atMost(schema.path("maxItems"), list.size(), path, "items")) {
            return;
        }
        String key = schema.at("/x-kubernetes-list-map-keys/0").asText();
        Set<JsonNode> seen = new HashSet<>();
        for (int i = 0; i < list.size(); i++) {
            String itemPath = path + "[" + i + "]";
            JsonNode item = list.get(i);
            value(itemPath, item, schema.path("items"));
            if (!key.isEmpty() && item.has(key) && !seen.add(item.get(key))) {
                addError(
                        itemPath,
                        "another item has the " + key + " " + item.get(key).asText());
            }
        }
    }

    private void integer(String path, JsonNode number, JsonNode schema) {
        if (require(number.canConvertToExactIntegral(), path, "write a whole number, without quotes")) {
            range(path, number, schema);
        }
    }

    private void number(String path, JsonNode number, JsonNode schema) {
        if (require(
                number.isNumber(),
                path,
                "write a number such as 0.59, with a decimal point and without quotes or a currency")) {
            range(path, number, schema);
        }
    }

    private void range(String path, JsonNode number, JsonNode schema) {
        JsonNode min = schema.path("minimum");
        JsonNode max = schema.path("maximum");
        require(
                Double.isFinite(number.doubleValue())
                        && number.decimalValue().compareTo(min.decimalValue()) >= 0
                        && number.decimalValue().compareTo(max.decimalValue()) <= 0,
                path,
                "write a number from " + min + " to " + max);
    }

    private void string(String path, JsonNode text, JsonNode schema) {
        if (schema.has("enum")) {
            List<String> choices =
                    schema.get("enum").valueStream().map(JsonNode::asText).toList();
            require(choices.contains(text.asText()), path, "write one of " + MessageText.list(choices));
        } else if (require(
                text.isTextual(), path, text.isContainerNode() ? "write a string" : "write a string, in quotes")) {
            length(path, text, schema);
        }
    }

    private void length(String path, JsonNode value, JsonNode schema) {
        if (value.isTextual()) {
            atMost(
                    schema.path("maxLength"),
                    value.asText().codePointCount(0, value.asText().length()),
                    path,
                    "characters");
        }
    }

    private boolean atMost(JsonNode limit, int size, String path, String unit) {
        return require(
                limit.isMissingNode() || size <= limit.asInt(), path, "write at most " + limit.asInt() + " " + unit);
    }

    private boolean require(boolean wellFormed, String path, String advice) {
        if (!wellFormed) {
            malformed++;
            addError(path, advice);
        }
        return wellFormed;
    }

    private void addError(String path, String advice) {
        if (errors.size() < MAX_ERRORS) {
            String field = path.replaceFirst("^[.]", "");
            errors.add(document.error(field, MessageText.oneLine(field, 200) + ": " + advice));
        }
    }
}
