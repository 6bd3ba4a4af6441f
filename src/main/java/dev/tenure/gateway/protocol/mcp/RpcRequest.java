package dev.tenure.gateway.protocol.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The parts of a JSON-RPC message that the gateway uses. Ids and tokens are kept as JSON, to be sent back unchanged. */
final class RpcRequest {
    static final String VERSION_KEY = "io.modelcontextprotocol/protocolVersion";
    static final String CAPABILITIES_KEY = "io.modelcontextprotocol/clientCapabilities";

    private static final int MAX_TEXT_LENGTH = 256;

    final Held body;
    final ToolArguments arguments = new ToolArguments();

    /** Null for a notification. */
    @Nullable
    String id;

    String method = "";

    @Nullable
    String toolName;

    @Nullable
    String cursor;

    @Nullable
    String progressToken;

    /** The version that {@code initialize} asks for. */
    @Nullable
    String wantedVersion;

    /** The version in {@code _meta}, where the newer protocol has it in every request. */
    @Nullable
    String version;

    boolean hasCapabilities;

    private boolean isJsonRpc;
    private boolean isResponse;

    RpcRequest(Held body) {
        this.body = body;
    }

    /** Throws an {@link RpcException} or an {@link ApiException}. The id is set if it had been read by then. */
    RpcRequest parse() {
        JsonInput.read(body, this::read);
        if (!isJsonRpc || (method.isEmpty() && !isResponse)) {
            throw new RpcException(RpcException.INVALID_REQUEST, "A request needs \"jsonrpc\": \"2.0\" and a method");
        }
        return this;
    }

    boolean needsAnswer() {
        return id != null && !method.isEmpty();
    }

    private RpcRequest read(JsonParser parser) throws IOException {
        JsonToken first = parser.nextToken();
        if (first != JsonToken.START_OBJECT) {
            throw new RpcException(
                    first == null ? RpcException.PARSE_ERROR : RpcException.INVALID_REQUEST,
                    "The body must be one JSON-RPC object; batches are not supported");
        }
        forEachField(parser, field -> {
            switch (field) {
                case "jsonrpc" -> isJsonRpc = "2.0".equals(text(parser));
                case "id" -> id = identifier(parser, field);
                case "method" -> method = requireNonNullElse(text(parser), "");
                case "params" -> readParams(parser);
                case "result", "error" -> isResponse = true;
                default -> {}
            }
        });
        return this;
    }

    private void readParams(JsonParser parser) throws IOException {
        forEachField(parser, field -> {
            switch (field) {
                case "name" -> toolName = text(parser);
                case "cursor" -> cursor = text(parser);
                case "protocolVersion" -> wantedVersion = text(parser);
                case "arguments" -> forEachField(parser, argument -> arguments.read(argument, parser, body));
                case "_meta" -> readMeta(parser);
                default -> {}
            }
        });
    }

    private void readMeta(JsonParser parser) throws IOException {
        forEachField(parser, field -> {
            switch (field) {
                case VERSION_KEY -> version = text(parser);
                case CAPABILITIES_KEY -> hasCapabilities = parser.currentToken() == JsonToken.START_OBJECT;
                case "progressToken" ->
                    progressToken = parser.currentToken() == JsonToken.VALUE_NULL ? null : identifier(parser, field);
                default -> {}
            }
        });
    }

    private interface FieldReader {
        void read(String name) throws IOException;
    }

    /** Calls the reader with the parser at each value of an object. Any other value counts as an empty object. */
    private static void forEachField(JsonParser parser, FieldReader reader) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                reader.read(field);
                parser.skipChildren();
            }
        }
    }

    /** Null unless the value is a short string. */
    private static @Nullable String text(JsonParser parser) throws IOException {
        return parser.currentToken() == JsonToken.VALUE_STRING && parser.getTextLength() <= MAX_TEXT_LENGTH
                ? parser.getText()
                : null;
    }

    private static String identifier(JsonParser parser, String field) throws IOException {
        String text = text(parser);
        if (text == null && parser.currentToken() != JsonToken.VALUE_NUMBER_INT) {
            throw new RpcException(
                    RpcException.INVALID_REQUEST,
                    field + " must be an integer, or a string of at most " + MAX_TEXT_LENGTH + " characters");
        }
        return text == null ? parser.getText() : '"' + EscapedText.escape(text) + '"';
    }
}
