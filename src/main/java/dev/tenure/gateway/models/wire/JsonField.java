package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.vertx.core.buffer.Buffer;

/** Where a field of a JSON object is in its bytes, name included, so that it can be copied without being decoded. */
record JsonField(String name, int start, int end) {

    /** Makes the field that ends before the token at {@code next}. */
    static JsonField before(int next, String name, int start, byte[] json) {
        int end = next;
        while (json[end - 1] == ',' || (json[end - 1] >= 0 && json[end - 1] <= ' ')) {
            end--;
        }
        return new JsonField(name, start, end);
    }

    /** Appends a comma and the field. */
    void appendTo(Buffer out, byte[] json) {
        out.appendByte((byte) ',').appendBytes(json, start, end - start);
    }

    /** The text as a JSON string, with its quotes. */
    static String quote(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
