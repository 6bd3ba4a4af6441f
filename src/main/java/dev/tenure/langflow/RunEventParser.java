package dev.tenure.langflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.flow.TokenUsage;
import dev.tenure.input.Bytes;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.buffer.impl.BufferImpl;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Extracts tokens, output and usage from a run's stream of JSON events as it arrives. The events repeat the input and
 * the output many times. A general JSON parser would buffer each copy, and this one buffers none. Text is passed on
 * still escaped.
 */
public final class RunEventParser {

    public interface Listener {
        /** The next piece of text. A later call of {@link #token} or {@link #end} says which of the two it was. */
        void text(byte[] bytes, int offset, int length);

        void token();

        /** A tool, or a node within a loop, has begun. */
        void nodeStarted(String nodeId);

        /** A tool has ended. */
        void nodeEnded(String nodeId);

        /** Reports the usage of one model call within a loop. */
        void usedInLoop(TokenUsage usage);

        /** The run succeeded. The map has the usage of each Chat Output that reported any, by node id. */
        void end(Map<String, TokenUsage> usageByOutput);

        /** The run failed, or the response is not a stream of events. */
        void failed(RunFailure failure);
    }

    private static final int MAX_ERROR_LENGTH = 2048;
    private static final int MAX_OUTPUTS = 1000;
    private static final byte[] BETWEEN_OUTPUTS = "\\n\\n".getBytes(UTF_8);
    private static final long MAX_TOKENS = 1_000_000_000;

    private final Listener listener;
    private final Deque<RunEventField> open = new ArrayDeque<>();
    private final byte[] captured = new byte[256];
    private final Map<String, TokenUsage> usageByOutput = new HashMap<>(2);
    private final StringBuilder error = new StringBuilder(0);
    private String nodeId = "";
    private RunEventField next = RunEventField.ROOT;
    private long ignoredDepth;
    private boolean inString;
    private boolean escaped;
    private boolean skipping;
    private boolean afterNewline;
    private int capturedLength;
    private String eventName = "";
    private int outputs;
    private long inputTokens;
    private long outputTokens;
    private boolean finished;

    public RunEventParser(Listener listener) {
        this.listener = listener;
    }

    /** Reads a chunk where it lies, because a copy would be the largest allocation of a run. */
    public void feed(Buffer chunk) {
        if (chunk instanceof BufferImpl buffer && buffer.byteBuf().hasArray()) {
            int start = buffer.byteBuf().arrayOffset();
            feed(buffer.byteBuf().array(), start, start + chunk.length());
        } else {
            feed(chunk.getBytes(), 0, chunk.length());
        }
    }

