package dev.tenure.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.tenure.http.MemoryPool.Held;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.util.Arrays;

/** Reads a request body as a stream of JSON tokens, and describes its faults without quoting it. */
public final class JsonInput {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_TOKENS = 500_000;

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            // Callers choose the field names, and must not be able to fill the JVM's string table with them.
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxTokenCount(MAX_TOKENS)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** Reads one value from a parser. */
    public interface Reader<T> {
        T read(JsonParser parser) throws IOException;
    }

    private JsonInput() {}

    /** Throws an {@link ApiException}. */
    public static <T> T read(Held body, Reader<T> reader) {
        byte[] bytes = body.bytes();
        if (body.length() >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF) {
            Arrays.fill(bytes, 0, 3, (byte) ' ');
        }
        boolean utf16Or32 = body.length() >= 2 && (bytes[0] == 0 || bytes[1] == 0);
        if (utf16Or32 || !isUtf8(bytes, body.length())) {
            throw ApiException.invalid("body", "it must be UTF-8");
        }
        try (JsonParser parser = JSON.createParser(bytes, 0, body.length())) {
            T value = reader.read(parser);
            if (parser.nextToken() != null) {
                throw ApiException.invalid("body", "it has more text after the JSON object");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw ApiException.invalid(
                    "body",
                    "its JSON is over " + MAX_DEPTH + " levels deep, has over " + MAX_TOKENS
                            + " elements, or has a huge name or number");
        } catch (JsonProcessingException e) {
            // Jackson's own message quotes the body.
            String where = e.getLocation() == null
                    ? ""
                    : " near byte " + e.getLocation().getByteOffset();
            boolean duplicate = e.getOriginalMessage().startsWith("Duplicate field");
            throw ApiException.invalid("body", (duplicate ? "it has a field twice" : "it is not valid JSON") + where);
        } catch (IOException e) {
            throw ApiException.invalid("body", "it is not valid JSON");
        }
    }

    /** The position in the body at which the parser's current token begins. */
    public static int offset(JsonParser parser) {
        return (int) parser.currentTokenLocation().getByteOffset();
    }

    private static boolean isUtf8(byte[] bytes, int length) {
        int ascii = 0;
        while (ascii < length && bytes[ascii] >= 0) {
            ascii++;
        }
        return ascii == length || ByteBufUtil.isText(Unpooled.wrappedBuffer(bytes, ascii, length - ascii), UTF_8);
    }
}
