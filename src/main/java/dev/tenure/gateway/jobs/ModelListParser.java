package dev.tenure.gateway.jobs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import dev.tenure.gateway.provider.ProviderException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/**
 * Reads the ids from {@code {"data": [{"id": ...}]}}, or from the bare array that some servers send, as the bytes arrive.
 * Its methods throw {@link ProviderException}.
 */
final class ModelListParser {
    static final int MAX_BYTES = 4 << 20;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxNameLength(1024)
                    .maxStringLength(64 * 1024)
                    .build())
            .build();

    private final JsonParser parser;
    private final Consumer<String> ids;
    private long bytes;
    private boolean isList;
    private boolean hasMore;
    private boolean ended;

    ModelListParser(Consumer<String> ids) {
        this.ids = ids;
        try {
            this.parser = JSON.createNonBlockingByteArrayParser();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void feed(byte[] chunk) {
        bytes += chunk.length;
        if (bytes > MAX_BYTES) {
            throw ProviderException.error("its list of models is larger than " + (MAX_BYTES >> 20) + " MiB");
        }
        if (ended) {
            return;
        }
        try {
            ((ByteArrayFeeder) parser.getNonBlockingInputFeeder()).feedInput(chunk, 0, chunk.length);
            while (!ended && parser.nextToken() != JsonToken.NOT_AVAILABLE) {
                read(parser.currentToken(), parser.getParsingContext());
            }
        } catch (IOException e) {
            // The parser's message would quote the provider.
            throw notAList();
        }
    }

    /** Returns whether the list was the whole one, and not the first of several pages. */
    boolean end() {
        if (!ended || !isList) {
            throw notAList();
        }
        return !hasMore;
    }

    private void read(JsonToken token, JsonStreamContext context) throws IOException {
        if (context.inRoot()) {
            ended = true;
        } else if (token == JsonToken.START_ARRAY) {
            isList |= isModelArray(context);
        } else if (token == JsonToken.VALUE_STRING) {
            if ("id".equals(context.getCurrentName()) && isModelArray(context.getParent())) {
                ids.accept(parser.getText());
            }
            // An Ollama that has no models sends null in place of the array.
            isList |= isTopField(context, "object") && parser.getText().equals("list");
        } else if (token == JsonToken.VALUE_TRUE) {
            hasMore |= isTopField(context, "has_more");
        }
    }

    private static boolean isModelArray(JsonStreamContext context) {
        return context.inArray() && (context.getParent().inRoot() || isTopField(context.getParent(), "data"));
    }

    private static boolean isTopField(JsonStreamContext context, String name) {
        return context.inObject() && context.getParent().inRoot() && name.equals(context.getCurrentName());
    }

    private static ProviderException notAList() {
        return ProviderException.error("its answer is not a list of models");
    }
}
