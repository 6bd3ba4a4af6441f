package dev.tenure.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.flow.graph.Field;
import dev.tenure.flow.graph.FlowReader;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.GraphBuilder;
import dev.tenure.flow.graph.Tweak;
import dev.tenure.flow.graph.TweakTargets;
import dev.tenure.flow.model.FieldEdit;
import dev.tenure.input.Digest;
import dev.tenure.input.Document;
import dev.tenure.input.Documents;
import dev.tenure.input.InputException;
import dev.tenure.input.InvalidSpecException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A checked and cleaned LangFlow export: its JSON, and a parsed graph without the components' code. */
public final class Flow {
    /** A ConfigMap holds 1 MiB. */
    static final int MAX_BYTES = 1_000_000;

    private static final String PATH = "spec.flow";
    private static final String FILE_START = "{\"name\":\"agent\",\"access_type\":\"PRIVATE\",\"data\":";

    private final String json;
    private final String digest;
    private final TweakTargets tweakTargets;
    private final Graph graph;
    private final boolean namesRouterVariable;

    /** Agents with equal edits share one rewritten flow. An entry lasts as long as an agent refers to it. */
    private final Cache<List<FieldEdit>, Flow> rewrites =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

    private Flow(FlowReader export) {
        json = FILE_START + export.cleaned() + "}";
        if (!UTF_8.newEncoder().canEncode(json)) {
            throw invalid("it holds half of a Unicode surrogate pair, which LangFlow cannot load");
        }
        if (json.getBytes(UTF_8).length > MAX_BYTES) {
            throw invalid("it is larger than " + MAX_BYTES + " bytes, even without notes and white space");
        }
        digest = Digest.of(json);
        tweakTargets = new TweakTargets(export.nodes());
        graph = GraphBuilder.build(export.cleaned());
        namesRouterVariable = RouterVariables.areNamedIn(json);
    }

    /** Throws {@link InvalidSpecException} with reason {@code InvalidFlow}. */
    public static Flow parse(byte[] export) {
        return read(() -> Documents.parse("flow", export));
    }

    /** Throws {@link InvalidSpecException} with reason {@code InvalidFlow}. */
    public static Flow parse(String export) {
        return read(() -> Documents.parse("flow", export));
    }

    /** The flow as an export, with no white space. */
    public String json() {
        return json;
    }

    /** SHA-256 in hex; the same whatever the export's white space, encoding, name and notes. */
    public String digest() {
        return digest;
    }

    /** Throws {@link InvalidSpecException} with reason {@code NeedsDedicatedRuntime} if it is unsafe to share. */
    public void checkShareable(Set<String> extraComponents) {
        SharingCheck.check(graph, extraComponents);
    }

    /** The nodes and edges alone, as JSON. */
    public String graphJson() {
        return json.substring(FILE_START.length(), json.length() - 1);
    }

    /** The variables that the flow uses as keys or passwords. */
    public Set<String> secretVariables() {
        return variables((name, field) -> field.secret());
    }

    /** The variables that the flow uses as addresses. */
    public Set<String> addressVariables() {
        return variables((name, field) -> name.matches("(?i).*(url|uri|endpoint|api_base|host|proxy).*"));
    }

    Graph graph() {
        return graph;
    }

    List<Tweak> resolve(Map<String, Map<String, JsonNode>> tweaks) {
        return resolve(tweaks, Set.of());
    }

    List<Tweak> resolve(Map<String, Map<String, JsonNode>> tweaks, Set<String> withModel) {
        return tweakTargets.resolve(tweaks, withModel);
    }

    boolean namesRouterVariable() {
        return namesRouterVariable;
    }

    Flow rewritten(List<FieldEdit> edits) {
        return edits.isEmpty()
                ? this
                : rewrites.get(edits, key -> {
                    JsonNode export = Documents.parse("flow", json).get(0).tree();
                    edits.forEach(edit -> edit.applyTo((ObjectNode) export.get("data")));
                    return parse(export.toString());
                });
    }

    private Set<String> variables(BiPredicate<String, Field> which) {
        return graph.nodes().stream()
                .flatMap(node -> node.fields().entrySet().stream())
                .filter(field -> which.test(field.getKey(), field.getValue()))
                .flatMap(field -> field.getValue().variable().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Flow flow && digest.equals(flow.digest);
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }

    @Override
    public String toString() {
        return "Flow[" + digest + "]";
    }

    private static Flow read(Supplier<List<Document>> source) {
        try {
            List<Document> documents = source.get();
            if (documents.size() != 1) {
                throw invalid(documents.isEmpty() ? "it is empty" : "it holds several documents; export one flow");
            }
            return new Flow(FlowReader.read(documents.get(0)));
        } catch (InputException e) {
            throw invalid((e.line() > 0 ? "line " + e.line() + ": " : "") + e.problem());
        }
    }

    private static InvalidSpecException invalid(String problem) {
        return new InvalidSpecException("InvalidFlow", PATH, "The flow is not usable: " + problem);
    }
}
