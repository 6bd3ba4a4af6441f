package dev.tenure.routing;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model provider's name and spec, from its resource or from its registry row. */
public record ProviderDefinition(String name, ModelProviderSpec spec) {

    public static ProviderDefinition of(ModelProvider resource) {
        return new ProviderDefinition(resource.getMetadata().getName(), resource.getSpec());
    }

    /** The tenant whose own provider this is, or null for one of the platform's. */
    public @Nullable String owner() {
        return spec.tenant();
    }

    /** Whether the provider serves a tenant, given as its id followed by its ancestors' ids. */
    public boolean serves(List<String> tenantIds) {
        return spec.tenant() != null
                ? tenantIds.contains(spec.tenant())
                : spec.offeredTo().contains("*") || !Collections.disjoint(spec.offeredTo(), tenantIds);
    }
}
