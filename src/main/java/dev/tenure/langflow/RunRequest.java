package dev.tenure.langflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.flow.RunPlan;
import io.vertx.core.buffer.Buffer;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;

/** The HTTP request that runs one agent's flow. Everything except the input and the session is encoded once. */
public final class RunRequest {
    private static final byte[] BEFORE_INPUT = "{\"input_request\":{\"input_value\":\"".getBytes(UTF_8);
    private static final byte[] BEFORE_SESSION = "\",\"session_id\":\"".getBytes(UTF_8);
    private static final byte[] END = "}}}".getBytes(UTF_8);

    private final String path;

    private final boolean hasVariables;

    /** Up to the last of the agent's variables, so that a run can add its own. */
    private final byte[] afterSession;

    public RunRequest(
            UUID flowId,
            Map<String, Map<String, JsonNode>> tweaks,
            Map<String, String> variables,
            RunPlan.Input input) {
        // LangFlow cancels a run when its caller disconnects only if the run is streamed.
        path = "/api/v1/run/" + flowId + "?stream=true";

        ObjectNode fixed =
                JsonNodeFactory.instance.objectNode().putPOJO("tweaks", tweaks).putPOJO("variables", variables);
        String encodedVariables = fixed.get("variables").toString();
        hasVariables = !variables.isEmpty();
        afterSession = ("\",\"input_type\":\"" + (input == RunPlan.Input.TEXT ? "text" : "chat")
                        + "\",\"output_type\":\"chat\",\"tweaks\":" + fixed.get("tweaks")
                        + "},\"context\":{\"request_variables\":"
                        + encodedVariables.substring(0, encodedVariables.length() - 1))
                .getBytes(UTF_8);
    }

    public String path() {
        return path;
    }

    public int fixedBytes() {
        return afterSession.length;
    }

    /**
     * The input and the session must be validly JSON-escaped. LangFlow does not refuse a body that it cannot parse. It
     * runs the flow in a default session, which all such callers share.
     */
    public Buffer body(byte[] input, int offset, int length, byte[] session) {
        return body(input, offset, length, session, Map.of());
    }

    /** The same with variables for this run alone. They replace variables of the agent that have the same names. */
    public Buffer body(byte[] input, int offset, int length, byte[] session, Map<String, String> runVariables) {
        byte[] end = end(runVariables);
        int fixed = BEFORE_INPUT.length + BEFORE_SESSION.length + afterSession.length;
        return Buffer.buffer(fixed + length + session.length + end.length)
                .appendBytes(BEFORE_INPUT)
                .appendBytes(input, offset, length)
                .appendBytes(BEFORE_SESSION)
                .appendBytes(session)
                .appendBytes(afterSession)
                .appendBytes(end);
    }

    private byte[] end(Map<String, String> runVariables) {
        if (runVariables.isEmpty()) {
            return END;
        }
        StringJoiner members = new StringJoiner(",", hasVariables ? "," : "", "}}}");
        runVariables.forEach((name, value) -> members.add(quoted(name) + ":" + quoted(value)));
        return members.toString().getBytes(UTF_8);
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
