package dev.tenure.registry.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.SqlValues;
import dev.tenure.routing.ProviderDefinition;
import java.util.Optional;

/** The primary key of a model provider's row. The tenant is its owner, or {@link #PLATFORM}. */
public record ModelProviderId(String tenantId, String name) {
    /** The tenant id in the rows of the platform's providers. */
    public static final String PLATFORM = "";

    public static ModelProviderId of(ProviderDefinition provider) {
        return new ModelProviderId(requireNonNullElse(provider.owner(), PLATFORM), provider.name());
    }

    /**
     * Encrypts the provider's API key for this row and this address. So whoever can write the registry, but lacks the
     * master key, cannot have the key sent elsewhere.
     */
    public byte[] seal(String apiKey, JsonNode spec, MasterKey masterKey) {
        return masterKey.seal(apiKey, new AgentId(tenantId, name), purpose(spec));
    }

    public Optional<String> open(byte[] sealedKey, JsonNode spec, MasterKey masterKey) {
        return masterKey.open(sealedKey, new AgentId(tenantId, name), purpose(spec));
    }

    private static String purpose(JsonNode spec) {
        return "model_provider.sealed_key "
                + SqlValues.typed(spec, ModelProviderSpec.class)
                        .map(ModelProviderSpec::effectiveBaseUrl)
                        .orElse("");
    }
}
