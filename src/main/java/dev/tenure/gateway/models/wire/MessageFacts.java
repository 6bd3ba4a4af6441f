package dev.tenure.gateway.models.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.input.MessageText;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What a chat request's messages and tools contain that not every provider may get. */
final class MessageFacts {
    /** Clients send a model's earlier answer back with these fields. They do not change the next answer. */
    static final Set<String> ECHOED_FIELDS =
            Set.of("annotations", "id", "parsed", "reasoning", "reasoning_content", "reasoning_details");

    static final Set<String> MESSAGE_FIELDS =
            Set.of("role", "content", "name", "tool_calls", "tool_call_id", "function_call", "refusal");

    private static final Set<String> PART_TYPES = Set.of("text", "image_url", "refusal");
    private static final byte[] INLINE = "\"data:".getBytes(UTF_8);
    private static final int MAX_EXTRAS = 32;
    private static final int MAX_NAME_LENGTH = 64;

    /** The names of nonstandard fields, and of types of parts and tools, each with the place of its first use. */
    final Map<String, String> extras = new LinkedHashMap<>(0);

    int count;
    int images;
    int imageBytes;
    boolean remoteImages;
    boolean tools;
    boolean names;
    boolean echoedFields;

    /** Returns false if there is no message. */
    boolean readMessages(JsonParser parser, byte[] body) throws IOException {
        require(parser, JsonToken.START_ARRAY, "messages", "it must be a list");
        for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
            require(parser, JsonToken.START_OBJECT, "messages", "each message must be an object");
            boolean hasRole = false;
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                JsonToken value = parser.nextToken();
                hasRole |= value == JsonToken.VALUE_STRING && field.equals("role");
                names |= field.equals("name");
                if (field.equals("content")) {
                    readContent(parser, body);
                } else if (!MESSAGE_FIELDS.contains(field)) {
                    noteMessageField(field, value);
                }
                parser.skipChildren();
            }
            if (!hasRole) {
                throw ApiException.invalid(message() + ".role", "it is required");
            }
        }
        return count > 0;
    }

    /** Returns false for an empty list, which some providers refuse. */
    boolean readTools(String name, JsonParser parser) throws IOException {
        require(parser, JsonToken.START_ARRAY, name, "it must be a list");
        boolean any = false;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            require(parser, JsonToken.START_OBJECT, name, "each item must be an object");
            any = true;
            if (name.equals("functions")) {
                parser.skipChildren();
            } else {
                readTool(parser);
            }
        }
        tools |= any;
        return any;
    }

    private void readTool(JsonParser parser) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            String used = field.equals("type") ? parser.getText() : field;
            if (!used.equals("function")) {
                addExtra(used, "tools");
            }
            parser.skipChildren();
        }
    }

    private void noteMessageField(String field, JsonToken value) {
        if (value == JsonToken.VALUE_NULL || ECHOED_FIELDS.contains(field)) {
            echoedFields = true;
        } else {
            addExtra(field, message());
        }
    }

    private void readContent(JsonParser parser, byte[] body) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_STRING || parser.currentToken() == JsonToken.VALUE_NULL) {
            return;
        }
        String place = message() + ".content";
        require(parser, JsonToken.START_ARRAY, place, "it must be a string or a list of parts");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            require(parser, JsonToken.START_OBJECT, place, "each part must be an object");
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                String used = field.equals("type") ? parser.getText() : field;
                if (field.equals("image_url")) {
                    readImage(parser, body, place);
                } else if (!PART_TYPES.contains(used)) {
                    addExtra(used, place);
                }
                parser.skipChildren();
            }
        }
    }

    private void readImage(JsonParser parser, byte[] body, String place) throws IOException {
        require(parser, JsonToken.START_OBJECT, place, "image_url must be an object with a url");
        images++;
        int start = JsonInput.offset(parser);
        boolean inline = false;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            if (field.equals("url")) {
                int at = JsonInput.offset(parser);
                inline = Arrays.equals(body, at, Math.min(at + INLINE.length, body.length), INLINE, 0, INLINE.length);
            } else if (!field.equals("detail")) {
                addExtra(field, place);
            }
            parser.skipChildren();
        }
        remoteImages |= !inline;
        imageBytes += JsonInput.offset(parser) - start;
    }

    private void addExtra(String name, String place) {
        extras.putIfAbsent(MessageText.oneLine(name, MAX_NAME_LENGTH), place);
        if (extras.size() > MAX_EXTRAS) {
            throw ApiException.invalid(place, "it has more than " + MAX_EXTRAS + " unknown fields");
        }
    }

    private String message() {
        return "messages[" + count + "]";
    }

    private static void require(JsonParser parser, JsonToken token, String field, String reason) {
        if (parser.currentToken() != token) {
            throw ApiException.invalid(field, reason);
        }
    }
}
