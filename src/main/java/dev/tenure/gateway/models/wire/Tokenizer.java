package dev.tenure.gateway.models.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import com.knuddels.jtokkit.api.IntArrayList;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** Counts and decodes tokens with OpenAI's cl100k table, which is loaded on first use. Call it on a worker. */
public final class Tokenizer {
    /** One token can be 128 characters, so decoded text is limited to this many times the size of its request. */
    static final int MAX_GROWTH = 8;

    /** Longer texts are counted from their beginning, so that counting takes bounded time. */
    private static final int MAX_COUNTED_CHARS = 128 * 1024;

    /** What a chat template adds for each message, and once for the answer. */
    private static final int TOKENS_PER_MESSAGE = 3;

    private static final class Table {
        static final Encoding CL100K = Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);
    }

    private Tokenizer() {}

    public static long countInput(ModelRequest request) {
        TextSample text = new TextSample(MAX_COUNTED_CHARS);
        long ids = JsonInput.read(request.body(), parser -> collect(parser, text));
        MessageFacts messages = request.messages();
        long overhead = request.route() == ModelRoute.CHAT ? TOKENS_PER_MESSAGE * (messages.count + 1L) : 0;
        return Math.max(1, count(text) + ids + overhead + (long) messages.images * ModelRequest.TOKENS_PER_IMAGE / 2);
    }

    static long count(TextSample text) {
        String sample = text.sample();
        return sample.isEmpty() ? 0 : Table.CL100K.countTokensOrdinary(sample) * text.length() / sample.length();
    }

    /** Decodes the ids from the parser's current token to the end of their list. */
    static String decode(JsonParser parser, int requestBytes) throws IOException {
        var text = new ByteArrayOutputStream();
        IntArrayList id = new IntArrayList(1);
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            id.clear();
            id.add(parser.getIntValue());
            try {
                text.writeBytes(Table.CL100K.decodeBytes(id));
            } catch (IllegalArgumentException | NullPointerException e) {
                throw ApiException.invalid("input", id.get(0) + " is not a token id of cl100k_base");
            }
            if (text.size() > (long) requestBytes * MAX_GROWTH) {
                throw ApiException.invalid("input", "its token ids decode to too much text; send the text itself");
            }
        }
        return text.toString(UTF_8);
    }

    /** Collects the text that a model reads, and returns the number of token ids. */
    private static long collect(JsonParser parser, TextSample text) throws IOException {
        long ids = 0;
        parser.nextToken();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            switch (field) {
                case "messages", "input" -> ids += collectValue(parser, text, false, field.equals("input"));
                case "tools", "functions", "response_format" -> collectValue(parser, text, true, false);
                default -> parser.skipChildren();
            }
        }
        return ids;
    }

    private static long collectValue(JsonParser parser, TextSample text, boolean withNames, boolean withIds)
            throws IOException {
        long ids = 0;
        int depth = 0;
        do {
            JsonToken token = parser.currentToken();
            if (token == JsonToken.FIELD_NAME && parser.currentName().equals("image_url")) {
                parser.nextToken();
                parser.skipChildren();
            } else if (token == JsonToken.VALUE_STRING || (withNames && token == JsonToken.FIELD_NAME)) {
                text.add(parser);
                text.separate();
            } else {
                ids += withIds && token == JsonToken.VALUE_NUMBER_INT ? 1 : 0;
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            }
        } while (depth > 0 && parser.nextToken() != null);
        return ids;
    }
}
