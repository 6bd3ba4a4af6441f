package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.Writer;

/** The beginning of a text that arrives in pieces, and the length of all of it. */
final class TextSample extends Writer {
    private final StringBuilder sample = new StringBuilder();
    private final int maxChars;
    private long length;

    TextSample(int maxChars) {
        this.maxChars = maxChars;
    }

    /** Adds the parser's current string, and returns whether it had any text. */
    boolean add(JsonParser parser) throws IOException {
        return parser.getText(this) > 0;
    }

    void separate() {
        length++;
        if (sample.length() < maxChars) {
            sample.append(' ');
        }
    }

    String sample() {
        return sample.toString();
    }

    long length() {
        return length;
    }

    @Override
    public void write(char[] chars, int offset, int count) {
        length += count;
        sample.append(chars, offset, Math.min(count, maxChars - sample.length()));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
