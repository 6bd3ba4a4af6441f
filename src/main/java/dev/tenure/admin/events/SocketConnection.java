package dev.tenure.admin.events;

import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.ServerWebSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Writes to a WebSocket, pings it, and drops a client that does not keep up. Use it only on the socket's event loop. */
final class SocketConnection {
    static final Duration PING_INTERVAL = Duration.ofSeconds(25);

    private static final Logger LOG = Logger.getLogger(SocketConnection.class);
    private static final long CLOSE_GRACE_MILLIS = 2_000;
    private static final int MAX_REASON_LENGTH = 120;

    private final ServerWebSocket socket;
    private final HttpConnection connection;
    private final MeterRegistry metrics;
    private Instant nextPing;
    private boolean answered = true;
    private boolean closed;

    SocketConnection(ServerWebSocket socket, HttpConnection connection, MeterRegistry metrics, Instant now) {
        this.socket = socket;
        this.connection = connection;
        this.metrics = metrics;
        this.nextPing = now.plus(PING_INTERVAL);
    }

    void listen(Consumer<String> onText, Runnable onClosed) {
        socket.textMessageHandler(onText::accept);
        socket.binaryMessageHandler(bytes -> close(CloseCode.MALFORMED, "A message must be text"));
        socket.exceptionHandler(failure -> close(CloseCode.MALFORMED, "The message is too long or malformed"));
        socket.frameHandler(frame -> {
            answered = true;
            // Vert.x answers each ping, also to a client that reads nothing.
            dropIfSlow();
        });
        socket.closeHandler(gone -> {
            closed = true;
            onClosed.run();
        });
    }

    boolean isClosed() {
        return closed || socket.isClosed();
    }

    void send(String type, String json) {
        dropIfSlow();
        if (!isClosed()) {
            socket.writeTextMessage(json);
            metrics.counter("tenure.events.sent", "type", type).increment();
        }
    }

    Instant nextPing() {
        return nextPing;
    }

    void pingIfDue(Instant now) {
        if (isClosed() || now.isBefore(nextPing)) {
            return;
        }
        if (answered) {
            answered = false;
            nextPing = now.plus(PING_INTERVAL);
            socket.writePing(Buffer.buffer());
        } else {
            close(CloseCode.TRY_AGAIN, "The client did not answer a ping");
        }
    }

    void fail(Throwable failure) {
        CloseCode code = CloseCode.of(failure);
        if (failure instanceof ApiException) {
            close(code, String.valueOf(failure.getMessage()));
        } else if (code == CloseCode.TRY_AGAIN) {
            close(code, "The registry is unavailable; try again shortly");
        } else {
            LOG.error("A socket of live events failed", failure);
            close(code, "The server failed");
        }
    }

    void close(CloseCode code, String reason) {
        if (closed) {
            return;
        }
        closed = true;
        metrics.counter("tenure.events.closed", "code", String.valueOf(code.number()))
                .increment();
        socket.close(code.number(), reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)));
        // The close frame never leaves if the client does not read.
        Vertx.currentContext().owner().setTimer(CLOSE_GRACE_MILLIS, timer -> Responses.closeNow(connection));
    }

    private void dropIfSlow() {
        if (!isClosed() && socket.writeQueueFull()) {
            close(CloseCode.TRY_AGAIN, "The client reads too slowly");
        }
    }
}
