package dev.tenure.gateway.models;

import static java.util.Objects.requireNonNull;

import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.Offer;
import java.util.Map;

/** A tenant's catalogue, with the endpoints of its providers by name. */
public record TenantModels(ModelCatalogue catalogue, Map<String, ProviderEndpoint> endpoints) {

    public ProviderEndpoint endpoint(Offer offer) {
        return requireNonNull(endpoints.get(offer.provider().name()));
    }
}
