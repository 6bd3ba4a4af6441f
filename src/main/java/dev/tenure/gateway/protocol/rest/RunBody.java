package dev.tenure.gateway.protocol.rest;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.auth.SessionIds;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.gateway.run.RunInput;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.input.MessageText;
import java.io.IOException;

/** The parsed body of {@code POST /agents/{id}/run}. */
record RunBody(RunInput input, boolean stream) {

    /** Throws an {@link ApiException}. Nested values are refused unread, so deep nesting costs nothing. */
    static RunBody parse(Held body) {
        return JsonInput.read(body, parser -> read(body, parser));
    }

    private static RunBody read(Held body, JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw ApiException.invalid("body", "it must be a JSON object, like {\"input\": \"Hello\"}");
        }
        EscapedText input = null;
        String session = null;
        boolean stream = false;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            switch (field) {
                case "input" -> input = EscapedText.at(parser, body, field);
                case "sessionId" -> session = RunInput.readSessionId(parser, body);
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
        if (input == null) {
            throw ApiException.invalid("input", "it is required");
        }
        return new RunBody(new RunInput(body, input, session != null ? session : SessionIds.generate()), stream);
    }
}
