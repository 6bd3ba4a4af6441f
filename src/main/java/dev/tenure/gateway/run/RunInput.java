package dev.tenure.gateway.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.input.MessageText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.UUID;

/**
 * A caller's parsed request body. The input may be large, so it is neither copied nor unescaped.
 *
 * @param inputStart with {@code inputLength}, the position in the body of the input, without its quotes
 * @param session the session id, escaped for JSON
 */
record RunInput(Held body, int inputStart, int inputLength, String session, boolean stream) {
    private static final int MAX_SESSION_LENGTH = 256;

    /** Throws an {@link ApiException}. Nested values are refused unread, so deep nesting costs nothing. */
    static RunInput parse(Held body) {
        return JsonInput.read(body, parser -> parse(body, parser));
    }

    private static RunInput parse(Held body, JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw ApiException.invalid("body", "it must be a JSON object, like {\"input\": \"Hello\"}");
        }
        int start = -1;
        int length = 0;
        String session = null;
        boolean stream = false;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            switch (field) {
                case "input" -> {
                    start = stringStart(parser, field);
                    length = stringLength(body, start, field);
                }
                case "sessionId" -> session = value == JsonToken.VALUE_NULL ? null : session(body, parser);
                case "stream" -> {
                    if (!value.isBoolean() && value != JsonToken.VALUE_NULL) {
                        throw ApiException.invalid(field, "it must be true or false");
                    }
                    stream = value == JsonToken.VALUE_TRUE;
                }
                default ->
                    throw ApiException.invalid(
                            MessageText.oneLine(field, 64),
                            "unknown field; the fields are input, sessionId and stream");
            }
        }

        if (start < 0) {
            throw ApiException.invalid("input", "it is required");
        }
        // Anyone who knows a session's id can read its history, so a new id must be hard to guess.
        return new RunInput(
                body,
                start,
                length,
                session != null ? session : UUID.randomUUID().toString(),
                stream);
    }

    private static String session(Held body, JsonParser parser) throws IOException {
        int escapedLength = stringLength(body, stringStart(parser, "sessionId"), "sessionId");
        String id = escapedLength > 12 * MAX_SESSION_LENGTH ? "" : parser.getText();
        if (id.isEmpty()
                || id.codePointCount(0, id.length()) > MAX_SESSION_LENGTH
                || id.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.invalid(
                    "sessionId", "it must be 1 to " + MAX_SESSION_LENGTH + " characters, and no control characters");
        }
        return new String(JsonStringEncoder.getInstance().quoteAsString(id));
    }

    private static int stringStart(JsonParser parser, String field) {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            throw ApiException.invalid(field, "it must be a string");
        }
        return JsonInput.offset(parser) + 1;
    }

    /** Jackson validates the string later, but allows unpaired surrogates. LangFlow cannot handle those. */
    private static int stringLength(Held body, int start, String field) {
        byte[] bytes = body.bytes();
        boolean afterHighSurrogate = false;
        for (int at = start; at < body.length(); ) {
            char unit = escapedUnit(body, at);
            if (afterHighSurrogate != Character.isLowSurrogate(unit)) {
                throw ApiException.invalid(field, "it contains an unpaired surrogate");
            }
            if (bytes[at] == '"') {
                return at - start;
            }
            afterHighSurrogate = Character.isHighSurrogate(unit);
            at += Character.isSurrogate(unit) ? 6 : bytes[at] == '\\' ? 2 : 1;
        }
        throw ApiException.invalid("body", "it is not valid JSON: a string does not end");
    }

    /** The UTF-16 unit of the escape that starts here, or 0. */
    private static char escapedUnit(Held body, int at) {
        byte[] bytes = body.bytes();
        if (bytes[at] != '\\' || at + 6 > body.length() || bytes[at + 1] != 'u') {
            return 0;
        }
        String digits = new String(bytes, at + 2, 4, StandardCharsets.ISO_8859_1);
        return digits.chars().allMatch(HexFormat::isHexDigit) ? (char) HexFormat.fromHexDigits(digits) : 0;
    }
}
