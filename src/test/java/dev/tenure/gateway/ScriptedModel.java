package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tenure.local.process.Unchecked;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** A mock of OpenAI's streaming chat API on loopback. It sends each token when the test calls {@link #say}. */
final class ScriptedModel implements AutoCloseable {
    private static final String DONE = "data: [DONE]\n\n";

    private final BlockingQueue<String> script = new LinkedBlockingQueue<>();
    private final List<String> credentials = new CopyOnWriteArrayList<>();
    private final AtomicInteger hangUps = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server =
            Unchecked.get(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));

    ScriptedModel() {
        server.createContext("/v1/chat/completions", this::reply);
        server.setExecutor(threads);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    }

    /** The entry of an agent's spec that points the sample flow {@code openai} here. */
    String tweak() {
        return "tweaks: {OpenAIModel-llm: {openai_api_base: 'http://127.0.0.1:%d/v1'}}"
                .formatted(server.getAddress().getPort());
    }

    void say(String token) {
        script.add(chunk("""
                "choices": [{"index": 0, "delta": {"role": "assistant", "content": "%s"}}]""".formatted(token)));
    }

    void finish(int inputTokens, int outputTokens) {
        script.add(chunk("""
                "choices": [{"index": 0, "delta": {}, "finish_reason": "stop"}]"""));
        String usage = """
                "choices": [], "usage": {"prompt_tokens": %d, "completion_tokens": %d, "total_tokens": %d}""";
        script.add(chunk(usage.formatted(inputTokens, outputTokens, inputTokens + outputTokens)));
        script.add(DONE);
    }

    void fail(String message) {
        script.add("data: {\"error\": {\"message\": \"%s\"}}\n\n".formatted(message));
        script.add(DONE);
    }

    /** The Authorization header of each call so far. */
    List<String> credentials() {
        return List.copyOf(credentials);
    }

    int hangUps() {
        return hangUps.get();
    }

    private static String chunk(String fields) {
        return "data: {\"id\": \"c\", \"object\": \"chat.completion.chunk\", \"model\": \"m\", %s}\n\n"
                .formatted(fields);
    }

    private void reply(HttpExchange exchange) {
        try (exchange) {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            credentials.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            String next;
            do {
                // Only a write detects that the client has disconnected.
                next = requireNonNullElse(script.poll(100, MILLISECONDS), ": thinking\n\n");
                exchange.getResponseBody().write(next.getBytes(UTF_8));
                exchange.getResponseBody().flush();
            } while (!next.equals(DONE));
        } catch (IOException left) {
            hangUps.incrementAndGet();
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
