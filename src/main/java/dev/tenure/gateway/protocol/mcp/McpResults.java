package dev.tenure.gateway.protocol.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.tenure.registry.lookup.AgentSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of the methods that run no agent. */
final class McpResults {
    private static final int PAGE_SIZE = 500;
    private static final int CACHE_MILLIS = 30_000;
    private static final String INSTRUCTIONS =
            "Each tool runs one agent. To continue a conversation, pass the sessionId of its last result.";

    private static final RawValue INPUT_SCHEMA = compact("""
            {"type": "object", "required": ["input"], "additionalProperties": false, "properties": {
              "input": {"type": "string", "description": "The message for the agent."},
              "sessionId": {"type": "string", "maxLength": 256,
                "description": "Calls with the same id share a chat history. Without one, a new session starts."}}}""");

    private static final RawValue OUTPUT_SCHEMA = compact("""
            {"type": "object", "required": ["runId", "output", "sessionId", "usage"], "properties": {
              "runId": {"type": "string"}, "output": {"type": "string"}, "sessionId": {"type": "string"},
              "usage": {"type": "object", "properties": {
                "inputTokens": {"type": "integer"}, "outputTokens": {"type": "integer"},
                "totalTokens": {"type": "integer"}, "estimated": {"type": "boolean"}}}}}""");

    private McpResults() {}

    static ObjectNode initialize(@Nullable String wantedVersion) {
        List<String> known = Era.HANDSHAKE.versions;
        ObjectNode result = describeServer()
                .put(
                        "protocolVersion",
                        wantedVersion != null && known.contains(wantedVersion) ? wantedVersion : known.get(0));
        return result.set("serverInfo", serverInfo());
    }

    static ObjectNode discover() {
        ObjectNode result = describeServer();
        Era.STATELESS.versions.forEach(result.putArray("supportedVersions")::add);
        return cacheable(result, Era.STATELESS);
    }

    /** The cursor is the id of the last agent on the page before. */
    static ObjectNode tools(List<AgentSummary> agents, @Nullable String cursor, Era era) {
        List<AgentSummary> rest = agents.stream()
                .filter(agent -> cursor == null || agent.id().compareTo(cursor) > 0)
                .toList();
        ObjectNode result = JsonNodeFactory.instance.objectNode();
        ArrayNode tools = result.putArray("tools");
        rest.stream().limit(PAGE_SIZE).forEach(agent -> describe(agent, tools.addObject()));
        if (rest.size() > PAGE_SIZE) {
            result.put("nextCursor", rest.get(PAGE_SIZE - 1).id());
        }
        return cacheable(result, era);
    }

    private static void describe(AgentSummary agent, ObjectNode tool) {
        String title = requireNonNullElse(agent.displayName(), agent.id());
        tool.put("name", agent.id())
                .put("title", title)
                .put(
                        "description",
                        requireNonNullElse(
                                agent.description(),
                                "Sends a message to the agent " + title + ", and returns its answer."))
                .putRawValue("inputSchema", INPUT_SCHEMA)
                .putRawValue("outputSchema", OUTPUT_SCHEMA);
    }

    private static ObjectNode describeServer() {
        ObjectNode result = JsonNodeFactory.instance.objectNode().put("instructions", INSTRUCTIONS);
        result.putObject("capabilities").putObject("tools");
        return result;
    }

    private static ObjectNode serverInfo() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", "tenure")
                .put("title", "Tenure")
                .put("version", "v1");
    }

    /** What a caller sees depends on its credential, so no shared cache may keep it. */
    private static ObjectNode cacheable(ObjectNode result, Era era) {
        if (era == Era.STATELESS) {
            result.put("resultType", "complete").put("ttlMs", CACHE_MILLIS).put("cacheScope", "private");
            result.putObject("_meta").set("io.modelcontextprotocol/serverInfo", serverInfo());
        }
        return result;
    }

    private static RawValue compact(String json) {
        return new RawValue(json.replaceAll("\\n *", " "));
    }
}
