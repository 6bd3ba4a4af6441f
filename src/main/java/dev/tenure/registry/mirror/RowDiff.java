package dev.tenure.registry.mirror;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The old and new values of what differs between two rows, as the audit log keeps them. */
public record RowDiff(String verb, @Nullable JsonNode oldValues, JsonNode newValues) {
    /** Under these paths, the audit log shows which names changed and hides the values. */
    private static final Set<String> SECRET = Set.of(
            "/apiKey",
            "/keys",
            "/serving/variables",
            "/serving/tweaks",
            "/serving/source",
            "/serving/runPlan",
            "/spec/tweaks");

    private static final JsonNode HIDDEN = TextNode.valueOf("[hidden]");

    static <R extends Row<?, R>> RowDiff between(@Nullable R before, R after) {
        JsonNode newValues = audited(after);
        if (before == null) {
            return new RowDiff(
                    after.status() == RowStatus.DELETED ? "deleted" : "created", null, conceal(newValues, ""));
        }
        JsonNode oldValues = audited(before);
        return new RowDiff(
                verb(before.status(), after.status()),
                conceal(difference(oldValues, newValues), ""),
                conceal(difference(newValues, oldValues), ""));
    }

    /** Whether the rows differ only in fields that are not audited: an agent's stall, or the first cluster id. */
    static <R extends Row<?, R>> boolean isBookkeeping(R before, R after) {
        ObjectNode expected = audited(before);
        if (before.origin().clusterId().equals(RowOrigin.UNCLAIMED)) {
            expected.withObjectProperty("origin")
                    .put("clusterId", after.origin().clusterId());
        }
        return expected.equals(audited(after));
    }

    /** A patch to a resource, with its secret values hidden. */
    public static JsonNode concealed(JsonNode patch) {
        return conceal(SqlValues.json(patch), "");
    }

    private static ObjectNode audited(Row<?, ?> row) {
        ObjectNode values = (ObjectNode) SqlValues.tree(row);
        values.remove("stall");
        return values;
    }

    private static String verb(RowStatus before, RowStatus after) {
        if (before == after) {
            return "updated";
        }
        if (before == RowStatus.DELETED) {
            return "restored";
        }
        return switch (after) {
            case ACTIVE -> "resumed";
            case SUSPENDED -> "suspended";
            case DELETED -> "deleted";
        };
    }

    /** The fields of {@code side} that are missing or different in {@code other}. An array counts as one value. */
    private static JsonNode difference(JsonNode side, JsonNode other) {
        if (!side.isObject() || !other.isObject()) {
            return side;
        }
        ObjectNode result = SqlValues.JSON.createObjectNode();
        for (var field : side.properties()) {
            JsonNode counterpart = other.path(field.getKey());
            if (!field.getValue().equals(counterpart)) {
                result.set(field.getKey(), difference(field.getValue(), counterpart));
            }
        }
        return result;
    }

    private static JsonNode conceal(JsonNode node, String path) {
        if (path.equals("/spec/variables")) {
            // A row that was edited by hand may hold values here.
            return SqlValues.tree(node.findValuesAsText("name"));
        }
        boolean secret = SECRET.contains(path);
        if (!node.isObject()) {
            return secret ? HIDDEN : node;
        }
        ObjectNode result = SqlValues.JSON.createObjectNode();
        for (var field : node.properties()) {
            result.set(field.getKey(), conceal(field.getValue(), secret ? path : path + "/" + field.getKey()));
        }
        return result;
    }
}
