package dev.tenure.local.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A model's answer in OpenAI's two forms: one body, or a stream with a chunk for each word. */
public record Completion(String model, String text, List<ToolCall> toolCalls, int inputTokens, int outputTokens) {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Pattern AFTER_A_SPACE = Pattern.compile("(?<= )");

    public record ToolCall(String id, String name, String arguments) {}

    public Completion(String model, String text, int inputTokens, int outputTokens) {
        this(model, text, List.of(), inputTokens, outputTokens);
    }

    /** In the form that the request asks for. */
    public ModelServer.Reply replyTo(JsonNode request) {
        return request.path("stream").asBoolean() ? ModelServer.Reply.stream(chunks()) : ModelServer.Reply.json(body());
    }

    public ObjectNode body() {
        ObjectNode body = envelope("chat.completion");
        ObjectNode message = choice(body, finishReason()).putObject("message").put("role", "assistant");
        message.put("content", toolCalls.isEmpty() ? text : null);
        toolCalls.forEach(
                call -> describe(message.withArrayProperty("tool_calls").addObject(), call, call.arguments()));
        return withUsage(body);
    }

    /** The role, the words, the finish reason, and last the usage. */
    public List<ObjectNode> chunks() {
        var chunks = new ArrayList<ObjectNode>();
        addDelta(chunks, null).put("role", "assistant").put("content", "");
        words(text).forEach(word -> addDelta(chunks, null).put("content", word));
        for (int index = 0; index < toolCalls.size(); index++) {
            describe(addToolDelta(chunks, index), toolCalls.get(index), "");
            for (String word : words(toolCalls.get(index).arguments())) {
                addToolDelta(chunks, index).putObject("function").put("arguments", word);
            }
        }
        addDelta(chunks, finishReason());
        chunks.add(withUsage(envelope("chat.completion.chunk")));
        return chunks;
    }

    private String finishReason() {
        return toolCalls.isEmpty() ? "stop" : "tool_calls";
    }

    private ObjectNode addToolDelta(List<ObjectNode> chunks, int index) {
        return addDelta(chunks, null).putArray("tool_calls").addObject().put("index", index);
    }

    private ObjectNode addDelta(List<ObjectNode> chunks, @Nullable String finishReason) {
        ObjectNode chunk = envelope("chat.completion.chunk");
        chunks.add(chunk);
        return choice(chunk, finishReason).putObject("delta");
    }

    private ObjectNode envelope(String object) {
        ObjectNode envelope = JSON.objectNode()
                .put("id", "chatcmpl-1")
                .put("object", object)
                .put("created", 1_700_000_000)
                .put("model", model);
        envelope.putArray("choices");
        return envelope;
    }

    private ObjectNode withUsage(ObjectNode envelope) {
        envelope.putObject("usage")
                .put("prompt_tokens", inputTokens)
                .put("completion_tokens", outputTokens)
                .put("total_tokens", inputTokens + outputTokens);
        return envelope;
    }

    private static ObjectNode choice(ObjectNode envelope, @Nullable String finishReason) {
        return envelope.withArrayProperty("choices").addObject().put("index", 0).put("finish_reason", finishReason);
    }

    private static void describe(ObjectNode entry, ToolCall call, String arguments) {
        entry.put("id", call.id())
                .put("type", "function")
                .putObject("function")
                .put("name", call.name())
                .put("arguments", arguments);
    }

    private static List<String> words(String text) {
        return AFTER_A_SPACE.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
    }
}
