package dev.tenure.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.http.MemoryPool.Held;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import org.jspecify.annotations.Nullable;

/** Collects a response's bytes, and sends them as one JSON body or as server-sent events. */
public final class ResponseWriter {
    private static final CharSequence EVENT_STREAM = HttpHeaders.createOptimized("text/event-stream");
    private static final int FIRST_CAPACITY = 1024;

    private final HttpServerResponse response;
    private @Nullable Buffer unsent;

    public ResponseWriter(HttpServerResponse response) {
        this.response = response;
    }

    /** Makes the response an event stream, unless it has begun. */
    public static HttpServerResponse asEventStream(HttpServerResponse response) {
        return response.headWritten()
                ? response
                : response.setChunked(true)
                        .putHeader(HttpHeaders.CONTENT_TYPE, EVENT_STREAM)
                        // Stops nginx, the usual ingress, from buffering the tokens.
                        .putHeader("X-Accel-Buffering", "no");
    }

    public ResponseWriter add(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return add(bytes, 0, bytes.length);
    }

    public ResponseWriter add(Held text) {
        return add(text.bytes(), 0, text.length());
    }

    public ResponseWriter add(byte[] bytes, int offset, int length) {
        if (unsent == null) {
            unsent = Buffer.buffer(Math.max(FIRST_CAPACITY, length));
        }
        unsent.appendBytes(bytes, offset, length);
        return this;
    }

    /** Whether an event stream has begun, or has events waiting. A failure must then be an event and not a status. */
    public boolean hasBegun() {
        return unsent != null || response.headWritten();
    }

    /** Sends the waiting events, if there are any. */
    public void flushEvents() {
        if (unsent != null) {
            beginEvents();
        }
    }

    /** Sends the headers of an event stream if they have not been sent, and the waiting events. */
    public void beginEvents() {
        if (!response.closed() && (unsent != null || !response.headWritten())) {
            asEventStream(response).write(take());
        }
    }

    /** Sends a comment, which clients ignore. */
    public void keepAlive() {
        add(":\n\n").flushEvents();
    }

    public Future<Void> endEvents() {
        return response.closed()
                ? Future.succeededFuture()
                : asEventStream(response).end(take());
    }

    public Future<Void> endJson() {
        return response.closed()
                ? Future.succeededFuture()
                : response.putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON).end(take());
    }

    private Buffer take() {
        Buffer taken = unsent == null ? Buffer.buffer(0) : unsent;
        unsent = null;
        return taken;
    }
}
