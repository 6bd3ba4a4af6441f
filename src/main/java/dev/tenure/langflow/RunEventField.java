package dev.tenure.langflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The parts of a run's JSON events that {@link RunEventParser} reads. */
enum RunEventField {
    IGNORED,
    /** The name of an object's next field. */
    KEY,
    ROOT,
    NAME,
    DATA,
    CHUNK,
    /** The node that an event is about. */
    NODE_ID,
    ERROR_TEXT,
    ERROR_PROPERTIES,
    ERROR_SOURCE,
    ERROR_BLOCKS,
    ERROR_BLOCK,
    ERROR_CONTENTS,
    ERROR_CONTENT,
    BUILD,
    BUILD_DATA,
    RESULT,
    RUNS,
    RUN,
    OUTPUTS,
    OUTPUT,
    RESULTS,
    MESSAGE,
    TEXT,
    PROPERTIES,
    USAGE,
    INPUT_TOKENS,
    OUTPUT_TOKENS;

    private static final class Member {
        final byte[] name;
        final RunEventField part;

        Member(String name, RunEventField part) {
            this.name = name.getBytes(UTF_8);
            this.part = part;
        }
    }

    private static final Map<RunEventField, Member[]> MEMBERS = new EnumMap<>(RunEventField.class);

    static {
        for (RunEventField part : values()) {
            MEMBERS.put(
                    part,
                    part.fields().entrySet().stream()
                            .map(field -> new Member(field.getKey(), field.getValue()))
                            .toArray(Member[]::new));
        }
    }

    /** The part that a field of this object is. It takes bytes, because a run has too many names to decode each. */
    RunEventField field(byte[] name, int length) {
        for (Member member : requireNonNull(MEMBERS.get(this))) {
            if (Arrays.equals(member.name, 0, member.name.length, name, 0, length)) {
                return member.part;
            }
        }
        return IGNORED;
    }

    private Map<String, RunEventField> fields() {
        return switch (this) {
            case ROOT -> Map.of("event", NAME, "data", DATA);
            case DATA ->
                Map.of(
                        "chunk", CHUNK,
                        "id", NODE_ID,
                        "result", RESULT,
                        "build_data", BUILD,
                        "text", ERROR_TEXT,
                        "error", ERROR_TEXT,
                        "properties", ERROR_PROPERTIES,
                        "content_blocks", ERROR_BLOCKS);
            case ERROR_PROPERTIES -> Map.of("source", ERROR_SOURCE);
            case ERROR_SOURCE -> Map.of("id", NODE_ID);
            case ERROR_BLOCK -> Map.of("contents", ERROR_CONTENTS);
            case ERROR_CONTENT -> Map.of("reason", ERROR_TEXT);
            case BUILD -> Map.of("data", BUILD_DATA);
            case BUILD_DATA -> Map.of("token_usage", USAGE);
            case RESULT -> Map.of("outputs", RUNS);
            case RUN -> Map.of("outputs", OUTPUTS);
            case OUTPUT -> Map.of("results", RESULTS, "component_id", NODE_ID);
            case RESULTS -> Map.of("message", MESSAGE);
            case MESSAGE -> Map.of("text", TEXT, "properties", PROPERTIES);
            case PROPERTIES -> Map.of("usage", USAGE);
            case USAGE -> Map.of("input_tokens", INPUT_TOKENS, "output_tokens", OUTPUT_TOKENS);
            default -> Map.of();
        };
    }

    /** The part that each item is, if this part is an array. */
    RunEventField item() {
        return switch (this) {
            case RUNS -> RUN;
            case OUTPUTS -> OUTPUT;
            case ERROR_BLOCKS -> ERROR_BLOCK;
            case ERROR_CONTENTS -> ERROR_CONTENT;
            default -> IGNORED;
        };
    }

    boolean opensWith(byte bracket) {
        return switch (this) {
            case IGNORED, KEY, NAME, CHUNK, NODE_ID, ERROR_TEXT, TEXT, INPUT_TOKENS, OUTPUT_TOKENS -> false;
            default -> bracket == (item() == IGNORED ? '{' : '[');
        };
    }
}
