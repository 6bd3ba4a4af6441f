package dev.tenure.routing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** The models that one tenant can call, each with the providers that may serve it. */
public final class ModelCatalogue {
    private final RoutingPolicy policy;
    private final Map<String, List<Offer>> offers;

    private ModelCatalogue(RoutingPolicy policy, Map<String, List<Offer>> offers) {
        this.policy = policy;
        this.offers = offers;
    }

    /**
     * Computes a tenant's catalogue.
     *
     * @param tenantIds the tenant, then its ancestors, nearest first
     * @param providers any providers; those that do not serve the tenant are ignored
     */
    public static ModelCatalogue of(
            List<String> tenantIds, RoutingPolicy policy, Collection<ProviderDefinition> providers) {
        Map<String, List<Offer>> listed = new HashMap<>();
        for (ProviderDefinition provider : providers) {
            if (provider.serves(tenantIds)) {
                provider.spec()
                        .models()
                        .forEach(model -> listed.computeIfAbsent(model.name(), name -> new ArrayList<>())
                                .add(new Offer(provider, model, policy.priceOf(provider, model))));
            }
        }
        Map<String, List<Offer>> usable = new HashMap<>();
        listed.forEach((name, all) -> usable.put(
                name,
                ofNearestOwner(all, tenantIds)
                        .filter(offer -> !offer.provider().spec().suspended()
                                && !offer.model().suspended()
                                && policy.allows(offer))
                        .sorted(Offer.BY_PRIORITY)
                        .toList()));
        usable.values().removeIf(List::isEmpty);
        return new ModelCatalogue(policy, usable);
    }

    public RoutingPolicy policy() {
        return policy;
    }

    /** The offers of a model or an alias, the default provider first. Empty if the tenant cannot call it. */
    public List<Offer> offers(String name) {
        return offers.getOrDefault(policy.aliases().getOrDefault(name, name), List.of());
    }

    /** The models and aliases that have an offer, in alphabetical order. */
    public List<String> names() {
        return Stream.concat(offers.keySet().stream(), policy.aliases().keySet().stream())
                .filter(name -> !offers(name).isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * A model that a tenant's own providers list is served by those alone. That holds while they are suspended too, so
     * that the tenant's prompts never move to the platform's providers by surprise.
     */
    private static Stream<Offer> ofNearestOwner(List<Offer> offers, List<String> tenantIds) {
        ToIntFunction<Offer> distance = offer -> {
            String owner = offer.provider().owner();
            return owner == null ? tenantIds.size() : tenantIds.indexOf(owner);
        };
        int nearest = offers.stream().mapToInt(distance).min().orElseThrow();
        return offers.stream().filter(offer -> distance.applyAsInt(offer) == nearest);
    }
}
