package dev.tenure.admin.events;

import dev.tenure.crd.Routing;
import dev.tenure.crd.TenantSpec;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.RoutingPolicy;
import java.util.List;

/**
 * What decides who sees a tenant's events. It is much smaller than the rows, because each socket keeps one.
 *
 * @param ids the tenant, then its ancestors
 */
record EventTenant(List<String> ids, RoutingPolicy routing, boolean deleted) {
    static EventTenant of(StoredAncestry tenant) {
        List<Routing> chain = tenant.chain().stream()
                .map(row -> row.spec().map(TenantSpec::routing).orElse(Routing.INHERITED))
                .toList();
        return new EventTenant(
                tenant.ids(), RoutingPolicy.of(chain), tenant.tenant().isDeleted());
    }

    /** For the platform, and for a tenant that has been erased. */
    static EventTenant withoutRow(String id) {
        return new EventTenant(List.of(id), RoutingPolicy.of(List.of()), true);
    }

    String id() {
        return ids.get(0);
    }

    /** Whether the tenant's list of models shows this provider. */
    boolean isOffered(String modelProvider, List<ProviderDefinition> providers) {
        ModelCatalogue catalogue = ModelCatalogue.of(ids, routing, providers);
        return catalogue.names().stream()
                .flatMap(model -> catalogue.offers(model).stream())
                .anyMatch(offer -> offer.provider().name().equals(modelProvider));
    }
}
