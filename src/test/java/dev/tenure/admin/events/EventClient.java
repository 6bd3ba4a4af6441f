package dev.tenure.admin.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenure.local.process.Unchecked;
import dev.tenure.registry.SqlValues;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A client of live events, on the JDK's WebSocket. */
public final class EventClient implements WebSocket.Listener, AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final int TIMEOUT_SECONDS = 30;

    final Semaphore pings = new Semaphore(0);
    final WebSocket socket;
    volatile boolean reads = true;

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final CompletableFuture<Integer> closeCode = new CompletableFuture<>();
    private final StringBuilder parts = new StringBuilder();

    public EventClient(String apiUrl, Map<String, String> headers) {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        headers.forEach(builder::header);
        socket = builder.buildAsync(URI.create(apiUrl.replaceFirst("^http", "ws") + "/api/v1/events"), this)
                .join();
    }

    public EventClient join(String token, String tenant) {
        assertThat(sendJoin(token, tenant).next().toString()).isEqualTo("{\"type\":\"joined\"}");
        return this;
    }

    public EventClient sendJoin(String token, String tenant) {
        return send(JsonNodeFactory.instance
                .objectNode()
                .put("type", "join")
                .put("token", token)
                .put("tenant", tenant)
                .toString());
    }

    EventClient send(String text) {
        socket.sendText(text, true).join();
        return this;
    }

    public JsonNode next() {
        String message = Unchecked.get(() -> messages.poll(TIMEOUT_SECONDS, TimeUnit.SECONDS));
        assertThat(message)
                .as("the next message; close code %s", closeCode.getNow(null))
                .isNotNull();
        return SqlValues.parse(message);
    }

    /** Each message as its type and tenant, up to and including the given one. */
    public List<String> until(String last) {
        List<String> seen = new ArrayList<>();
        while (!seen.contains(last)) {
            JsonNode event = next();
            seen.add((event.path("type").asText() + " " + event.path("tenant").asText()).strip());
        }
        return seen;
    }

    public int closeCode() {
        return closeCode.copy().orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
    }

    public boolean isOpen() {
        return !closeCode.isDone();
    }

    List<String> unread() {
        return List.copyOf(messages);
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        parts.append(text);
        if (last) {
            messages.add(parts.toString());
            parts.setLength(0);
        }
        if (reads) {
            from.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
        pings.release();
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closeCode.complete(code);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        closeCode.completeExceptionally(error);
    }

    @Override
    public void close() {
        socket.abort();
    }
}