    private void feed(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && !finished) {
            if (skipping) {
                at = skipEvent(bytes, at, end);
            } else if (inString) {
                at = readString(bytes, at, end);
            } else if (ignoredDepth > 0) {
                at = skipValue(bytes, at, end);
            } else {
                readSymbol(bytes[at++]);
            }
        }
    }

    private void readSymbol(byte symbol) {
        if (open.isEmpty() && symbol != '{') {
            if (!Character.isWhitespace(symbol)) {
                fail();
            }
        } else if (symbol == '"') {
            inString = true;
            capturedLength = 0;
            if (next == RunEventField.TEXT && outputs++ > 0) {
                listener.text(BETWEEN_OUTPUTS, 0, BETWEEN_OUTPUTS.length);
            }
        } else if (symbol == '{' || symbol == '[') {
            enter(symbol);
        } else if (symbol == '}' || symbol == ']') {
            leave();
        } else if (symbol == ',') {
            expectMember();
        } else if (symbol >= '0' && symbol <= '9') {
            inputTokens = next == RunEventField.INPUT_TOKENS ? withDigit(inputTokens, symbol) : inputTokens;
            outputTokens = next == RunEventField.OUTPUT_TOKENS ? withDigit(outputTokens, symbol) : outputTokens;
        } else if (symbol == '.') {
            next = RunEventField.IGNORED;
        }
    }

    private void enter(byte bracket) {
        if (!next.opensWith(bracket)) {
            ignoredDepth++;
            next = RunEventField.IGNORED;
        } else {
            open.push(next);
            expectMember();
        }
    }

    private void expectMember() {
        RunEventField item = open.getFirst().item();
        next = item == RunEventField.IGNORED ? RunEventField.KEY : item;
    }

    private void leave() {
        next = RunEventField.IGNORED;
        RunEventField left = open.pop();
        if (left == RunEventField.OUTPUT) {
            TokenUsage usage = takeUsage();
            if (usage.total() > 0 && usageByOutput.size() < MAX_OUTPUTS) {
                usageByOutput.put(nodeId, usage);
            }
        } else if (left == RunEventField.ROOT) {
            next = RunEventField.ROOT;
            completeEvent();
        }
    }

    /** Skips to the blank line that ends an event. Message and log events are most of a stream, and are not needed. */
    private int skipEvent(byte[] bytes, int start, int end) {
        for (int at = Bytes.lineFeed(bytes, start, end); at < end; at = Bytes.lineFeed(bytes, at + 1, end)) {
            if (at == start ? afterNewline : bytes[at - 1] == '\n') {
                skipping = false;
                afterNewline = false;
                open.clear();
                next = RunEventField.ROOT;
                eventName = "";
                return at + 1;
            }
        }
        afterNewline = bytes[end - 1] == '\n';
        return end;
    }

    /** Skips the rest of an object or array that is not needed. It leaves any unusual string to {@link #readString}. */
    private int skipValue(byte[] bytes, int start, int end) {
        int at = start;
        while (at < end && ignoredDepth > 0) {
            byte symbol = bytes[at++];
            if (symbol == '"') {
                at = Bytes.endOfPlainText(bytes, at, end);
                if (at == end || bytes[at] != '"') {
                    inString = true;
                    break;
                }
                at++;
            } else if (symbol == '{' || symbol == '[') {
                ignoredDepth++;
            } else if (symbol == '}' || symbol == ']') {
                ignoredDepth--;
            }
        }
        return at;
    }

    /** Reads to the end of the string or of the bytes, and returns the next position. */
    private int readString(byte[] bytes, int start, int end) {
        int at = escaped ? start : Bytes.endOfPlainText(bytes, start, end);
        while (at < end && (escaped || bytes[at] != '"')) {
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                // A raw line break would end the server-sent event that carries this text to the caller.
                fail();
                return end;
            }
            escaped = !escaped && bytes[at] == '\\';
            at = escaped ? at + 1 : Bytes.endOfPlainText(bytes, at + 1, end);
        }
        if (next == RunEventField.CHUNK || next == RunEventField.TEXT) {
            listener.text(bytes, start, at - start);
        } else if (next != RunEventField.IGNORED) {
            int length = Math.min(at - start, captured.length - capturedLength);
            System.arraycopy(bytes, start, captured, capturedLength, length);
            capturedLength += length;
        }
        if (at == end) {
            return at;
        }
        completeString();
        return at + 1;
    }

    private void completeString() {
        inString = false;
        if (next == RunEventField.NAME) {
            eventName = capturedText();
            skipping = eventName.equals("add_message") || eventName.equals("log");
        } else if (next == RunEventField.NODE_ID
                && !eventName.equals("token")
                && (nodeId.isEmpty() || open.getFirst() != RunEventField.DATA)) {
            nodeId = capturedText();
        } else if (next == RunEventField.ERROR_TEXT && error.length() < MAX_ERROR_LENGTH) {
            error.append(capturedText()).append('\n');
        }
        next = next == RunEventField.KEY ? open.getFirst().field(captured, capturedLength) : RunEventField.IGNORED;
    }

    private void completeEvent() {
        switch (eventName) {
            case "token" -> listener.token();
            case "build_start" -> listener.nodeStarted(nodeId);
            case "build_end" -> listener.nodeEnded(nodeId);
            case "end_vertex" -> listener.usedInLoop(takeUsage());
            case "error" -> {
                finished = true;
                listener.failed(new RunFailure(nodeId, FailureKind.of(error)));
            }
            case "end" -> {
                finished = true;
                listener.end(usageByOutput);
            }
            default -> {}
        }
        eventName = "";
        nodeId = "";
        error.setLength(0);
    }

    private TokenUsage takeUsage() {
        var usage = new TokenUsage(inputTokens, outputTokens);
        inputTokens = 0;
        outputTokens = 0;
        return usage;
    }

    private void fail() {
        finished = true;
        listener.failed(RunFailure.of(FailureKind.RUNTIME_ERROR));
    }

    private String capturedText() {
        return new String(captured, 0, capturedLength, StandardCharsets.ISO_8859_1);
    }

    private static long withDigit(long number, byte digit) {
        return Math.min(number * 10 + digit - '0', MAX_TOKENS);
    }
}
