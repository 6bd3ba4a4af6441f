package dev.tenure.registry.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.mirror.Row;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.routing.ProviderDefinition;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model provider's row, with its key decrypted. Do not rename these fields: audit rows store their names.
 *
 * @param keyUnreadable whether the row has a key that could not be decrypted, and is therefore null here
 */
public record ModelProviderRow(
        ModelProviderId id,
        JsonNode spec,
        @Nullable String apiKey,
        boolean keyUnreadable,
        RowStatus status,
        RowOrigin origin)
        implements Row<ModelProviderId, ModelProviderRow> {

    /** The row that a resource should have. */
    public static ModelProviderRow of(ModelProvider resource, @Nullable String apiKey, String clusterId) {
        ModelProviderSpec spec = resource.getSpec();
        return new ModelProviderRow(
                ModelProviderId.of(ProviderDefinition.of(resource)),
                SqlValues.tree(spec),
                apiKey,
                false,
                statusOf(spec),
                RowOrigin.of(resource, clusterId));
    }

    /** Empty if the row is deleted, or if its spec was damaged by hand. */
    public Optional<ProviderDefinition> definition() {
        return SqlValues.typed(spec, ModelProviderSpec.class)
                .filter(parsed -> status != RowStatus.DELETED
                        && parsed.models().stream().allMatch(model -> model.name() != null && model.price() != null))
                .map(parsed -> new ProviderDefinition(id.name(), parsed));
    }

    /** The new spec must have the same address, because the row keeps its key. */
    public ModelProviderRow withSpec(ModelProviderSpec next) {
        return new ModelProviderRow(id, SqlValues.tree(next), apiKey, keyUnreadable, statusOf(next), origin);
    }

    @Override
    public ModelProviderId key() {
        return id;
    }

    @Override
    public ModelProviderRow withStatus(RowStatus next) {
        boolean keepsKey = next != RowStatus.DELETED;
        return new ModelProviderRow(id, spec, keepsKey ? apiKey : null, keepsKey && keyUnreadable, next, origin);
    }

    @Override
    public String toString() {
        return "ModelProviderRow[id=%s, status=%s, origin=%s]".formatted(id, status, origin);
    }

    private static RowStatus statusOf(ModelProviderSpec spec) {
        return spec.suspended() ? RowStatus.SUSPENDED : RowStatus.ACTIVE;
    }
}
