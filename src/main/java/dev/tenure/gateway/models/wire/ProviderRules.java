package dev.tenure.gateway.models.wire;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderSpec.Feature;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.routing.Offer;
import dev.tenure.routing.ProviderDefinition;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a provider can take a request. All tenants share the platform's account at a provider, where other
 * fields could cost extra or reach stored files, so the platform's providers get only the fields listed here.
 */
public final class ProviderRules {
    private static final Set<String> CHAT_FIELDS = Set.of(
            "messages",
            "temperature",
            "top_p",
            "stop",
            "presence_penalty",
            "frequency_penalty",
            "logit_bias",
            "logprobs",
            "top_logprobs",
            "seed",
            "response_format",
            "tools",
            "tool_choice",
            "parallel_tool_calls",
            "functions",
            "function_call",
            "reasoning_effort",
            "verbosity");

    private static final Set<String> EMBEDDING_FIELDS = Set.of("input", "dimensions", "encoding_format");

    /** These do not change the answer, so they are left out and not refused. */
    private static final Set<String> IGNORED_FIELDS = Set.of(
            "user",
            "metadata",
            "store",
            "service_tier",
            "safety_identifier",
            "prompt_cache_key",
            "prompt_cache_retention");

    private static final Set<String> REFUSED_BY_GROQ = Set.of("logprobs", "top_logprobs", "logit_bias");

    private ProviderRules() {}

    /** The error for the caller if this were the model's only provider, or null if the provider can take the request. */
    public static @Nullable ApiException objection(ModelRequest request, Offer offer) {
        MessageFacts messages = request.messages();
        if (offer.isForEmbeddings() != (request.route() == ModelRoute.EMBEDDINGS)) {
            return unsupported(
                    "model",
                    offer.isForEmbeddings()
                            ? "it is an embedding model; call /v1/embeddings"
                            : "it is a chat model; call /v1/chat/completions");
        } else if (messages.tools && !offer.model().has(Feature.TOOLS)) {
            return unsupported("tools", "no provider of this model offers tools");
        } else if (messages.images > 0 && !offer.model().has(Feature.VISION)) {
            return unsupported("messages", "no provider of this model takes images");
        }
        return offer.provider().owner() == null
                ? platformObjection(request, offer.provider().spec())
                : null;
    }

    static boolean gets(ProviderDefinition provider, String field) {
        return provider.owner() != null
                || !IGNORED_FIELDS.contains(field)
                || provider.spec().extraFields().contains(field);
    }

    private static @Nullable ApiException platformObjection(ModelRequest request, ModelProviderSpec provider) {
        Set<String> standard = request.route() == ModelRoute.CHAT ? CHAT_FIELDS : EMBEDDING_FIELDS;
        for (JsonField field : request.fields()) {
            String name = field.name();
            boolean allowed = standard.contains(name)
                    && !(provider.type() == ModelProviderType.GROQ && REFUSED_BY_GROQ.contains(name));
            if (!allowed
                    && !IGNORED_FIELDS.contains(name)
                    && !provider.extraFields().contains(name)) {
                return unsupported(MessageText.oneLine(name, 64), "no provider of this model takes this field");
            }
        }
        for (Map.Entry<String, String> extra : request.messages().extras.entrySet()) {
            if (!provider.extraFields().contains(extra.getKey())) {
                return unsupported(
                        extra.getValue(), "no provider of this model takes " + MessageText.quote(extra.getKey()));
            }
        }
        return request.messages().remoteImages && !provider.remoteImages()
                ? unsupported("messages", "send images inline, as data: URLs")
                : null;
    }

    private static ApiException unsupported(String field, String reason) {
        return new ApiException(400, "UNSUPPORTED_PARAMETER", field + ": " + reason).with(Map.of("field", field));
    }
}
