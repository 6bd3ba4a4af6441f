package dev.tenure.interop;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.service.Completion;
import dev.tenure.local.service.ModelServer;
import dev.tenure.local.service.ModelServer.Reply;

/** A provider that repeats the last message word by word, so that a client sees what reached the model. */
final class RepeatingModel implements AutoCloseable {
    static final String KEY = "sk-of-the-repeating-model";

    private static final String REFUSED_MESSAGE = "Please fail.";

    private final ModelServer server = new ModelServer(0, KEY);

    RepeatingModel() {
        server.serve("/chat/completions", RepeatingModel::answer);
    }

    String url() {
        return server.url();
    }

    private static Reply answer(JsonNode request) {
        JsonNode messages = request.path("messages");
        String last = messages.path(messages.size() - 1).path("content").asText();
        // After a 500 the router would avoid this provider, and the next test would fail too.
        return last.equals(REFUSED_MESSAGE)
                ? Reply.error(400, "The model was asked to fail.")
                : new Completion("repeating", "You said: " + last, 12, 7).replyTo(request);
    }

    @Override
    public void close() {
        server.close();
    }
}
