package dev.tenure.gateway.session;

import dev.tenure.http.MemoryPool.Held;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A message as LangFlow lists it.
 *
 * @param fields the fields that were asked for and are short strings
 * @param text null if it was not asked for
 */
record StoredMessage(Map<Field, String> fields, @Nullable Text text) {
    private static final DateTimeFormatter TIMESTAMP = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss[.SSSSSS] 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    enum Field {
        ID,
        FLOW_ID,
        SESSION_ID,
        SENDER,
        CATEGORY,
        TIMESTAMP,
        TEXT,
        /** An agent's steps. If they are asked for, the text is the agent's answer without its sub-agents' words. */
        CONTENT_BLOCKS;

        boolean isShort() {
            return this != TEXT && this != CONTENT_BLOCKS;
        }

        String jsonName() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A JSON string with its quotes. It may be large, so it is not decoded. The next message overwrites it. */
    record Text(Held source, int start, int length) {
        /** The string whose opening quote is at this position. */
        static Text at(Held source, int start) {
            byte[] bytes = source.bytes();
            int end = start + 1;
            while (end < source.length() && bytes[end] != '"') {
                end += bytes[end] == '\\' ? 2 : 1;
            }
            return new Text(source, start, end + 1 - start);
        }

        int end() {
            return start + length;
        }
    }

    @Nullable
    String field(Field field) {
        return fields.get(field);
    }

    String id() {
        return required(Field.ID);
    }

    /** Null for a message that is no part of the conversation. LangFlow stores a failed node's error as one. */
    @Nullable
    String role() {
        if ("error".equals(field(Field.CATEGORY))) {
            return null;
        }
        return switch (required(Field.SENDER)) {
            case "User" -> "user";
            case "Machine" -> "assistant";
            default -> null;
        };
    }

    Instant time() {
        try {
            return TIMESTAMP.parse(required(Field.TIMESTAMP), Instant::from);
        } catch (DateTimeParseException e) {
            throw SessionErrors.failed();
        }
    }

    private String required(Field field) {
        String value = field(field);
        if (value == null) {
            throw SessionErrors.failed();
        }
        return value;
    }
}
