package dev.tenure.http;

import dev.tenure.http.MemoryPool.Held;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.Locale;

/** Reads request bodies, with limits on their size, their time and the memory that they use. */
public record BodyReader(MemoryPool memory, int maxBytes, Duration timeout) {

    /**
     * Inflates a gzip body. Fails with an {@link ApiException}. The caller releases what it gets.
     *
     * @param tree the topmost tenant, whose share of memory the body counts against
     */
    public Future<Held> read(HttpServerRequest request, String tree) {
        long declared = declaredLength(request);
        if (declared > maxBytes) {
            return Future.failedFuture(tooLarge());
        }

        Held held;
        try {
            held = memory.hold(declared < 0 ? maxBytes : (int) declared, tree);
        } catch (ApiException noRoom) {
            return Future.failedFuture(noRoom);
        }
        return Future.succeededFuture(held)
                // Vert.x throws if the request has been read already, and the hold must be released then too.
                .compose(empty -> receive(request, empty))
                .andThen(received -> {
                    if (received.failed()) {
                        held.release();
                    }
                })
                .compose(sent -> decode(request, sent, tree));
    }

    /** A reader with a lower limit on the size, if this one's is higher. */
    public BodyReader limitedTo(int bytes) {
        return bytes < maxBytes ? new BodyReader(memory, bytes, timeout) : this;
    }

    private Future<Held> decode(HttpServerRequest request, Held sent, String tree) {
        String encoding = String.join(",", request.headers().getAll(HttpHeaders.CONTENT_ENCODING))
                .toLowerCase(Locale.ROOT);
        if (encoding.isEmpty() || encoding.equals("identity") || sent.length() == 0) {
            return Future.succeededFuture(sent);
        }

        Future<Held> plain = encoding.equals("gzip") || encoding.equals("x-gzip")
                ? Vertx.currentContext().executeBlocking(() -> inflate(sent, tree), false)
                : Future.failedFuture(ApiException.invalid("Content-Encoding", "it must be gzip, or be left out"));
        return plain.andThen(done -> sent.release());
    }

    private Held inflate(Held compressed, String tree) {
        Held plain = memory.hold(maxBytes, tree);
        try {
            if (!Gzip.inflate(compressed, plain)) {
                throw new ApiException(
                        413, "PAYLOAD_TOO_LARGE", "The body is over " + maxBytes + " bytes once inflated");
            }
            return plain;
        } catch (RuntimeException e) {
            plain.release();
            throw e;
        }
    }

    private Future<Held> receive(HttpServerRequest request, Held held) {
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }

        Promise<Held> body = Promise.promise();
        Vertx vertx = Vertx.currentContext().owner();
        long timer = vertx.setTimer(
                timeout.toMillis(),
                id -> body.tryFail(new ApiException(408, "REQUEST_TIMEOUT", "The body did not arrive in time")));
        request.handler(chunk -> append(chunk, held, body))
                .exceptionHandler(broken -> body.tryFail(ApiException.invalid("body", "it is incomplete")))
                .endHandler(end -> body.tryComplete(held))
                .resume();
        return body.future().andThen(result -> vertx.cancelTimer(timer));
    }

    /** Returns -1 if there is no Content-Length. Netty has already refused one that is not a number. */
    static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        return length == null ? -1 : Long.parseLong(length);
    }

    private void append(Buffer chunk, Held held, Promise<Held> body) {
        try {
            if (!body.future().isComplete() && !held.append(chunk.getBytes(), 0, chunk.length())) {
                body.tryFail(tooLarge());
            }
        } catch (ApiException noRoom) {
            body.tryFail(noRoom);
        }
    }

    private ApiException tooLarge() {
        return new ApiException(413, "PAYLOAD_TOO_LARGE", "The body is over " + maxBytes + " bytes");
    }
}
