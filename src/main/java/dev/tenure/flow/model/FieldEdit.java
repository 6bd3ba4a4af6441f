package dev.tenure.flow.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.flow.graph.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One change to a flow's graph. Edits are values, so that agents with equal edits share one rewritten flow. */
public sealed interface FieldEdit {
    void applyTo(ObjectNode graph);

    /** A field's value: a literal, or the name of a variable. */
    record Value(String type, JsonNode value, boolean bound) {
        static Value variable(String name) {
            return new Value("str", TextNode.valueOf(name), true);
        }

        static Value text(String text) {
            return new Value("str", TextNode.valueOf(text), false);
        }

        static Value of(Field field) {
            return new Value(field.type(), field.value(), field.bound());
        }

        private ObjectNode writeTo(ObjectNode field) {
            return field.put("show", true).put("load_from_db", bound).set("value", value);
        }
    }

    record SetField(List<String> pointers, Value value) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            pointers.forEach(pointer ->
                    value.writeTo(graph.withObject(pointer)).putIfAbsent("type", TextNode.valueOf(value.type())));
        }
    }

    /** Redirects the edges that end at one of the target's fields to its field {@code model}. */
    record MoveModelEdge(String container, String target, String field) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            for (JsonNode edge : graph.at(container).path("edges")) {
                if (edge.path("target").asText().equals(target)
                        && edge.at("/data/targetHandle") instanceof ObjectNode handle
                        && handle.path("fieldName").asText().equals(field)) {
                    handle.put("fieldName", "model");
                }
            }
        }
    }

    /** Deletes the fields or edges at these pointers. It comes after all edits that address an edge by its pointer. */
    record Remove(List<String> pointers) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            // Every pointer is followed first, because a removal shifts the later items of a list.
            Set<JsonNode> unwanted = Collections.newSetFromMap(new IdentityHashMap<>());
            Set<JsonNode> holders = Collections.newSetFromMap(new IdentityHashMap<>());
            for (String pointer : pointers) {
                unwanted.add(graph.at(pointer));
                holders.add(graph.at(pointer.substring(0, pointer.lastIndexOf('/'))));
            }
            for (JsonNode holder : holders) {
                if (holder instanceof ContainerNode<?> container) {
                    container.removeIf(unwanted::contains);
                }
            }
        }
    }

    /** Stops LangFlow from reading these fields, or the cells of these tables, as names of variables. */
    record Unbind(List<String> pointers) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            for (String pointer : pointers) {
                unbind(graph.at(pointer));
                graph.at(pointer).path("table_schema").forEach(Unbind::unbind);
            }
        }

        private static void unbind(JsonNode fieldOrColumn) {
            if (fieldOrColumn instanceof ObjectNode object && object.has("load_from_db")) {
                object.put("load_from_db", false);
            }
        }
    }

    /** Gives a node an empty field for a model, which an edge can then fill. */
    record AddModelField(String container, String target, String field) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            new Value("model", TextNode.valueOf(""), false)
                    .writeTo(dataOf(graph, container, target)
                            .withObject("/node/template")
                            .putObject(field)
                            .put("type", "model"));
        }
    }

    /** Turns a vendor's component into LangFlow's generic one, which has the same outputs. */
    record MakeGeneric(String container, String target, ModelKind kind) implements FieldEdit {
        @Override
        public void applyTo(ObjectNode graph) {
            ObjectNode node = dataOf(graph, container, target)
                    .put("type", kind.genericComponent)
                    .withObjectProperty("node");
            // The metadata names the vendor's module and class.
            node.remove("metadata");
            describe(node, kind.outputs);
        }
    }

    /** Adds a node of the given id and type that supplies a model, and connects it to a field of the target. */
    record ConnectModel(
            String container,
            String target,
            String field,
            String id,
            String type,
            ModelKind kind,
            Map<String, Value> fields)
            implements FieldEdit {
        /** LangFlow treats a node whose id contains "chat" or "webhook" as an input or an output. */
        static String idFor(String target) {
            return "Model-for-" + target.replaceAll("(?i)(c)(hat)|(w)(ebhook)", "$1$3-$2$4");
        }

        @Override
        public void applyTo(ObjectNode graph) {
            ObjectNode holder = (ObjectNode) graph.at(container);
            addNode(holder.withArrayProperty("nodes").addObject());
            ObjectNode handles = holder.withArrayProperty("edges")
                    .addObject()
                    .put("source", id)
                    .put("target", target)
                    .putObject("data");
            handles.putObject("sourceHandle")
                    .put("dataType", type)
                    .put("id", id)
                    .put("name", kind.modelOutput().name())
                    .putArray("output_types")
                    .add(kind.modelOutput().type());
            handles.putObject("targetHandle")
                    .put("fieldName", field)
                    .put("id", target)
                    .put("type", "model")
                    .putArray("inputTypes")
                    .add(kind.modelOutput().type());
        }

        private void addNode(ObjectNode item) {
            ObjectNode node = item.put("id", id)
                    .put("type", "genericNode")
                    .putObject("data")
                    .put("id", id)
                    .put("type", type)
                    .putObject("node")
                    .put("display_name", id);
            ObjectNode template = describe(node, List.of(kind.modelOutput()));
            new TreeMap<>(fields)
                    .forEach((name, value) ->
                            value.writeTo(template.putObject(name).put("type", value.type())));
        }
    }

    /** Writes what LangFlow needs of every component, and returns the node's template. */
    private static ObjectNode describe(ObjectNode node, List<ModelKind.Output> outputs) {
        ArrayNode classes = node.putArray("base_classes");
        ArrayNode written = node.putArray("outputs");
        for (ModelKind.Output output : outputs) {
            classes.add(output.type());
            written.addObject()
                    .put("name", output.name())
                    .put("method", output.method())
                    .putArray("types")
                    .add(output.type());
        }
        ObjectNode template = node.withObjectProperty("template").put("_type", "Component");
        // LangFlow replaces the code with its own, and only requires that there is some.
        template.putObject("code").put("type", "code").put("show", true).put("value", "#");
        return template;
    }

    private static ObjectNode dataOf(ObjectNode graph, String container, String nodeId) {
        return graph.at(container)
                .path("nodes")
                .valueStream()
                .filter(item -> item.path("id").asText().equals(nodeId))
                .findFirst()
                .orElseThrow()
                .withObjectProperty("data");
    }
}
