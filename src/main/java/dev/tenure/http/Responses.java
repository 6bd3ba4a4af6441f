package dev.tenure.http;

import dev.tenure.limits.RemainingRequests;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.impl.ConnectionBase;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Writes the headers and the error body that all responses share. */
public final class Responses {
    public static final CharSequence JSON = HttpHeaders.createOptimized("application/json");

    private static final CharSequence REQUEST_ID = HttpHeaders.createOptimized("X-Request-Id");
    private static final CharSequence LIMIT = HttpHeaders.createOptimized("X-RateLimit-Limit");
    private static final CharSequence REMAINING = HttpHeaders.createOptimized("X-RateLimit-Remaining");
    private static final CharSequence RESET = HttpHeaders.createOptimized("X-RateLimit-Reset");
    private static final Pattern USABLE_ID = Pattern.compile("[-\\w.:]{1,64}");
    private static final MultiMap COMMON_HEADERS = HttpHeaders.headers();
    private static final long LINGER_MILLIS = 1_000;
    private static final long HANG_UP_MILLIS = 10;
    private static final int MAX_DISCARDED_BYTES = 64 * 1024;

    static {
        Map.of(
                        "X-Content-Type-Options", "nosniff",
                        "X-Frame-Options", "DENY",
                        "Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'",
                        "Strict-Transport-Security", "max-age=31536000",
                        "Cache-Control", "no-store")
                .forEach((name, value) ->
                        COMMON_HEADERS.add(HttpHeaders.createOptimized(name), HttpHeaders.createOptimized(value)));
    }

    private Responses() {}

    /** Sets the common headers. It keeps the caller's request id if that is safe in a header, a log and a row. */
    static void begin(HttpServerRequest request) {
        String given = request.getHeader(REQUEST_ID);
        String id = given != null && USABLE_ID.matcher(given).matches() ? given : newId().toString();
        request.response().headers().addAll(COMMON_HEADERS).set(REQUEST_ID, id);
    }

    public static String requestId(HttpServerRequest request) {
        return request.response().headers().get(REQUEST_ID);
    }

    /**
     * Returns a version 7 UUID. It must be unique but not secret, so it avoids the lock of a shared secure generator.
     */
    public static UUID newId() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return new UUID(
                System.currentTimeMillis() << 16 | 0x7000 | random.nextInt(0x1000),
                random.nextLong() >>> 2 | Long.MIN_VALUE);
    }

    public static void putRateLimitHeaders(HttpServerResponse response, RemainingRequests remaining) {
        if (!response.closed()) {
            response.putHeader(LIMIT, Long.toString(remaining.limit()))
                    .putHeader(REMAINING, Long.toString(remaining.left()))
                    .putHeader(RESET, Integer.toString(remaining.resetSeconds()));
        }
    }

    public static void refuse(HttpServerRequest request, ApiException error) {
        refuse(request, error, error.json());
    }

    /** Sends the error's status and headers with a body in another protocol's shape. */
    public static void refuse(HttpServerRequest request, ApiException error, String body) {
        HttpServerResponse response = request.response();
        if (!response.closed() && !response.headWritten()) {
            prepareRefusal(request, error);
            response.setStatusCode(error.status())
                    .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
                    .end(body);
        }
    }

    /** Sets the error's headers and discards the unread request body. The caller sends the status and the body. */
    public static void prepareRefusal(HttpServerRequest request, ApiException error) {
        HttpServerResponse response = request.response();
        if (response.closed() || response.headWritten()) {
            return;
        }
        if (error.retryAfterSeconds() > 0) {
            response.putHeader(HttpHeaders.RETRY_AFTER, String.valueOf(error.retryAfterSeconds()));
        }
        if (error.status() == 401 && !response.headers().contains("WWW-Authenticate")) {
            response.putHeader("WWW-Authenticate", "Bearer");
        }
        if (!request.isEnded()) {
            discardBody(request);
        }
    }

    /**
     * Closes at once. Vert.x's own close waits until all is written, which never happens if the peer does not read.
     */
    public static void closeNow(HttpConnection connection) {
        var unused = ((ConnectionBase) connection).channelHandlerContext().close();
    }

    /**
     * Gives up a request of our own whose response has neither failed nor been read to its end. That end may already be waiting, and
     * the connection then belongs to the pool or to another call. So it is closed only if the end does not follow.
     */
    public static void hangUp(HttpClientRequest request) {
        HttpClientResponse response = request.response().result();
        if (response == null) {
            closeNow(request.connection());
            return;
        }
        Vertx vertx = Vertx.currentContext().owner();
        long timer = vertx.setTimer(HANG_UP_MILLIS, id -> closeNow(request.connection()));
        response.handler(null).endHandler(end -> vertx.cancelTimer(timer)).resume();
    }

    /**
     * Discards the body for up to a second. Closing with unread data resets the connection, and the caller could lose
     * the response.
     */
    private static void discardBody(HttpServerRequest request) {
        if (BodyReader.declaredLength(request) > MAX_DISCARDED_BYTES
                || request.headers().contains(HttpHeaders.TRANSFER_ENCODING)
                || request.headers().contains(HttpHeaders.EXPECT)) {
            request.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
        }
        Vertx vertx = Vertx.currentContext().owner();
        long timer = vertx.setTimer(LINGER_MILLIS, id -> closeNow(request.connection()));
        request.handler(null).endHandler(end -> vertx.cancelTimer(timer)).resume();
    }
}
