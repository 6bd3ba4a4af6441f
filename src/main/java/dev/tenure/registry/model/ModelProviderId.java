package dev.tenure.registry.model;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.routing.ProviderDefinition;
import java.util.Optional;

/** The primary key of a model provider's row. The tenant is its owner, or {@link #PLATFORM}. */
public record ModelProviderId(String tenantId, String name) {
    /** The tenant id in the rows of the platform's providers. */
    public static final String PLATFORM = "";

    public static ModelProviderId of(ProviderDefinition provider) {
        return new ModelProviderId(requireNonNullElse(provider.owner(), PLATFORM), provider.name());
    }

    /** Encrypts the provider's API key, so that it can be decrypted only for this row. */
    public byte[] seal(String apiKey, MasterKey masterKey) {
        return masterKey.seal(apiKey, new AgentId(tenantId, name), "model_provider.sealed_key");
    }

    public Optional<String> open(byte[] sealedKey, MasterKey masterKey) {
        return masterKey.open(sealedKey, new AgentId(tenantId, name), "model_provider.sealed_key");
    }
}
