package dev.tenure.gateway.protocol.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.auth.SessionIds;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.gateway.run.RunInput;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.input.MessageText;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The arguments of a tool call. A fault in them is kept for later, because MCP reports it as the tool's result. */
final class ToolArguments {
    private @Nullable EscapedText input;
    private @Nullable String sessionId;
    private @Nullable ApiException fault;

    void read(String name, JsonParser parser, Held body) throws IOException {
        try {
            switch (name) {
                case "input" -> input = EscapedText.at(parser, body, name);
                // Models tend to fill in an optional text with an empty one.
                case "sessionId" -> sessionId = isEmptyText(parser, body) ? null : RunInput.readSessionId(parser, body);
                default ->
                    throw ApiException.invalid(
                            MessageText.oneLine(name, 64), "unknown argument; the arguments are input and sessionId");
            }
        } catch (ApiException e) {
            fault = requireNonNullElse(fault, e);
        }
    }

    /** Throws an {@link ApiException}. */
    RunInput toInput(Held body) {
        if (fault != null) {
            throw fault;
        } else if (input == null) {
            throw ApiException.invalid("input", "it is required");
        }
        return new RunInput(body, input, sessionId != null ? sessionId : SessionIds.generate());
    }

    private static boolean isEmptyText(JsonParser parser, Held body) {
        return parser.currentToken() == JsonToken.VALUE_STRING
                && EscapedText.at(parser, body, "sessionId").length() == 0;
    }
}
