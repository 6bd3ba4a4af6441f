package dev.tenure.crd;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.crd.generator.annotation.SelectableField;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The desired state of a model provider. */
@Json
@ValidationRule(
        value = "has(self.baseUrl) || self.type in ['openai', 'anthropic', 'gemini', 'groq', 'openrouter']",
        message = "this type has no default address: set baseUrl, such as http://ollama.models.svc:11434/v1",
        fieldPath = ".baseUrl")
@ValidationRule(
        value = "!has(self.tenant) || !has(self.offeredTo) || size(self.offeredTo) == 0",
        message = "a tenant's own provider serves that tenant and its descendants: remove offeredTo, or remove tenant",
        fieldPath = ".offeredTo")
@ValidationRule(
        value = "!has(self.tenant) || !has(self.baseUrl) || self.baseUrl.startsWith('https://')",
        message = "a tenant's own provider is reached only over HTTPS: write an https URL",
        fieldPath = ".baseUrl")
@ValidationRule(
        value = "(has(self.tenant) ? self.tenant : '') == (has(oldSelf.tenant) ? oldSelf.tenant : '')",
        message = "a provider cannot change owners: delete it and create another",
        fieldPath = ".tenant")
public record ModelProviderSpec(
        @JsonPropertyDescription(
                "The kind of server. It selects the adjustments to OpenAI's API, and a hosted type's default address.")
        @Default("generic")
        ModelProviderType type,

        @JsonPropertyDescription("The name that people see. Any Unicode.") @Nullable @Format(Syntax.SHORT_TEXT)
        String displayName,

        @JsonPropertyDescription("A description for people.") @Nullable @Format(Syntax.SHORT_TEXT)
        String description,

        @JsonPropertyDescription("The URL that /chat/completions is appended to.") @Nullable @Format(Syntax.URL)
        String baseUrl,

        @JsonPropertyDescription(
                "The provider's API key. The Secret is in the flow catalogue namespace, or in ten-<tenant_id> for a tenant's own provider.")
        @Nullable
        SecretKeyRef apiKeySecretRef,

        @JsonPropertyDescription(
                "The tenants that may use the provider, with their descendants. \"*\" means all. The default is nobody.")
        @Size(max = 256)
        List<@Format(Syntax.TENANTS) String> offeredTo,

        @JsonPropertyDescription("The tenant whose own provider this is. It cannot be changed.")
        @SelectableField
        @Nullable
        @Format(Syntax.LABEL)
        String tenant,

        @JsonPropertyDescription("Among the providers of a model, the one with the highest priority is its default.")
        @Default("0")
        @Min(-1e6)
        @Max(1e6)
        int priority,

        @JsonPropertyDescription("Limits on all calls to this provider together.")
        Limits limits,

        @JsonPropertyDescription("The models that callers can ask for.") @Size(max = 100) @UniqueBy("name")
        List<Model> models,

        @JsonPropertyDescription("Request fields that callers may send, in addition to the standard ones.")
        @Size(max = 32)
        List<@Format(Syntax.VARIABLE) String> extraFields,

        @JsonPropertyDescription("Lets callers send images as URLs, which the provider then downloads.")
        @Default("false")
        boolean remoteImages,

        @JsonPropertyDescription("Whether the gateway asks the provider for its models every two minutes.")
        @Default("true")
        Boolean healthCheck,

        @JsonPropertyDescription("Takes the provider out of service.") @Default("false")
        boolean suspended) {

    /** A placeholder for an object whose spec is not set yet. The schema requires a real spec. */
    public static final ModelProviderSpec EMPTY = new ModelProviderSpec(
            ModelProviderType.GENERIC,
            null,
            null,
            null,
            null,
            List.of(),
            null,
            0,
            Limits.NONE,
            List.of(),
            List.of(),
            false,
            true,
            false);

    public ModelProviderSpec {
        type = requireNonNullElse(type, ModelProviderType.GENERIC);
        offeredTo = Copies.of(offeredTo);
        limits = requireNonNullElse(limits, Limits.NONE);
        models = Copies.of(models);
        extraFields = Copies.of(extraFields);
        healthCheck = requireNonNullElse(healthCheck, true);
    }

    /** The base URL or the type's default, without a final slash. It is empty only in an invalid spec. */
    public String effectiveBaseUrl() {
        String url = baseUrl != null ? baseUrl : requireNonNullElse(type.defaultBaseUrl(), "");
        return url.replaceFirst("/+$", "");
    }

    public enum Feature {
        @JsonProperty("tools")
        TOOLS,
        @JsonProperty("vision")
        VISION,
        @JsonProperty("embeddings")
        EMBEDDINGS
    }

    @Json
    @ValidationRule(
            value = "!self.name.startsWith('agent/')",
            message = "names that begin with agent/ are reserved for agents: choose another name",
            fieldPath = ".name")
    public record Model(
            @JsonPropertyDescription("What callers ask for. Providers that list the same name can replace each other.")
            @Required
            @Format(Syntax.MODEL)
            String name,

            @JsonPropertyDescription(
                    "The provider's own name for the model, or an Azure deployment. The default is the name.")
            @Nullable
            @Format(Syntax.LINE)
            String upstreamName,

            @JsonPropertyDescription("The name that people see. Any Unicode.") @Nullable @Format(Syntax.SHORT_TEXT)
            String displayName,

            @JsonPropertyDescription("A description for people.") @Nullable @Format(Syntax.SHORT_TEXT)
            String description,

            @JsonPropertyDescription("What a million tokens cost. A model whose prices are all zero is free.") @Required
            Price price,

            @JsonPropertyDescription(
                    "The most input and output tokens of one call. Larger calls go to another provider.")
            @Min(1)
            @Max(1e9)
            @Nullable
            Integer contextWindow,

            @JsonPropertyDescription("The limit on output tokens for a call that sets none.")
            @Default("4096")
            @Min(1)
            @Max(1e7)
            int maxOutputTokens,

            @JsonPropertyDescription("What the model can do: tools and vision for a chat model, or embeddings.")
            @Size(max = 3)
            List<Feature> features,

            @JsonPropertyDescription("Takes the model out of service at this provider.") @Default("false")
            boolean suspended) {

        public Model {
            maxOutputTokens = maxOutputTokens == 0 ? 4096 : maxOutputTokens;
            features = Copies.of(features);
        }

        public String effectiveUpstreamName() {
            return requireNonNullElse(upstreamName, name);
        }

        public boolean has(Feature feature) {
            return features.contains(feature);
        }
    }

    @Json
    public record Limits(
            @JsonPropertyDescription("The most requests a minute.") @Min(1) @Max(1e9) @Nullable
            Long requestsPerMinute,

            @JsonPropertyDescription("The most tokens a minute.") @Min(1) @Max(1e12) @Nullable
            Long tokensPerMinute,

            @JsonPropertyDescription("The most that calls may cost in a month, at the provider's own prices.")
            @Min(0)
            @Max(1e9)
            @Nullable
            BigDecimal maxSpendPerMonth) {

        public static final Limits NONE = new Limits(null, null, null);

        public Limits {
            maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
        }
    }
}
