package dev.tenure.flow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.input.Documents;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The test flows, and variations on them. */
public final class Exports {
    private Exports() {}

    public static ObjectNode export(String name) {
        return (ObjectNode) Documents.read(Path.of("src/test/resources/flows", name + ".json"))
                .get(0)
                .tree();
    }

    public static Flow flow(String name) {
        return Flow.parse(export(name).toString());
    }

    public static Flow changed(ObjectNode export, String pointer, Consumer<ObjectNode> change) {
        change.accept(export.withObject(pointer));
        return Flow.parse(export.toString());
    }

    /** The echo flow, with another component in place of its Chat Input. */
    public static Flow withType(String type) {
        return changed(export("echo"), "/data/nodes/0/data", data -> data.put("type", type));
    }

    /** The openai flow, with another vendor's component, a temperature of 0.5 and a limit of 55 tokens. */
    public static ObjectNode withVendor(String type) {
        ObjectNode export = export("openai");
        export.withObject("/data/nodes/1/data").put("type", type);
        ObjectNode template = export.withObject("/data/nodes/1/data/node/template");
        template.putObject("temperature")
                .put("type", "slider")
                .put("show", true)
                .put("value", 0.5);
        template.putObject("max_tokens").put("type", "int").put("show", true).put("value", 55);
        return export;
    }

    /** A flow that answers with its input and that input's vector of 8 numbers, from this embedding component. */
    public static ObjectNode withEmbeddings(String type) {
        ObjectNode export = export("embeddings");
        export.withObject("/data/nodes/1/data").put("type", type);
        return export;
    }

    /** As before LangFlow 1.8, when an Agent named a provider, or took an edge, in "agent_llm". */
    public static String older(String name) {
        ObjectNode export = export(name);
        for (JsonNode node : export.at("/data/nodes")) {
            if (node.at("/data/node/template") instanceof ObjectNode template && template.remove("model") != null) {
                template.putObject("agent_llm")
                        .put("type", "str")
                        .put("show", true)
                        .put("value", "OpenAI");
                template.putObject("model_name")
                        .put("type", "str")
                        .put("show", true)
                        .put("value", "gpt-4o-mini");
            }
        }
        return export.toString().replace("\"fieldName\":\"model\"", "\"fieldName\":\"agent_llm\"");
    }

    /** The variable flow, with its Combine Text in a group. */
    public static ObjectNode grouped() {
        return grouped(export("variable"));
    }

    /** Puts the second of three nodes into a group that shows each field with "_join" after its name. */
    public static ObjectNode grouped(ObjectNode export) {
        ArrayNode nodes = export.withArray("/data/nodes");
        ObjectNode member = (ObjectNode) nodes.remove(1);
        String id = member.get("id").asText();
        String input = export.at("/data/edges/0/data/targetHandle/fieldName").asText();
        String output = export.at("/data/edges/1/data/sourceHandle/name").asText();
        ObjectNode group = nodes.insertObject(1)
                .put("id", "Group-g")
                .put("type", "genericNode")
                .putObject("data")
                .put("id", "Group-g")
                .put("type", "GroupNode")
                .putObject("node");
        group.withArray("/flow/data/nodes").add(member);
        group.withArray("/flow/data/edges");
        member.at("/data/node/template").properties().forEach(entry -> {
            if (entry.getValue() instanceof ObjectNode field) {
                ObjectNode shown =
                        field.put("advanced", false).put("name", entry.getKey()).deepCopy();
                shown.putObject("proxy").put("id", id).put("field", entry.getKey());
                group.withObject("/template").set(entry.getKey() + "_join", shown);
            }
        });
        group.putArray("outputs")
                .addObject()
                .put("name", output)
                .putObject("proxy")
                .put("id", id)
                .put("name", output);
        export.withObject("/data/edges/0")
                .put("target", "Group-g")
                .withObject("/data/targetHandle/proxy")
                .put("id", id)
                .put("field", input);
        export.withObject("/data/edges/1").put("source", "Group-g");
        return export;
    }
}
