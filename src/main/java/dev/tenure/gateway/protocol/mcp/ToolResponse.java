package dev.tenure.gateway.protocol.mcp;

import dev.tenure.gateway.run.EscapedText;
import dev.tenure.gateway.run.RunResponse;
import dev.tenure.gateway.run.RunResult;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.ResponseWriter;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import org.jspecify.annotations.Nullable;

/** Answers a tool call. It is one JSON body, unless progress or a keep-alive has to be sent first. */
final class ToolResponse implements RunResponse {
    private final ResponseWriter writer;
    private final String head;
    private final boolean acceptsEvents;
    private final @Nullable String progressToken;
    private long progress;
    private boolean inNotification;

    ToolResponse(HttpServerRequest request, RpcRequest call, Era era) {
        String accept = String.join(",", request.headers().getAll(HttpHeaders.ACCEPT));
        this.writer = new ResponseWriter(request.response());
        this.head = "{\"jsonrpc\":\"2.0\",\"id\":" + call.id + ",\"result\":{" + era.resultFields()
                + "\"content\":[{\"type\":\"text\",\"text\":\"";
        this.acceptsEvents = accept.contains("text/event-stream");
        this.progressToken = acceptsEvents ? call.progressToken : null;
    }

    /** The tokens that arrive together are the message of one progress notification. */
    @Override
    public void token(Held text) {
        if (progressToken != null) {
            beginNotification();
            writer.add(text);
        }
    }

    @Override
    public void flush() {
        if (progressToken != null && progress == 0) {
            beginNotification();
        }
        endNotification();
        writer.flushEvents();
    }

    /** Some clients wait longer only while progress arrives. */
    @Override
    public void keepAlive() {
        if (progressToken != null) {
            beginNotification();
            endNotification();
        }
        if (acceptsEvents) {
            writer.keepAlive();
        }
    }

    @Override
    public Future<Void> end(RunResult result) {
        return respond(() -> result.writeTo(writer.add(result.output()).add("\"}],\"structuredContent\":"))
                .add(",\"isError\":false}}"));
    }

    @Override
    public Future<Void> fail(ApiException error) {
        String wait = error.status() == 429 ? " (retry after " + error.retryAfterSeconds() + " s)" : "";
        return respond(() -> writer.add(
                EscapedText.escape(error.code() + ": " + error.getMessage() + wait) + "\"}],\"isError\":true}}"));
    }

    private Future<Void> respond(Runnable rest) {
        endNotification();
        boolean asEvent = writer.hasBegun();
        writer.add(asEvent ? "event: message\ndata: " + head : head);
        rest.run();
        return asEvent ? writer.add("\n\n").endEvents() : writer.endJson();
    }

    private void beginNotification() {
        if (!inNotification) {
            inNotification = true;
            writer.add(
                    "event: message\ndata: {\"jsonrpc\":\"2.0\",\"method\":\"notifications/progress\",\"params\":{\"progressToken\":"
                            + progressToken + ",\"progress\":" + ++progress + ",\"message\":\"");
        }
    }

    private void endNotification() {
        if (inNotification) {
            inNotification = false;
            writer.add("\"}}\n\n");
        }
    }
}
