package dev.tenure.gateway.protocol.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** Turns a chat request's messages into the one text that an agent takes as its input. */
final class Transcript {
    /** The whole history is sent again with every turn, and LangFlow stores each copy. */
    private static final int MAX_BYTES = 1024 * 1024;

    private static final int MAX_MESSAGES = 2_000;
    private static final byte[] BETWEEN_PARTS = "\\n".getBytes(UTF_8);

    private record Message(String speaker, List<EscapedText> parts) {
        boolean isUsers() {
            return speaker.equals("User");
        }
    }

    private final Held body;
    private final Deque<Message> messages = new ArrayDeque<>();
    private final boolean lastOnly;

    private Transcript(Held body, boolean lastOnly) {
        this.body = body;
        this.lastOnly = lastOnly;
    }

    /**
     * Returns a new buffer with the input, JSON-escaped. Throws an {@link ApiException}.
     *
     * @param body a body that {@link ModelRequest} has accepted
     * @param lastOnly whether to take only the last user message, because the agent's session has the others
     */
    static Held inputOf(Held body, boolean lastOnly) {
        Transcript transcript = JsonInput.read(body, new Transcript(body, lastOnly)::read);
        if (transcript.messages.stream().noneMatch(Message::isUsers)) {
            throw ApiException.invalid("messages", "an agent needs a message with the role user");
        }
        Held input = body.another();
        try {
            transcript.writeTo(input);
            return input;
        } catch (ApiException e) {
            input.release();
            throw e;
        }
    }

    private Transcript read(JsonParser parser) throws IOException {
        parser.nextToken();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            while (field.equals("messages") && parser.nextToken() != JsonToken.END_ARRAY) {
                add(readMessage(parser));
            }
            parser.skipChildren();
        }
        return this;
    }

    private void add(Message message) {
        if (lastOnly && message.isUsers()) {
            messages.clear();
        } else if (lastOnly || (message.parts().isEmpty() && !message.isUsers())) {
            return;
        } else if (messages.size() == MAX_MESSAGES) {
            throw tooLong();
        }
        messages.add(message);
    }

    private Message readMessage(JsonParser parser) throws IOException {
        String speaker = "";
        List<EscapedText> parts = new ArrayList<>(1);
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            if (field.equals("role")) {
                speaker = speaker(parser.getText());
            } else if (field.equals("content") && value == JsonToken.VALUE_STRING) {
                parts.add(EscapedText.at(parser, body, "messages"));
            } else if (field.equals("content") && value == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    readPart(parser, parts);
                }
            }
            parser.skipChildren();
        }
        return new Message(speaker, parts);
    }

    private void readPart(JsonParser parser, List<EscapedText> parts) throws IOException {
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            if (field.equals("text")) {
                parts.add(EscapedText.at(parser, body, "messages"));
            } else if (field.equals("image_url")
                    || (field.equals("type") && !parser.getText().matches("text|refusal"))) {
                throw ApiException.invalid("messages", "an agent takes only text, and no images, audio or files");
            }
            parser.skipChildren();
        }
    }

    /** A single message is the input itself. Several are written one below the other, each after its speaker. */
    private void writeTo(Held input) {
        boolean single = messages.size() == 1;
        for (Message message : messages) {
            if (!single) {
                byte[] label = ((input.length() == 0 ? "" : "\\n\\n") + message.speaker() + ": ").getBytes(UTF_8);
                append(input, label, 0, label.length);
            }
            for (int i = 0; i < message.parts().size(); i++) {
                EscapedText part = message.parts().get(i);
                append(input, BETWEEN_PARTS, 0, i == 0 ? 0 : BETWEEN_PARTS.length);
                append(input, body.bytes(), part.start(), part.length());
            }
        }
    }

    private void append(Held input, byte[] bytes, int start, int length) {
        if ((messages.size() > 1 && length > MAX_BYTES - input.length()) || !input.append(bytes, start, length)) {
            throw tooLong();
        }
    }

    private static String speaker(String role) {
        return switch (role) {
            case "system", "developer" -> "System";
            case "user" -> "User";
            case "assistant" -> "Assistant";
            case "tool", "function" -> "Tool";
            default ->
                throw ApiException.invalid("messages", "a role must be system, developer, user, assistant or tool");
        };
    }

    private static ApiException tooLong() {
        return new ApiException(
                        400,
                        "CONTEXT_LENGTH_EXCEEDED",
                        "A transcript has at most " + MAX_MESSAGES
                                + " messages and 1 MiB of text; shorten it, or send X-Session-Id")
                .with(Map.of("field", "messages"));
    }
}
