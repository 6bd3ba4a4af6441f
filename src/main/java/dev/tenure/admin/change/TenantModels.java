package dev.tenure.admin.change;

import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.ProviderCheck;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.routing.Choice;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.Offer;
import dev.tenure.routing.ProviderOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The models that a tenant can call, with the last checks of their providers. It is read from the registry. */
public record TenantModels(ModelCatalogue catalogue, Map<String, ProviderCheck> checks) {
    public static TenantModels of(StoredAncestry tenant, ModelProviderQueries queries) {
        List<StoredProvider> providers = providersOver(tenant, queries);
        Map<String, ProviderCheck> checks = new HashMap<>();
        providers.forEach(provider -> checks.put(provider.definition().name(), provider.check()));
        return new TenantModels(
                ModelCatalogue.of(
                        tenant.ids(),
                        RoutingRules.policyOf(tenant),
                        providers.stream().map(StoredProvider::definition).toList()),
                checks);
    }

    /** The providers of the platform, of the tenant and of its ancestors. */
    static List<StoredProvider> providersOver(StoredAncestry tenant, ModelProviderQueries queries) {
        List<String> owners = new ArrayList<>(tenant.ids());
        owners.add(ModelProviderId.PLATFORM);
        return queries.ofOwners(owners).values().stream().flatMap(List::stream).toList();
    }

    public ProviderCheck checkOf(Offer offer) {
        return checks.getOrDefault(offer.provider().name(), ProviderCheck.NONE);
    }

    /** The order for a call that needs no feature, by the health that the last check found. */
    public List<Choice> order(String model) {
        return ProviderOrder.of(
                catalogue.offers(model),
                catalogue.policy(),
                offer -> checkOf(offer).health());
    }
}
