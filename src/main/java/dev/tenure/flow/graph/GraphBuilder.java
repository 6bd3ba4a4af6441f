package dev.tenure.flow.graph;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes the {@link Graph} of an export that {@link FlowReader} has checked. */
public final class GraphBuilder {
    private static final Pattern CLASS = Pattern.compile("(?m)^class (\\w+)\\(\\w*(?:Component|Node)\\b");
    private static final Set<String> MODEL_TYPES = Set.of("LanguageModel", "Embeddings");

    /** LangFlow runs these with a field {@code model}, which exports from before its version 1.8 lack. */
    private static final Set<String> WITH_MODEL_FIELD = Set.of(
            "Agent",
            "LanguageModelComponent",
            "EmbeddingModel",
            "StructuredOutput",
            "SmartRouter",
            "ToolCallingAgent",
            "OpenAIToolsAgent",
            "XMLAgent",
            "SQLAgent");

    /** A field or an output of a node. */
    private record Port(String nodeId, String name) {}

    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, JsonNode> groups = new HashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    private GraphBuilder() {}

    public static Graph build(JsonNode data) {
        var builder = new GraphBuilder();
        builder.add(data, "");
        return new Graph(builder.nodes, List.copyOf(builder.edges));
    }

    private void add(JsonNode data, String container) {
        for (int index = 0; index < data.path("nodes").size(); index++) {
            JsonNode item = data.path("nodes").get(index);
            JsonNode settings = item.at("/data/node");
            String pointer = container + "/nodes/" + index + "/data/node";
            if (settings.at("/flow/data").isObject()) {
                add(settings.at("/flow/data"), pointer + "/flow/data");
                addGroup(item.path("id").asText(), settings, pointer);
            } else {
                addNode(item, container, pointer);
            }
        }
        for (int index = 0; index < data.path("edges").size(); index++) {
            addEdge(data.path("edges").get(index), container + "/edges/" + index);
        }
    }

    private void addNode(JsonNode item, String container, String pointer) {
        String id = item.path("id").asText();
        String type = item.at("/data/type").asText();
        JsonNode settings = item.at("/data/node");
        List<String> classes = CLASS.matcher(settings.at("/template/code/value").asText())
                .results()
                .map(match -> match.group(1))
                .toList();
        String component = ComponentAllowList.nameOf(type);
        Map<String, Field> fields = fields(settings, pointer);
        if (WITH_MODEL_FIELD.contains(component)) {
            fields.putIfAbsent(
                    "model",
                    new Field(
                            "model",
                            MissingNode.getInstance(),
                            true,
                            false,
                            false,
                            false,
                            false,
                            List.of(pointer + "/template/model")));
        }
        nodes.put(
                id,
                new Node(
                        id,
                        type,
                        component,
                        settings.path("display_name").asText(type),
                        classes,
                        container,
                        texts(settings.path("base_classes")),
                        fields));
    }

    private void addGroup(String id, JsonNode settings, String pointer) {
        groups.put(id, settings);
        fields(settings, pointer).forEach((name, ofGroup) -> {
            Port port = field(new Port(id, name));
            nodes.computeIfPresent(
                    port.nodeId(),
                    (memberId, member) ->
                            member.with(port.name(), member.field(port.name()).overriddenBy(ofGroup)));
        });
    }

    private void addEdge(JsonNode edge, String pointer) {
        JsonNode from = edge.at("/data/sourceHandle");
        JsonNode to = edge.at("/data/targetHandle");
        Port source =
                output(new Port(edge.path("source").asText(), from.path("name").asText()));
        Port target = field(
                to.has("proxy") && groups.containsKey(edge.path("target").asText())
                        ? new Port(to.at("/proxy/id").asText(), ExportedNode.proxiedName(to))
                        : new Port(
                                edge.path("target").asText(),
                                to.path("fieldName").asText()));
        if (nodes.containsKey(source.nodeId()) && nodes.containsKey(target.nodeId())) {
            edges.add(new Edge(
                    source.nodeId(),
                    source.name(),
                    target.nodeId(),
                    target.name(),
                    namesAModel(texts(from.path("output_types"))),
                    pointer));
        }
    }

    private Port field(Port port) {
        return resolve(port, (group, name) -> group.path("template").path(name).path("proxy"), "field");
    }

    private Port output(Port port) {
        return resolve(
                port,
                (group, name) -> group.path("outputs")
                        .valueStream()
                        .filter(output -> output.path("name").asText().equals(name))
                        .map(output -> output.path("proxy"))
                        .findFirst()
                        .orElse(MissingNode.getInstance()),
                "name");
    }

    /** Follows a group's port to the member that it refers to. The step limit stops a cycle of proxies. */
    private Port resolve(Port start, BiFunction<JsonNode, String, JsonNode> proxyOf, String nameKey) {
        Port port = start;
        for (int step = 0; step < groups.size() && groups.get(port.nodeId()) instanceof ObjectNode group; step++) {
            JsonNode proxy = proxyOf.apply(group, port.name());
            port = new Port(proxy.path("id").asText(), proxy.path(nameKey).asText());
        }
        return port;
    }

    private static Map<String, Field> fields(JsonNode settings, String pointer) {
        Map<String, Field> fields = new TreeMap<>();
        settings.path("template").forEachEntry((name, json) -> {
            if (json.isObject() && !name.equals("code")) {
                fields.put(
                        name,
                        Field.read(
                                json,
                                pointer + "/template/" + name.replace("~", "~0").replace("/", "~1")));
            }
        });
        return fields;
    }

    static boolean namesAModel(Set<String> types) {
        return types.stream().anyMatch(MODEL_TYPES::contains);
    }

    private static Set<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).collect(Collectors.toUnmodifiableSet());
    }
}
