package dev.tenure.gateway.protocol.openai;

import dev.tenure.flow.TokenUsage;
import dev.tenure.flow.UsagePlan;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.gateway.run.RunResponse;
import dev.tenure.gateway.run.RunResult;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.ResponseWriter;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;

/** Answers a run as a chat completion, or as its chunks. A stream's status is held back until it has something to send. */
final class ChatResponse implements RunResponse {
    private static final String CHUNK = "chat.completion.chunk";

    private final HttpServerRequest request;
    private final ResponseWriter writer;
    private final boolean streamed;
    private final boolean wantsUsage;
    private final String fields;
    private final Held sent;
    private boolean sentIsComplete = true;
    private boolean hasRole;

    /** {@code sent} is an empty buffer, for a copy of the text that has been streamed. */
    ChatResponse(HttpServerRequest request, ModelRequest chat, UUID runId, Instant created, Held sent) {
        this.request = request;
        this.writer = new ResponseWriter(request.response());
        this.streamed = chat.stream();
        this.wantsUsage = chat.wantsUsage();
        this.sent = sent;
        this.fields = "{\"id\":\"chatcmpl-" + runId + "\",\"object\":\"" + (streamed ? CHUNK : "chat.completion")
                + "\",\"created\":" + created.getEpochSecond() + ",\"model\":\"" + EscapedText.escape(chat.model())
                + "\",\"choices\":[";
    }

    @Override
    public void token(Held text) {
        if (streamed) {
            sentIsComplete &= sent.append(text.bytes(), 0, text.length());
            delta("", text, 0);
        }
    }

    @Override
    public void flush() {
        writer.flushEvents();
    }

    @Override
    public void keepAlive() {
        if (streamed) {
            writer.keepAlive();
        }
    }

    @Override
    public Future<Void> end(RunResult result) {
        if (!streamed) {
            return writer.add(fields + "{\"index\":0,\"message\":{\"role\":\"assistant\",\"content\":\"")
                    .add(result.output())
                    .add("\"},\"finish_reason\":\"stop\"}]," + usage(result.charge()) + "}")
                    .endJson();
        }
        addUnstreamedText(result.output());
        writer.add("data: " + fields + "{\"index\":0,\"delta\":{},\"finish_reason\":\"stop\"}]}\n\n");
        if (wantsUsage) {
            writer.add("data: " + fields + "]," + usage(result.charge()) + "}\n\n");
        }
        return writer.add("data: [DONE]\n\n").endEvents();
    }

    @Override
    public Future<Void> fail(ApiException error) {
        if (writer.hasBegun()) {
            return writer.add(OpenAiErrors.event(error)).endEvents();
        }
        // The flow may have done part of its work, unless its runtime never took the run.
        if (!error.code().equals("RUNTIME_UNAVAILABLE")) {
            OpenAiErrors.forbidRetry(request.response());
        }
        OpenAiErrors.refuse(request, error);
        return Future.succeededFuture();
    }

    /** A client sees only the deltas, so they must hold the run's output even if the flow streamed none of it. */
    private void addUnstreamedText(Held output) {
        boolean continues = sent.length() < output.length()
                && Arrays.equals(sent.bytes(), 0, sent.length(), output.bytes(), 0, sent.length());
        if (continues || !hasRole) {
            delta("", output, sent.length());
        } else if (sentIsComplete && !withoutSpaces(sent).endsWith(withoutSpaces(output))) {
            delta("\\n\\n", output, 0);
        }
    }

    /** LangFlow trims some outputs, and joins several with blank lines. */
    private static String withoutSpaces(Held escaped) {
        return new String(escaped.bytes(), 0, escaped.length(), StandardCharsets.ISO_8859_1)
                .replace("\\n", "")
                .replace(" ", "");
    }

    private void delta(String before, Held text, int from) {
        writer.add("data: " + fields + "{\"index\":0,\"delta\":{" + (hasRole ? "" : "\"role\":\"assistant\",")
                        + "\"content\":\"" + before)
                .add(text.bytes(), from, text.length() - from)
                .add("\"},\"finish_reason\":null}]}\n\n");
        hasRole = true;
    }

    private static String usage(UsagePlan.Charge charge) {
        TokenUsage tokens = charge.tokens();
        return "\"usage\":{\"prompt_tokens\":" + tokens.input() + ",\"completion_tokens\":" + tokens.output()
                + ",\"total_tokens\":" + tokens.total() + (charge.estimated() ? ",\"estimated\":true}" : "}");
    }
}
