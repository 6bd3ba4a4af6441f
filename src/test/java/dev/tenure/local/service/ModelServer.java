package dev.tenure.local.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Unchecked;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The HTTP side of a stand-in for a model provider. It listens on loopback, and serves calls in parallel. */
public final class ModelServer implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int BACKLOG = 512;

    public record Reply(int status, String contentType, String body) {
        public static Reply json(JsonNode body) {
            return new Reply(200, "application/json", body.toString());
        }

        public static Reply error(int status, String message) {
            ObjectNode body = JSON.createObjectNode();
            body.putObject("error").put("message", message);
            return new Reply(status, "application/json", body.toString());
        }

        public static Reply models(String... names) {
            ObjectNode list = JSON.createObjectNode().put("object", "list");
            ArrayNode data = list.putArray("data");
            Stream.of(names).forEach(name -> data.addObject().put("id", name).put("object", "model"));
            return json(list);
        }

        /** A whole stream, with its closing {@code [DONE]}. */
        public static Reply stream(List<ObjectNode> chunks) {
            return new Reply(200, "text/event-stream", unfinishedStream(chunks).body() + "data: [DONE]\n\n");
        }

        public static Reply unfinishedStream(List<ObjectNode> chunks) {
            return new Reply(
                    200,
                    "text/event-stream",
                    chunks.stream().map(chunk -> "data: " + chunk + "\n\n").collect(Collectors.joining()));
        }
    }

    private final @Nullable String key;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    /** Port 0 takes a free one. With no key, it serves anyone. */
    public ModelServer(int port, @Nullable String key) {
        this.key = key;
        server = Unchecked.get(
                () -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), BACKLOG));
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        return "http://" + LoopbackAddresses.LOOPBACK + ":"
                + server.getAddress().getPort();
    }

    /** The function gets the body of each request to the path that has the right key. */
    public void serve(String path, Function<JsonNode, Reply> answer) {
        server.createContext(path, exchange -> {
            try (exchange) {
                Reply reply = reply(exchange, answer);
                exchange.getResponseHeaders().set("Content-Type", reply.contentType());
                exchange.sendResponseHeaders(reply.status(), 0);
                exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
            }
        });
    }

    private Reply reply(HttpExchange exchange, Function<JsonNode, Reply> answer) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        if (key != null
                && !("Bearer " + key).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return Reply.error(401, "The key is wrong.");
        }
        try {
            return answer.apply(JSON.readTree(body));
        } catch (JsonProcessingException e) {
            return Reply.error(400, "The body is not JSON: " + e.getOriginalMessage());
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
