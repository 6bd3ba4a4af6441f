package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A caller's parsed request. It refers to the body's bytes, which stay as they are. */
public final class ModelRequest {
    /** About the most that a provider counts for one image. */
    static final int TOKENS_PER_IMAGE = 2_000;

    private static final int MAX_MODEL_LENGTH = 256;
    private static final int MAX_FIELDS = 128;
    private static final int MAX_CHOICES = 128;
    private static final int MAX_OUTPUT_TOKENS = 100_000_000;
    private static final int MAX_EMBEDDING_INPUTS = 2_048;

    private final ModelRoute route;
    private final Held body;
    private final List<JsonField> fields = new ArrayList<>();
    private final MessageFacts messages = new MessageFacts();
    private String model = "";
    private boolean hasInput;
    private boolean stream;
    private boolean wantsUsage;
    private boolean tokenIds;
    private int maxTokens;
    private int choices = 1;

    private ModelRequest(ModelRoute route, Held body) {
        this.route = route;
        this.body = body;
    }

    /** Throws an {@link ApiException}. */
    public static ModelRequest parse(ModelRoute route, Held body) {
        return JsonInput.read(body, new ModelRequest(route, body)::read);
    }

    public ModelRoute route() {
        return route;
    }

    public String model() {
        return model;
    }

    public boolean stream() {
        return stream;
    }

    /** Whether a stream should end with a chunk that has the usage. */
    public boolean wantsUsage() {
        return wantsUsage;
    }

    /** The caller's limit on the output of each choice, or 0. */
    public int maxTokens() {
        return maxTokens;
    }

    public int choices() {
        return choices;
    }

    public Held body() {
        return body;
    }

    /** An upper bound that needs no tokenizer: a token is at least one byte. */
    public long maxInputTokens() {
        return (long) body.length() - messages.imageBytes + (long) messages.images * TOKENS_PER_IMAGE;
    }

    /** The fields that are neither null nor set by the gateway itself. */
    List<JsonField> fields() {
        return fields;
    }

    MessageFacts messages() {
        return messages;
    }

    boolean hasTokenIds() {
        return tokenIds;
    }

    private ModelRequest read(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw ApiException.invalid("body", "it must be a JSON object");
        }
        parser.nextToken();
        int start = JsonInput.offset(parser);
        for (int count = 1; parser.currentToken() == JsonToken.FIELD_NAME; count++) {
            if (count > MAX_FIELDS) {
                throw ApiException.invalid("body", "it has more than " + MAX_FIELDS + " fields");
            }
            String name = parser.currentName();
            boolean passedOn = parser.nextToken() != JsonToken.VALUE_NULL && readField(name, parser);
            parser.nextToken();
            int next = JsonInput.offset(parser);
            if (passedOn) {
                fields.add(JsonField.before(next, name, start, body.bytes()));
            }
            start = next;
        }
        if (model.isEmpty()) {
            throw ApiException.invalid("model", "it is required");
        }
        if (!hasInput) {
            throw ApiException.invalid(
                    route == ModelRoute.CHAT ? "messages" : "input", "it is required, and must not be empty");
        }
        return this;
    }

    /** Reads a field's value, and returns whether the field is passed on as it is. */
    private boolean readField(String name, JsonParser parser) throws IOException {
        if (name.equals("model")) {
            if (parser.currentToken() != JsonToken.VALUE_STRING || parser.getTextLength() > MAX_MODEL_LENGTH) {
                throw ApiException.invalid(name, "it must be a string of at most " + MAX_MODEL_LENGTH + " characters");
            }
            model = parser.getText();
            return false;
        } else if (route == ModelRoute.CHAT) {
            return readChatField(name, parser);
        } else if (name.equals("input")) {
            hasInput = readEmbeddingInput(parser);
        } else {
            parser.skipChildren();
        }
        return true;
    }

    private boolean readChatField(String name, JsonParser parser) throws IOException {
        switch (name) {
            case "stream" -> stream = flag(name, parser);
            case "stream_options" -> readStreamOptions(parser);
            case "max_tokens", "max_completion_tokens" -> {
                int given = count(name, parser, MAX_OUTPUT_TOKENS);
                maxTokens = maxTokens == 0 ? given : Math.min(maxTokens, given);
            }
            case "n" -> choices = count(name, parser, MAX_CHOICES);
            case "messages" -> {
                hasInput = messages.readMessages(parser, body.bytes());
                return true;
            }
            case "tools", "functions" -> {
                return messages.readTools(name, parser);
            }
            case "logprobs" -> {
                return flag(name, parser);
            }
            default -> {
                parser.skipChildren();
                return true;
            }
        }
        return false;
    }

    private void readStreamOptions(JsonParser parser) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw ApiException.invalid("stream_options", "it must be an object");
        }
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            wantsUsage |= parser.nextToken() == JsonToken.VALUE_TRUE && name.equals("include_usage");
            parser.skipChildren();
        }
    }

    /** Takes a text, a list of texts, a list of token ids, or a list of such lists. Returns false for an empty list. */
    private boolean readEmbeddingInput(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_STRING) {
            return true;
        }
        JsonToken kind = parser.currentToken() == JsonToken.START_ARRAY ? parser.nextToken() : JsonToken.VALUE_NULL;
        tokenIds = kind == JsonToken.VALUE_NUMBER_INT || kind == JsonToken.START_ARRAY;
        if (kind == JsonToken.VALUE_NUMBER_INT) {
            skipAll(parser, kind);
            return true;
        }
        int inputs = 0;
        for (JsonToken item = kind; item != JsonToken.END_ARRAY; item = parser.nextToken()) {
            if (item != kind || (item != JsonToken.VALUE_STRING && item != JsonToken.START_ARRAY)) {
                throw invalidInput();
            } else if (++inputs > MAX_EMBEDDING_INPUTS) {
                throw ApiException.invalid("input", "it has more than " + MAX_EMBEDDING_INPUTS + " items");
            } else if (item == JsonToken.START_ARRAY) {
                skipAll(parser, JsonToken.VALUE_NUMBER_INT);
            }
        }
        return inputs > 0;
    }

    private static void skipAll(JsonParser parser, JsonToken kind) throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken() != kind) {
                throw invalidInput();
            }
        }
    }

    private static ApiException invalidInput() {
        return ApiException.invalid("input", "it must be a string, a list of strings, or lists of token ids");
    }

    private static boolean flag(String name, JsonParser parser) {
        if (!parser.currentToken().isBoolean()) {
            throw ApiException.invalid(name, "it must be true or false");
        }
        return parser.currentToken() == JsonToken.VALUE_TRUE;
    }

    private static int count(String name, JsonParser parser, int max) throws IOException {
        double value = parser.currentToken().isNumeric() ? parser.getDoubleValue() : 0;
        if (value < 1 || value > max || value != Math.rint(value)) {
            throw ApiException.invalid(name, "it must be a whole number from 1 to " + max);
        }
        return (int) value;
    }
}
