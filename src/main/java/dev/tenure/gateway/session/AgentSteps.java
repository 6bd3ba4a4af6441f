package dev.tenure.gateway.session;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.session.StoredMessage.Text;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds an agent's own answer in its steps. LangFlow stores as the message's text all that the agent and its sub-agents
 * wrote, joined. The steps list those passages without their authors, so only the last is known to be the agent's.
 */
final class AgentSteps {
    private final Held source;
    private @Nullable Text lastPassage;

    AgentSteps(Held source) {
        this.source = source;
    }

    /** Reads the value of {@code content_blocks}. The parser is at its first token. */
    void read(JsonParser parser) throws IOException {
        forEachObject(parser, () -> {
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                if (name.equals("contents")) {
                    forEachObject(parser, () -> readStep(parser));
                } else {
                    parser.skipChildren();
                }
            }
        });
    }

    /** The last passage if the text ends with it, and so not if a later node reworded the text. */
    Text answerIn(Text text) {
        Text passage = lastPassage;
        if (passage == null || passage.length() > text.length()) {
            return text;
        }
        byte[] bytes = source.bytes();
        int unquoted = passage.length() - 1;
        boolean isEnd =
                Arrays.equals(bytes, passage.start() + 1, passage.end(), bytes, text.end() - unquoted, text.end());
        return isEnd ? passage : text;
    }

    /** A step with a title repeats the whole input or output, or is a tool call. */
    private void readStep(JsonParser parser) throws IOException {
        Text text = null;
        boolean titled = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (name.equals("text") && value == JsonToken.VALUE_STRING) {
                text = Text.at(source, JsonInput.offset(parser));
            } else if (name.equals("header") && value == JsonToken.START_OBJECT) {
                titled = hasTitle(parser);
            } else {
                parser.skipChildren();
            }
        }
        if (text != null && !titled) {
            lastPassage = text;
        }
    }

    private static boolean hasTitle(JsonParser parser) throws IOException {
        boolean titled = false;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            titled |= parser.nextToken() == JsonToken.VALUE_STRING && name.equals("title");
            parser.skipChildren();
        }
        return titled;
    }

    private interface ObjectReader {
        void read() throws IOException;
    }

    private static void forEachObject(JsonParser parser, ObjectReader reader) throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            parser.skipChildren();
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.isExpectedStartObjectToken()) {
                reader.read();
            } else {
                parser.skipChildren();
            }
        }
    }
}
