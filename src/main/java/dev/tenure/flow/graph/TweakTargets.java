package dev.tenure.flow.graph;

import static dev.tenure.input.MessageText.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that tweaks may set. LangFlow itself silently ignores an unknown name. */
public final class TweakTargets {
    private static final Set<String> CODE = Set.of(
            "code",
            "allow_dangerous_code",
            "function_code",
            "python_code",
            "tool_code",
            "filter_instruction",
            "global_imports");
    private static final Set<String> HISTORY = Set.of("session_id", "context_id", "user_id", "flow_id");
    private static final Set<String> OTHER_FLOWS = Set.of("flow_name", "flow_name_selected", "flow_id_selected");
    private static final Set<String> SQL = Set.of("database_url", "query");

    /** @param refusals why a field cannot be tweaked, for those that cannot */
    private record Target(
            String id, String displayName, Map<String, Destination> fields, Map<String, String> refusals) {
        Target withField(String name) {
            Map<String, Destination> more = new HashMap<>(fields);
            more.putIfAbsent(name, new Destination(id, name));
            return new Target(id, displayName, more, refusals);
        }
    }

    /** The node and field that a tweak sets, after following group proxies. */
    private record Destination(String nodeId, String field) {}

    private final List<Target> targets;

    /** Tweaks reach the members of a group only through the group's own fields. */
    public TweakTargets(List<ExportedNode> topLevel) {
        targets = topLevel.stream().map(TweakTargets::target).toList();
    }

    /**
     * Throws {@link InvalidSpecException} for a tweak that names nothing or is unsafe.
     *
     * @param withModel the ids of nodes that take a tweak of {@code model} even if they have no such field
     */
    public List<Tweak> resolve(Map<String, Map<String, JsonNode>> tweaks, Set<String> withModel) {
        List<Tweak> resolved = new ArrayList<>();
        tweaks.forEach((nodeName, values) -> {
            Target found = find(nodeName, "spec.tweaks." + nodeName);
            Target target = withModel.contains(found.id) ? found.withField("model") : found;
            if (values != null) {
                values.forEach((field, value) -> resolved.add(resolve(target, nodeName, field, value)));
            }
        });
        return resolved;
    }

    private static Tweak resolve(Target target, String nodeName, String field, @Nullable JsonNode value) {
        String path = "spec.tweaks." + nodeName + "." + field;
        String subject = "field " + quote(field) + " of node " + quote(nodeName);
        String refusal = target.refusals.get(field);
        if (refusal != null) {
            throw invalid(path, "The " + subject + " cannot be tweaked: " + refusal);
        }
        Destination destination = target.fields.get(field);
        if (destination == null) {
            throw invalid(
                    path, "There is no " + subject + "; " + MessageText.suggestion(field, target.fields.keySet()));
        }
        if (value == null || !(value.isTextual() || value.isNumber() || value.isBoolean())) {
            throw invalid(path, "The tweak of " + subject + " must be a string, a number or a boolean");
        }
        return new Tweak(nodeName, field, destination.nodeId(), destination.field(), value);
    }

    private Target find(String name, String path) {
        List<Target> found =
                targets.stream().filter(target -> target.id.equals(name)).toList();
        if (found.isEmpty()) {
            found = targets.stream()
                    .filter(target -> target.displayName.equals(name))
                    .toList();
        }
        if (found.isEmpty()) {
            List<String> known = targets.stream()
                    .flatMap(target -> Stream.of(target.id, target.displayName))
                    .distinct()
                    .toList();
            throw invalid(path, "The flow has no node " + quote(name) + "; " + MessageText.suggestion(name, known));
        }
        if (found.size() > 1) {
            throw invalid(
                    path,
                    "Several nodes are called " + quote(name) + "; name one by its id: "
                            + MessageText.list(found.stream().map(Target::id).toList()));
        }
        return found.get(0);
    }

    private static Target target(ExportedNode node) {
        Map<String, Destination> fields = new HashMap<>();
        Map<String, String> refusals = new HashMap<>();
        for (Map.Entry<String, JsonNode> field : node.template().properties()) {
            if (field.getValue().isObject()) {
                String name = field.getKey();
                refusal(node, name)
                        .ifPresentOrElse(
                                why -> refusals.put(name, why), () -> fields.put(name, destination(node, name)));
            }
        }
        return new Target(node.id(), node.displayName(), Map.copyOf(fields), Map.copyOf(refusals));
    }

    private static Destination destination(ExportedNode node, String name) {
        JsonNode field = node.template().path(name);
        return node.proxied(field)
                .map(member -> destination(member, ExportedNode.proxiedName(field)))
                .orElse(new Destination(node.id(), name));
    }

    private static Optional<String> refusal(ExportedNode node, String name) {
        JsonNode field = node.template().path(name);
        String type = field.path("type").asText();
        if (CODE.contains(name) || type.equals("code") || type.equals("mcp")) {
            return Optional.of("it decides what code runs");
        }
        if (HISTORY.contains(name)) {
            return Optional.of("it decides whose chat history is used");
        }
        if (OTHER_FLOWS.contains(name)) {
            return Optional.of("it selects another flow");
        }
        if (type.equals("file") || name.equals("save_to_file")) {
            return Optional.of("it reaches the server's disk");
        }
        if (node.type().equals("SQLComponent") && SQL.contains(name)) {
            return Optional.of("LangFlow rejects every run that tweaks it");
        }
        if (field.path("load_from_db").asBoolean()
                && field.path("value").asText().startsWith("TENURE_")) {
            return Optional.of(
                    "it is bound to the variable " + quote(field.path("value").asText()));
        }
        if (!node.members().isEmpty() && node.proxied(field).isEmpty()) {
            return Optional.of("it belongs to no member of the group");
        }
        return node.proxied(field).flatMap(member -> refusal(member, ExportedNode.proxiedName(field)));
    }

    private static InvalidSpecException invalid(String path, String message) {
        return new InvalidSpecException("InvalidTweak", path, message);
    }
}
