package dev.tenure.local.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.service.ModelServer.Reply;
import java.util.List;
import java.util.stream.Collectors;

/** What the providers in {@code examples/demo-model} point at. It is no real model, and counts a word as a token. */
public final class DemoModel implements AutoCloseable {
    private static final int MAX_REPEATED_CHARACTERS = 200;

    private final ModelServer server;

    public DemoModel(int port) {
        server = new ModelServer(port, null);
        for (String tier : List.of("standard", "budget")) {
            server.serve("/" + tier + "/v1/models", request -> Reply.models("demo", "demo-embeddings"));
            server.serve("/" + tier + "/v1/embeddings", request -> Reply.json(WordEmbeddings.response(request)));
            server.serve(
                    "/" + tier + "/v1/chat/completions",
                    request -> answer(tier, request).replyTo(request));
        }
    }

    public String url() {
        return server.url();
    }

    private static Completion answer(String tier, JsonNode request) {
        List<String> messages =
                request.path("messages").valueStream().map(DemoModel::textOf).toList();
        String last = messages.isEmpty() ? "" : messages.get(messages.size() - 1);
        String answer = "I am a demonstration at demo-%s, not a real model. You said: %s"
                .formatted(
                        tier,
                        last.codePoints()
                                .limit(MAX_REPEATED_CHARACTERS)
                                .mapToObj(Character::toString)
                                .collect(Collectors.joining()));
        return new Completion(
                "demo",
                answer,
                WordEmbeddings.words(String.join(" ", messages)).size(),
                WordEmbeddings.words(answer).size());
    }

    private static String textOf(JsonNode message) {
        JsonNode content = message.path("content");
        return content.isTextual() ? content.asText() : String.join(" ", content.findValuesAsText("text"));
    }

    @Override
    public void close() {
        server.close();
    }
}
