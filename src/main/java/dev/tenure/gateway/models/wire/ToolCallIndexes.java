package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.gateway.provider.ProviderException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the tool calls of a stream by their ids. OpenAI's SDKs join the pieces of a call by its index, but Gemini
 * sends none and Ollama has sent 0 for every call.
 */
final class ToolCallIndexes {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_CALLS = 1_024;
    private static final int MAX_ID_LENGTH = 256;

    /** The index is the provider's own, or -1. */
    private record Call(int choice, String id, int providerIndex, int index) {}

    private final List<Call> calls = new ArrayList<>(0);

    /** Throws a {@link ProviderException}. */
    String renumber(byte[] chunk) {
        try {
            JsonNode tree = JSON.readTree(chunk);
            for (JsonNode choice : tree.path("choices")) {
                for (JsonNode piece : choice.path("delta").path("tool_calls")) {
                    if (piece instanceof ObjectNode call) {
                        call.put("index", indexOf(choice.path("index").asInt(), call));
                    }
                }
            }
            return tree.toString();
        } catch (IOException e) {
            throw ProviderException.error("its answer is not valid JSON");
        }
    }

    private int indexOf(int choice, JsonNode piece) {
        String id = piece.path("id").asText("");
        int providerIndex = piece.path("index").asInt(-1);
        boolean named = !piece.path("function").path("name").asText("").isEmpty();
        List<Call> ofChoice =
                calls.stream().filter(call -> call.choice() == choice).toList();
        for (int i = ofChoice.size() - 1; i >= 0; i--) {
            Call call = ofChoice.get(i);
            if (id.isEmpty()
                    ? !named && (providerIndex < 0 || providerIndex == call.providerIndex())
                    : id.equals(call.id())) {
                return call.index();
            }
        }
        if (calls.size() == MAX_CALLS || id.length() > MAX_ID_LENGTH) {
            throw ProviderException.error("its answer has too many tool calls, or too long an id");
        }
        calls.add(new Call(choice, id, providerIndex, ofChoice.size()));
        return ofChoice.size();
    }
}
