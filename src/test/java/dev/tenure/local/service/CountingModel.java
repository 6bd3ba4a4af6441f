package dev.tenure.local.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.local.service.ModelServer.Reply;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * OpenAI's API on loopback. Each call is answered at once. A chat call counts as 100 tokens in and 10 out, and an
 * embeddings call as one token for each word.
 */
public final class CountingModel implements AutoCloseable {
    public static final int TOKENS_PER_CALL = 110;
    public static final String KEY = "sk-of-the-counting-model";

    /** The names in its list of models. It answers calls for any name. */
    public static final String CHAT_MODEL = "counting";

    public static final String EMBEDDING_MODEL = "counting-embeddings";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<JsonNode> calls = new CopyOnWriteArrayList<>();
    private final List<JsonNode> embeddingCalls = new CopyOnWriteArrayList<>();
    private final AtomicLong embeddingTokens = new AtomicLong();
    private final AtomicInteger numbers = new AtomicInteger();
    private final ModelServer server = new ModelServer(0, KEY);

    public CountingModel() {
        server.serve("/v1/chat/completions", this::chat);
        server.serve("/v1/embeddings", this::embed);
        server.serve("/v1/models", call -> Reply.models(CHAT_MODEL, EMBEDDING_MODEL));
    }

    public String url() {
        return server.url() + "/v1";
    }

    /** The entry of an agent's spec that gives it this model's key and address. */
    public String variables() {
        return "variables: [{name: OPENAI_API_KEY, value: %s}, {name: OPENAI_BASE_URL, value: '%s'}]"
                .formatted(KEY, url());
    }

    /** The body of each chat call that had the right key. */
    public List<JsonNode> calls() {
        return List.copyOf(calls);
    }

    public List<JsonNode> embeddingCalls() {
        return List.copyOf(embeddingCalls);
    }

    /** The tokens of all calls, for chat and for embeddings. */
    public long tokens() {
        return (long) calls.size() * TOKENS_PER_CALL + embeddingTokens.get();
    }

    private Reply embed(JsonNode call) {
        ObjectNode response = WordEmbeddings.response(call);
        embeddingCalls.add(call);
        embeddingTokens.addAndGet(response.at("/usage/total_tokens").asLong());
        return Reply.json(response);
    }

    private Reply chat(JsonNode call) {
        calls.add(call);
        ObjectNode message = message(call, numbers.incrementAndGet());
        return call.path("stream").asBoolean()
                ? Reply.stream(List.of(completion("delta", message), withUsage(completion(null, message))))
                : Reply.json(withUsage(completion("message", message)));
    }

    /** It fills in a schema if asked to, and calls a sub-agent once. It calls no other tool, as those reach out. */
    private static ObjectNode message(JsonNode call, int number) {
        ObjectNode message = JSON.createObjectNode().put("role", "assistant");
        JsonNode tool = call.at("/tools/0/function");
        JsonNode schema = call.at("/response_format/json_schema/schema");
        boolean forced = !call.path("tool_choice").isMissingNode()
                && !call.path("tool_choice").asText().equals("auto");
        boolean delegates = tool.path("name").asText().startsWith("Call_Agent")
                && !call.path("messages").findValuesAsText("role").contains("tool");
        if (forced || delegates) {
            JsonNode arguments = example(tool.path("parameters"), tool.path("parameters"));
            message.putArray("tool_calls")
                    .addObject()
                    .put("index", 0)
                    .put("id", "call-" + number)
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool.path("name").asText())
                    .put("arguments", arguments.toString());
            return message;
        }
        return message.put(
                "content", schema.isObject() ? example(schema, schema).toString() : "answer" + number);
    }

    private static JsonNode example(JsonNode schema, JsonNode root) {
        if (schema.has("$ref") || schema.has("anyOf")) {
            return example(
                    schema.has("$ref") ? root.at(schema.get("$ref").asText().substring(1)) : schema.at("/anyOf/0"),
                    root);
        }
        return switch (schema.path("type").asText()) {
            case "object" -> {
                ObjectNode object = JSON.createObjectNode();
                schema.path("properties").forEachEntry((name, property) -> object.set(name, example(property, root)));
                yield object;
            }
            case "array" -> JSON.createArrayNode().add(example(schema.path("items"), root));
            case "integer", "number" -> IntNode.valueOf(1);
            case "boolean" -> BooleanNode.TRUE;
            default -> TextNode.valueOf("text");
        };
    }

    private static ObjectNode completion(@Nullable String choiceField, ObjectNode message) {
        ObjectNode completion = JSON.createObjectNode().put("id", "c").put("model", "m");
        ArrayNode choices = completion.putArray("choices");
        if (choiceField != null) {
            choices.addObject().put("index", 0).put("finish_reason", "stop").set(choiceField, message);
        }
        return completion;
    }

    private static ObjectNode withUsage(ObjectNode completion) {
        completion
                .putObject("usage")
                .put("prompt_tokens", 100)
                .put("completion_tokens", 10)
                .put("total_tokens", TOKENS_PER_CALL);
        return completion;
    }

    @Override
    public void close() {
        server.close();
    }
}
