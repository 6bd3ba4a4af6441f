package dev.tenure.registry.model;

import dev.tenure.routing.ProviderDefinition;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A model provider that is not deleted, as the gateway and the admin API read it.
 *
 * @param apiKey null if the provider needs none, or if it was read without the master key
 * @param keyUnreadable whether it has a key that could not be decrypted
 */
public record StoredProvider(
        ProviderDefinition definition,
        String uid,
        Instant createdAt,
        @Nullable String apiKey,
        boolean keyUnreadable,
        ProviderCheck check) {

    public ModelProviderId id() {
        return ModelProviderId.of(definition);
    }

    @Override
    public String toString() {
        return "StoredProvider[" + definition.name() + "]";
    }
}
