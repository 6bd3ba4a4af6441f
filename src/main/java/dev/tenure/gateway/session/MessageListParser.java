package dev.tenure.gateway.session;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tenure.gateway.session.StoredMessage.Field;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses LangFlow's list of messages as it arrives, and keeps only the wanted fields of one message at a time. Jackson's
 * non-blocking parser holds every string whole, even one that it skips, so with it a huge message could not be erased.
 * Every method throws an {@link ApiException} for a list that it cannot use.
 */
final class MessageListParser {
    private static final int IN_LIST = 1;
    private static final int IN_MESSAGE = 2;
    private static final int MAX_NAME_LENGTH = 32;
    private static final int MAX_SHORT_FIELD_BYTES = 4096;

    private final Map<String, Field> wanted = new HashMap<>();
    private final Held kept;
    private final Supplier<ApiException> tooLarge;
    private final Consumer<StoredMessage> listener;
    private final StringBuilder name = new StringBuilder();

    private long depth;
    private boolean complete;
    private boolean inString;
    private boolean escaped;
    private boolean inName;

    /** The wanted field whose value is arriving. */
    private @Nullable Field field;

    private int valueStart;

    /** @param kept holds the wanted fields of the current message, as a JSON object */
    MessageListParser(Set<Field> fields, Held kept, Supplier<ApiException> tooLarge, Consumer<StoredMessage> listener) {
        fields.forEach(each -> wanted.put(each.jsonName(), each));
        this.kept = kept;
        this.tooLarge = tooLarge;
        this.listener = listener;
    }

    void feed(byte[] bytes) {
        int unkept = 0;
        for (int at = 0; at < bytes.length; at++) {
            byte next = bytes[at];
            if (inString) {
                readInString(next);
            } else if (depth < IN_MESSAGE) {
                readBetweenMessages(next);
            } else if (depth == IN_MESSAGE && inName && next == ':') {
                beginValue();
                unkept = at + 1;
            } else if (depth == IN_MESSAGE && (next == ',' || next == '}')) {
                keepValue(bytes, unkept, at);
                endValue();
                if (next == '}') {
                    endMessage();
                }
            } else {
                readInMessage(next);
            }
        }
        keepValue(bytes, unkept, bytes.length);
    }

    void end() {
        require(complete);
    }

    private void readInString(byte next) {
        inString = escaped || next != '"';
        escaped = !escaped && next == '\\';
        if (inString && inName && name.length() < MAX_NAME_LENGTH) {
            name.append((char) next);
        }
    }

    private void readBetweenMessages(byte next) {
        switch (next) {
            case ' ', '\t', '\r', '\n' -> {}
            case '[' -> {
                require(depth == 0 && !complete);
                depth = IN_LIST;
            }
            case ']' -> {
                require(depth == IN_LIST);
                depth = 0;
                complete = true;
            }
            case '{' -> {
                require(depth == IN_LIST);
                depth = IN_MESSAGE;
                inName = true;
                kept.clear();
                keep("{");
            }
            default -> require(next == ',' && depth == IN_LIST);
        }
    }

    private void readInMessage(byte next) {
        switch (next) {
            case '"' -> inString = true;
            case '{', '[' -> depth++;
            case '}', ']' -> require(--depth >= IN_MESSAGE);
            default -> {}
        }
    }

    private void beginValue() {
        inName = false;
        field = wanted.get(name.toString());
        if (field != null) {
            keep((kept.length() > 1 ? ",\"" : "\"") + name + "\":");
            valueStart = kept.length();
        }
    }

    private void keepValue(byte[] bytes, int from, int to) {
        if (field != null) {
            require(!field.isShort() || kept.length() - valueStart + to - from <= MAX_SHORT_FIELD_BYTES);
            keep(bytes, from, to);
        }
    }

    private void endValue() {
        field = null;
        inName = true;
        name.setLength(0);
    }

    private void endMessage() {
        depth = IN_LIST;
        keep("}");
        StoredMessage message;
        try {
            message = JsonInput.read(kept, this::readKept);
        } catch (ApiException malformed) {
            throw SessionErrors.failed();
        }
        listener.accept(message);
    }

    /** It also validates the text, which goes to the caller as it is. */
    private StoredMessage readKept(JsonParser parser) throws IOException {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        var steps = new AgentSteps(kept);
        StoredMessage.Text text = null;
        parser.nextToken();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            Field found = wanted.get(key);
            JsonToken value = parser.nextToken();
            if (found == Field.CONTENT_BLOCKS) {
                steps.read(parser);
            } else if (found == null || value != JsonToken.VALUE_STRING) {
                require(value == JsonToken.VALUE_NULL);
            } else if (found == Field.TEXT) {
                text = StoredMessage.Text.at(kept, JsonInput.offset(parser));
            } else {
                fields.put(found, parser.getText());
            }
        }
        return new StoredMessage(fields, text == null ? null : steps.answerIn(text));
    }

    private void keep(String json) {
        keep(json.getBytes(US_ASCII), 0, json.length());
    }

    private void keep(byte[] bytes, int from, int to) {
        if (!kept.append(bytes, from, to - from)) {
            throw tooLarge.get();
        }
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw SessionErrors.failed();
        }
    }
}
