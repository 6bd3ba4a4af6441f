package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.http.ApiException;
import dev.tenure.routing.Offer;
import dev.tenure.routing.ProviderDefinition;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/** Builds the body that one provider gets for a request that {@link ProviderRules} has accepted. */
public final class ProviderRequest {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** The others know only {@code max_tokens}, which the reasoning models of these refuse. */
    private static final Set<ModelProviderType> NEWER_TOKEN_FIELD =
            EnumSet.of(ModelProviderType.OPENAI, ModelProviderType.AZURE, ModelProviderType.GROQ);

    private ProviderRequest() {}

    /** Whether building the body needs the tokenizer, or takes long for another reason. */
    public static boolean isSlowToBuild(ModelRequest request) {
        return request.hasTokenIds()
                || (request.body().length() > Workers.LARGE
                        && (request.messages().names || request.messages().echoedFields));
    }

    /** Throws an {@link ApiException} for a token id that does not exist. */
    public static Buffer body(ModelRequest request, Offer offer, int maxTokens) {
        ProviderDefinition provider = offer.provider();
        ModelProviderType type = provider.spec().type();
        StringBuilder head = new StringBuilder(160)
                .append("{\"model\":")
                .append(JsonField.quote(offer.model().effectiveUpstreamName()));
        if (request.route() == ModelRoute.CHAT) {
            head.append(NEWER_TOKEN_FIELD.contains(type) ? ",\"max_completion_tokens\":" : ",\"max_tokens\":")
                    .append(maxTokens);
            if (request.choices() > 1) {
                head.append(",\"n\":").append(request.choices());
            }
            if (request.stream()) {
                head.append(",\"stream\":true,\"stream_options\":{\"include_usage\":true}");
            }
        }
        byte[] bytes = request.body().bytes();
        Buffer body = Buffer.buffer(head.length() + request.body().length()).appendString(head.toString());
        for (JsonField field : request.fields()) {
            if (field.name().equals("messages") && needsCleanMessages(request, provider)) {
                body.appendString(",\"messages\":")
                        .appendBytes(rewrite(bytes, field, (in, out) -> cleanMessages(in, out, provider)));
            } else if (field.name().equals("input") && request.hasTokenIds() && type != ModelProviderType.OPENAI) {
                body.appendString(",\"input\":")
                        .appendBytes(rewrite(
                                bytes,
                                field,
                                (in, out) ->
                                        decodeTokens(in, out, request.body().length())));
            } else if (ProviderRules.gets(provider, field.name())) {
                field.appendTo(body, bytes);
            }
        }
        return body.appendByte((byte) '}');
    }

    private static boolean needsCleanMessages(ModelRequest request, ProviderDefinition provider) {
        return request.route() == ModelRoute.CHAT
                && ((request.messages().names && provider.spec().type() == ModelProviderType.GROQ)
                        || (request.messages().echoedFields && provider.owner() == null));
    }

    private static void cleanMessages(JsonParser in, JsonGenerator out, ProviderDefinition provider)
            throws IOException {
        out.writeStartArray();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            out.writeStartObject();
            for (String field = in.nextFieldName(); field != null; field = in.nextFieldName()) {
                in.nextToken();
                boolean allowed = provider.owner() != null
                        || MessageFacts.MESSAGE_FIELDS.contains(field)
                        || provider.spec().extraFields().contains(field);
                if (allowed && !(field.equals("name") && provider.spec().type() == ModelProviderType.GROQ)) {
                    out.writeFieldName(field);
                    out.copyCurrentStructure(in);
                } else {
                    in.skipChildren();
                }
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Other servers than OpenAI's would take the ids for tokens of their own, and embed nonsense without an error. */
    private static void decodeTokens(JsonParser in, JsonGenerator out, int bodyLength) throws IOException {
        if (in.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            out.writeString(Tokenizer.decode(in, bodyLength));
            return;
        }
        out.writeStartArray();
        for (int room = bodyLength; in.currentToken() == JsonToken.START_ARRAY; in.nextToken()) {
            in.nextToken();
            String text = Tokenizer.decode(in, room);
            room -= text.length() / Tokenizer.MAX_GROWTH;
            out.writeString(text);
        }
        out.writeEndArray();
    }

    private interface Rewriter {
        void copy(JsonParser in, JsonGenerator out) throws IOException;
    }

    /** Rewrites a field whose value is a list. The parser is at the list's start. */
    private static byte[] rewrite(byte[] json, JsonField field, Rewriter rewriter) {
        int list = field.start();
        while (json[list] != '[') {
            list++;
        }
        var bytes = new ByteArrayOutputStream(field.end() - list);
        try (JsonParser in = JSON.createParser(json, list, field.end() - list);
                JsonGenerator out = JSON.createGenerator(bytes)) {
            in.nextToken();
            rewriter.copy(in, out);
        } catch (IOException e) {
            throw ApiException.invalid(field.name(), "it has a number that is out of range");
        }
        return bytes.toByteArray();
    }
}
