package dev.tenure.gateway.models.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.registry.usage.ModelTokens;
import dev.tenure.routing.ProviderDefinition;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a provider has answered so far, in one body or in the chunks of a stream. */
public final class Answer {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(64)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** A platform's provider may name its account, its files or its prices in other fields. */
    private static final Set<String> RELAYED_FIELDS =
            Set.of("id", "object", "created", "choices", "data", "system_fingerprint");

    private static final int MAX_SAMPLE_CHARS = 8 * 1024;

    private final byte[] head;
    private final boolean relaysAllFields;
    private final TextSample text = new TextSample(MAX_SAMPLE_CHARS);
    private final List<JsonField> fields = new ArrayList<>(6);
    private @Nullable ReportedUsage usage;
    private boolean hasItems;
    private boolean hasToolCalls;
    private boolean hasContent;
    private int finishedChoices;

    /** {@code model} is the name that the caller asked for, which replaces the provider's own. */
    public Answer(String model, ProviderDefinition provider) {
        this.head = ("{\"model\":" + JsonField.quote(model)).getBytes(UTF_8);
        this.relaysAllFields = provider.owner() != null;
    }

    /** Reads a whole answer that is not streamed. Throws a {@link ProviderException}. */
    public void readBody(Held body) {
        read(body.bytes(), 0, body.length());
        if (!hasItems) {
            throw ProviderException.error("its answer is empty");
        }
    }

    /** The body that {@link #readBody} read, as the caller gets it. */
    public Buffer relayBody(Held body, ModelRoute route, ModelTokens tokens) {
        Buffer out = Buffer.buffer(body.length() + head.length + 256);
        relay(out, body.bytes());
        return out.appendString(",\"usage\":" + usageJson(route, tokens) + "}");
    }

    /** Whether any text, reasoning, tool call or finish reason has arrived. */
    public boolean hasContent() {
        return hasContent;
    }

    int finishedChoices() {
        return finishedChoices;
    }

    @Nullable
    ReportedUsage usage() {
        return usage;
    }

    TextSample text() {
        return text;
    }

    /** Whether the last chunk had choices. */
    boolean hasItems() {
        return hasItems;
    }

    /** Whether the last chunk had tool calls. */
    boolean hasToolCalls() {
        return hasToolCalls;
    }

    /** Appends the last chunk or body without its usage, and without its closing brace. */
    void relay(Buffer out, byte[] json) {
        out.appendBytes(head);
        for (JsonField field : fields) {
            field.appendTo(out, json);
        }
    }

    /** The start of a chunk that has the last chunk's id and time, and no choices. */
    Buffer emptyChunk(byte[] json) {
        Buffer out = Buffer.buffer(256).appendBytes(head);
        fields.stream()
                .filter(field -> field.name().equals("id") || field.name().equals("created"))
                .forEach(field -> field.appendTo(out, json));
        return out.appendString(",\"object\":\"chat.completion.chunk\",\"choices\":[]");
    }

    String usageJson(ModelRoute route, ModelTokens tokens) {
        StringBuilder json =
                new StringBuilder(200).append("{\"prompt_tokens\":").append(tokens.input());
        if (route == ModelRoute.CHAT) {
            json.append(",\"completion_tokens\":").append(tokens.output());
            json.append(",\"prompt_tokens_details\":{\"cached_tokens\":")
                    .append(tokens.cached())
                    .append('}');
            if (usage != null && usage.reasoning() >= 0) {
                json.append(",\"completion_tokens_details\":{\"reasoning_tokens\":")
                        .append(Math.min(usage.reasoning(), tokens.output()))
                        .append('}');
            }
        }
        return json.append(",\"total_tokens\":")
                .append(tokens.total())
                .append(tokens.estimated() ? ",\"estimated\":true}" : "}")
                .toString();
    }

    /** Reads one chunk or body. Throws a {@link ProviderException} if it is malformed or reports an error. */
    void read(byte[] json, int offset, int length) {
        fields.clear();
        hasItems = false;
        hasToolCalls = false;
        // Jackson would also read UTF-16, whose fields could not be copied as bytes.
        if (length < 2 || json[offset] == 0 || json[offset + 1] == 0 || json[offset] < 0) {
            throw malformed();
        }
        try (JsonParser parser = JSON.createParser(json, offset, length)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                // Gemini sends its errors inside an array.
                throw parser.currentToken() == JsonToken.START_ARRAY ? reportedError() : malformed();
            }
            parser.nextToken();
            for (int start = offset + JsonInput.offset(parser); parser.currentToken() == JsonToken.FIELD_NAME; ) {
                String name = parser.currentName();
                boolean relayed = readField(name, parser);
                parser.nextToken();
                int next = offset + JsonInput.offset(parser);
                if (relayed && fields.size() < 64) {
                    fields.add(JsonField.before(next, name, start, json));
                }
                start = next;
            }
        } catch (IOException e) {
            throw malformed();
        }
    }

    private boolean readField(String name, JsonParser parser) throws IOException {
        JsonToken value = parser.nextToken();
        if (name.equals("error") && value != JsonToken.VALUE_NULL) {
            throw reportedError();
        } else if (name.equals("usage") && value == JsonToken.START_OBJECT) {
            ReportedUsage reported = ReportedUsage.read(parser);
            usage = reported.prompt() > 0 || reported.total() > 0 || reported.completion() > 0 ? reported : usage;
        } else if (name.equals("choices") && value == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                readChoice(parser);
            }
        } else if (name.equals("data") && value == JsonToken.START_ARRAY) {
            for (; parser.nextToken() != JsonToken.END_ARRAY; parser.skipChildren()) {
                hasItems = true;
            }
        } else {
            parser.skipChildren();
        }
        return relaysAllFields ? !name.equals("model") && !name.equals("usage") : RELAYED_FIELDS.contains(name);
    }

    private void readChoice(JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw malformed();
        }
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT && (field.equals("delta") || field.equals("message"))) {
                hasItems = true;
                readMessage(parser);
            } else if (value == JsonToken.VALUE_STRING && field.equals("finish_reason") && parser.getTextLength() > 0) {
                if (parser.getText().equals("error")) {
                    throw reportedError();
                }
                hasItems = true;
                hasContent = true;
                finishedChoices++;
            } else if (value != JsonToken.VALUE_NULL && field.equals("error")) {
                throw reportedError();
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readMessage(JsonParser parser) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (value == JsonToken.VALUE_STRING && !field.equals("role")) {
                hasContent |= text.add(parser);
            } else if (value.isStructStart() && (field.equals("tool_calls") || field.equals("function_call"))) {
                hasToolCalls |= readCalls(parser) && field.equals("tool_calls");
            } else {
                parser.skipChildren();
            }
        }
    }

    /** Takes the names and arguments of tool calls as text, and returns whether there is any call. */
    private boolean readCalls(JsonParser parser) throws IOException {
        boolean any = false;
        for (int depth = 1; depth > 0; ) {
            JsonToken token = parser.nextToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            any |= token == JsonToken.FIELD_NAME;
            if (token == JsonToken.VALUE_STRING
                    && ("arguments".equals(parser.currentName()) || "name".equals(parser.currentName()))) {
                text.add(parser);
            }
        }
        hasContent |= any;
        return any;
    }

    private static ProviderException reportedError() {
        return ProviderException.error("it reported an error in its answer");
    }

    private static ProviderException malformed() {
        return ProviderException.error("its answer is not valid JSON");
    }
}
