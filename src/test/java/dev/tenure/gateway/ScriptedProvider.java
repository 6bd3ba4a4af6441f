package dev.tenure.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.process.Unchecked;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A model provider on loopback that answers as the test says, and remembers what it was sent. */
final class ScriptedProvider implements AutoCloseable {
    static final String USAGE = "\"usage\":{\"prompt_tokens\":100,\"completion_tokens\":10,\"total_tokens\":110}";
    static final String FINISH = event("\"choices\":[{\"index\":0,\"delta\":{},\"finish_reason\":\"stop\"}]");
    static final String DONE = "data: [DONE]\n\n";

    record Call(String path, MultiMap headers, JsonNode body) {}

    final List<Call> calls = new CopyOnWriteArrayList<>();
    final AtomicInteger hangUps = new AtomicInteger();
    private final HttpServer server;
    private final String url;
    private volatile BiConsumer<JsonNode, HttpServerResponse> script;

    /** It answers every call with its name, for 100 tokens in and 10 out. */
    ScriptedProvider(Vertx vertx, String name, HttpServerOptions options) {
        script = (body, response) -> {
            if (body.path("stream").asBoolean()) {
                response.end(delta(name) + FINISH + event("\"choices\":[]," + USAGE) + DONE);
            } else {
                response.end(completion(name, USAGE));
            }
        };
        server = vertx.createHttpServer(options)
                .requestHandler(request -> request.body().onSuccess(bytes -> answer(request, bytes)))
                .listen(0, TestGateway.LOOPBACK)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        url = (options.isSsl() ? "https" : "http") + "://" + TestGateway.LOOPBACK + ":" + server.actualPort() + "/v1";
    }

    static String event(String fields) {
        return "data: {\"id\":\"c1\",\"object\":\"chat.completion.chunk\",\"created\":1,\"model\":\"upstream\","
                + fields + "}\n\n";
    }

    static String delta(String text) {
        return event("\"choices\":[{\"index\":0,\"delta\":{\"content\":\"" + text + "\"}}]");
    }

    static String completion(String text, String usage) {
        return """
                {"id": "c1", "object": "chat.completion", "model": "upstream", "account": "private", "choices": [
                  {"index": 0, "message": {"role": "assistant", "content": "%s"}, "finish_reason": "stop"}], %s}
                """.formatted(text, usage);
    }

    String url() {
        return url;
    }

    ScriptedProvider answers(Consumer<HttpServerResponse> answer) {
        script = (body, response) -> answer.accept(response);
        return this;
    }

    void script(BiConsumer<JsonNode, HttpServerResponse> byBody) {
        script = byBody;
    }

    ScriptedProvider answers(int status, String body) {
        return answers(response -> response.setStatusCode(status).end(body));
    }

    JsonNode lastBody() {
        return calls.get(calls.size() - 1).body();
    }

    /** Also cuts its connections. */
    @Override
    public void close() {
        server.close().toCompletionStage().toCompletableFuture().join();
    }

    private void answer(HttpServerRequest request, Buffer bytes) {
        JsonNode body = Unchecked.get(() -> TestGateway.JSON.readTree(bytes.getBytes()));
        calls.add(new Call(request.path(), request.headers(), body));
        HttpServerResponse response = request.response().setChunked(true);
        script.accept(body, response.closeHandler(closed -> hangUps.addAndGet(response.ended() ? 0 : 1)));
    }
}
