package dev.tenure.interop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.service.Completion;
import dev.tenure.local.service.Completion.ToolCall;
import dev.tenure.local.service.ModelServer;
import dev.tenure.local.service.ModelServer.Reply;
import dev.tenure.local.service.WordEmbeddings;
import java.util.List;
import java.util.stream.Collectors;

/** The providers behind {@code openai_client.py}: one that works, one that fails, and one that cuts its streams off. */
final class WeatherModel implements AutoCloseable {
    static final String KEY = "sk-of-the-weather-model";

    private static final Completion ANSWER = new Completion("weather-1", "It is 21 °C and sunny.", 12, 7);
    private static final List<ToolCall> TOOL_CALLS = List.of(
            new ToolCall("call-0", "weather", "{\"city\": \"Zürich\"}"),
            new ToolCall("call-1", "weather", "{\"city\": \"Oslo\"}"));

    private final ModelServer server = new ModelServer(0, KEY);

    WeatherModel() {
        server.serve("/working/chat/completions", request -> answer(request).replyTo(request));
        server.serve("/working/embeddings", request -> Reply.json(WordEmbeddings.response(request)));
        server.serve("/failing/chat/completions", request -> Reply.error(500, KEY + " failed at " + server.url()));
        server.serve(
                "/cut-off/chat/completions",
                request -> Reply.unfinishedStream(ANSWER.chunks().subList(0, 3)));
    }

    String url(String behaviour) {
        return server.url() + "/" + behaviour;
    }

    /** It calls a tool that it is given, and repeats the results, so that the client sees what arrived. */
    private static Completion answer(JsonNode request) {
        String results = request.path("messages")
                .valueStream()
                .filter(message -> message.path("role").asText().equals("tool"))
                .map(message -> message.path("tool_call_id").asText() + ": "
                        + message.path("content").asText())
                .collect(Collectors.joining(", "));
        if (!results.isEmpty()) {
            return new Completion(ANSWER.model(), results, 60, 9);
        }
        return request.at("/tools/0/function/name").asText().equals("weather")
                ? new Completion(ANSWER.model(), "", TOOL_CALLS, 40, 20)
                : ANSWER;
    }

    @Override
    public void close() {
        server.close();
    }
}
