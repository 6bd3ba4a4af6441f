package dev.tenure.gateway.session;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.local.process.Unchecked;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.net.URI;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Lists and erases messages in pages as LangFlow does, but filters by neither flow nor session. */
final class MockRuntime {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final LocalDateTime START = LocalDateTime.of(2026, 1, 2, 3, 4, 5);

    final UUID flowId = UUID.randomUUID();
    final List<ObjectNode> messages = new CopyOnWriteArrayList<>();
    final AtomicInteger closedConnections = new AtomicInteger();
    volatile Handler<HttpServerRequest> answer = this::serve;

    private final HttpServer server;

    MockRuntime(Vertx vertx) {
        server = vertx.createHttpServer()
                .connectionHandler(connection -> connection.closeHandler(closed -> closedConnections.incrementAndGet()))
                .requestHandler(request -> answer.handle(request))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    SessionAddress address() {
        return new SessionAddress(URI.create("http://127.0.0.1:" + server.actualPort()), "key", flowId, "s");
    }

    /** Stores a message of the session {@code s}, a second after the last one. */
    ObjectNode store(String sender, String text) {
        ObjectNode message = JSON.createObjectNode()
                .put("id", UUID.randomUUID().toString())
                .put("flow_id", flowId.toString())
                .put(
                        "timestamp",
                        START.plusSeconds(messages.size())
                                .format(DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'.250000 UTC'")))
                .put("sender", sender)
                .put("session_id", "s")
                .put("text", text)
                .put("category", "message");
        message.putArray("content_blocks")
                .addObject()
                .put("text", "tool data: \"}],\\")
                .put("id", "nested");
        messages.add(message);
        return message;
    }

    void serve(HttpServerRequest request) {
        if (request.method().equals(HttpMethod.DELETE)) {
            request.body().onSuccess(body -> {
                Unchecked.get(() -> JSON.readTree(body.getBytes()))
                        .forEach(id ->
                                messages.removeIf(message -> message.get("id").equals(id)));
                request.response().setStatusCode(204).end();
            });
        } else {
            request.response()
                    .end(page(
                            Integer.parseInt(request.getParam("offset")),
                            Math.min(200, Integer.parseInt(request.getParam("limit", "100")))));
        }
    }

    String page(int offset, int limit) {
        List<ObjectNode> newestFirst = new ArrayList<>(messages);
        Collections.reverse(newestFirst);
        ArrayNode page = JSON.createArrayNode();
        newestFirst.stream().skip(offset).limit(limit).forEach(page::add);
        return page.toString();
    }
}
