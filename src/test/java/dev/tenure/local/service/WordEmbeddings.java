package dev.tenure.local.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** OpenAI's embeddings with no model: a vector counts the words of its text, so texts that share words are near. */
public final class WordEmbeddings {
    public static final int DIMENSIONS = 256;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    private WordEmbeddings() {}

    /** The response to a request's body. Each word, or each token id, counts as one token. */
    public static ObjectNode response(JsonNode request) {
        JsonNode input = request.path("input");
        boolean several = input.isArray() && !input.path(0).isNumber();
        boolean base64 = request.path("encoding_format").asText().equals("base64");
        ObjectNode response = JsonNodeFactory.instance
                .objectNode()
                .put("object", "list")
                .put("model", request.path("model").asText());
        ArrayNode data = response.putArray("data");
        int tokens = 0;
        for (JsonNode item : several ? input : List.of(input)) {
            String text = item.isTextual() ? item.asText() : item.toString();
            tokens += words(text).size();
            ObjectNode entry = data.addObject().put("object", "embedding").put("index", data.size() - 1);
            if (base64) {
                entry.put("embedding", base64(vector(text)));
            } else {
                ArrayNode numbers = entry.putArray("embedding");
                for (float number : vector(text)) {
                    numbers.add(number);
                }
            }
        }
        response.putObject("usage").put("prompt_tokens", tokens).put("total_tokens", tokens);
        return response;
    }

    public static List<String> words(String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** A vector of length one. */
    public static float[] vector(String text) {
        List<String> words = words(text);
        float[] vector = new float[DIMENSIONS];
        // A vector of zeros has no cosine distance.
        for (String word : words.isEmpty() ? List.of("") : words) {
            var hash = new CRC32();
            hash.update(word.getBytes(UTF_8));
            vector[(int) (hash.getValue() % DIMENSIONS)]++;
        }
        double length = Math.sqrt(IntStream.range(0, DIMENSIONS)
                .mapToDouble(i -> vector[i] * vector[i])
                .sum());
        for (int i = 0; i < DIMENSIONS; i++) {
            vector[i] = (float) (vector[i] / length);
        }
        return vector;
    }

    private static String base64(float[] vector) {
        ByteBuffer bytes = ByteBuffer.allocate(vector.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(vector);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
