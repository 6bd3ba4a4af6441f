package dev.tenure.gateway.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.auth.SessionIds;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a caller gives a run, in any protocol. The input's text is in the body, which the run releases. */
public record RunInput(Held body, EscapedText input, String sessionId) {

    /** Reads a session id, or null, at the parser. Throws an {@link ApiException}. */
    public static @Nullable String readSessionId(JsonParser parser, Held body) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_NULL) {
            return null;
        }
        // A character takes at most twelve bytes when escaped. A longer text is not even decoded.
        boolean tooLong = EscapedText.at(parser, body, "sessionId").length() > 12 * SessionIds.MAX_LENGTH;
        return SessionIds.requireValid(tooLong ? "" : parser.getText());
    }
}
