package dev.tenure.gateway.models.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.crd.ModelProviderType;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.input.Bytes;
import dev.tenure.registry.usage.ModelTokens;
import io.vertx.core.buffer.Buffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a provider's server-sent events into those that the caller gets. */
public final class AnswerStream {
    /** The largest event, and the most that may arrive before the first content. */
    public static final int MAX_EVENT_BYTES = 1024 * 1024;

    private static final byte[] DATA = "data:".getBytes(UTF_8);
    private static final byte[] DONE = "[DONE]".getBytes(UTF_8);
    private static final byte[] EVENT_START = "data: ".getBytes(UTF_8);
    private static final byte[] EVENT_END = "}\n\n".getBytes(UTF_8);

    private final Answer answer;
    private final Held partialLine;
    private final int choices;
    private final @Nullable ToolCallIndexes toolCalls;
    private @Nullable Buffer unsent;
    private @Nullable Buffer usageChunk;
    private boolean done;

    /** {@code partialLine} is an empty buffer, for a line that arrives in pieces. */
    public AnswerStream(Answer answer, ModelProviderType type, int choices, Held partialLine) {
        this.answer = answer;
        this.choices = choices;
        this.partialLine = partialLine;
        this.toolCalls =
                type == ModelProviderType.OPENAI || type == ModelProviderType.AZURE ? null : new ToolCallIndexes();
    }

    /** Throws a {@link ProviderException}, or an {@link ApiException} if there is no memory. */
    public void feed(byte[] bytes) {
        int start = 0;
        for (int end = Bytes.lineFeed(bytes, start); end < bytes.length && !done; end = Bytes.lineFeed(bytes, start)) {
            if (partialLine.length() == 0) {
                readLine(bytes, start, end);
            } else {
                keep(bytes, start, end);
                readLine(partialLine.bytes(), 0, partialLine.length());
                partialLine.clear();
            }
            start = end + 1;
        }
        if (!done && start < bytes.length) {
            keep(bytes, start, bytes.length);
        }
        if (!answer.hasContent() && unsent != null && unsent.length() > MAX_EVENT_BYTES) {
            throw ProviderException.error("its stream has many chunks and no content");
        }
    }

    /** Whether the provider has sent its {@code [DONE]}. */
    public boolean isDone() {
        return done;
    }

    /** Whether the answer is whole, although its usage may still follow. */
    public boolean isFinished() {
        return answer.finishedChoices() >= (done ? 1 : choices);
    }

    /** The events that are ready for the caller, or null. None are before the first content. */
    public @Nullable Buffer take() {
        if (!answer.hasContent()) {
            return null;
        }
        Buffer taken = unsent;
        unsent = null;
        return taken;
    }

    /** The last events of a whole answer. {@code tokens} is null unless the caller asked for the usage. */
    public Buffer end(@Nullable ModelTokens tokens) {
        Buffer out = unsent == null ? Buffer.buffer() : unsent;
        if (tokens != null && usageChunk != null) {
            out.appendBytes(EVENT_START)
                    .appendBuffer(usageChunk)
                    .appendString(",\"usage\":" + answer.usageJson(ModelRoute.CHAT, tokens))
                    .appendBytes(EVENT_END);
        }
        return out.appendBytes(EVENT_START).appendBytes(DONE).appendString("\n\n");
    }

    private void readLine(byte[] bytes, int lineStart, int lineFeed) {
        int end = lineFeed > lineStart && bytes[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
        if (end - lineStart <= DATA.length
                || !Arrays.equals(bytes, lineStart, lineStart + DATA.length, DATA, 0, DATA.length)) {
            return;
        }
        int start = lineStart + DATA.length + (bytes[lineStart + DATA.length] == ' ' ? 1 : 0);
        if (Arrays.equals(bytes, start, end, DONE, 0, DONE.length)) {
            done = true;
        } else if (end - start > MAX_EVENT_BYTES) {
            throw tooLarge();
        } else if (end > start) {
            answer.read(bytes, start, end - start);
            if (answer.hasItems()) {
                relay(bytes);
            }
        }
    }

    private void relay(byte[] bytes) {
        if (unsent == null) {
            unsent = Buffer.buffer(Math.min(bytes.length + 256, 64 * 1024));
        }
        if (usageChunk == null) {
            usageChunk = answer.emptyChunk(bytes);
        }
        unsent.appendBytes(EVENT_START);
        if (toolCalls != null && answer.hasToolCalls()) {
            Buffer chunk = Buffer.buffer();
            answer.relay(chunk, bytes);
            unsent.appendString(toolCalls.renumber(chunk.appendString("}").getBytes()))
                    .appendString("\n\n");
        } else {
            answer.relay(unsent, bytes);
            unsent.appendBytes(EVENT_END);
        }
    }

    private void keep(byte[] bytes, int start, int end) {
        if (partialLine.length() + end - start > MAX_EVENT_BYTES || !partialLine.append(bytes, start, end - start)) {
            throw tooLarge();
        }
    }

    private static ProviderException tooLarge() {
        return ProviderException.error("an event of its stream is too large");
    }
}
