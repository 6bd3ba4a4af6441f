package dev.tenure.routing;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.Price;
import dev.tenure.crd.Routing;
import dev.tenure.crd.Routing.Strategy;
import dev.tenure.crd.Routing.TenantPrice;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routing in effect for a tenant. A preference comes from the nearest tenant that sets it. A restriction is the
 * strictest that the tenant or any ancestor sets.
 *
 * @param providers null allows all, as it does for {@code models}
 */
public record RoutingPolicy(
        Strategy strategy,
        boolean autoOptimize,
        boolean fallbackToPaid,
        @Nullable BigDecimal maxPrice,
        @Nullable Long maxLatencyMs,
        double minHealthScore,
        @Nullable Set<String> providers,
        @Nullable Set<String> models,
        Map<String, String> aliases,
        List<TenantPrice> prices) {

    private static final double DEFAULT_MIN_HEALTH_SCORE = 0.8;

    /** Combines the routing of a tenant with that of its ancestors, which follow it nearest first. */
    public static RoutingPolicy of(List<Routing> chain) {
        return new RoutingPolicy(
                values(chain, Routing::strategy).findFirst().orElse(Strategy.CHEAPEST),
                values(chain, Routing::autoOptimize).findFirst().orElse(true),
                values(chain, Routing::fallbackToPaid).allMatch(allowed -> allowed),
                values(chain, Routing::maxPrice).min(Comparator.naturalOrder()).orElse(null),
                values(chain, Routing::maxLatencyMs)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                values(chain, Routing::minHealthScore)
                        .mapToDouble(BigDecimal::doubleValue)
                        .max()
                        .orElse(DEFAULT_MIN_HEALTH_SCORE),
                intersection(values(chain, Routing::providers)),
                intersection(values(chain, Routing::models)),
                values(chain, Routing::aliases).findFirst().orElse(Map.of()),
                values(chain, Routing::prices).findFirst().orElse(List.of()));
    }

    /** This policy with a user's or a group's choice in place of the tenant's. Null keeps the tenant's. */
    public RoutingPolicy withAutoOptimize(@Nullable Boolean choice) {
        return choice == null || choice == autoOptimize
                ? this
                : new RoutingPolicy(
                        strategy,
                        choice,
                        fallbackToPaid,
                        maxPrice,
                        maxLatencyMs,
                        minHealthScore,
                        providers,
                        models,
                        aliases,
                        prices);
    }

    public Strategy effectiveStrategy() {
        return strategy == Strategy.CHEAPEST && !autoOptimize ? Strategy.PRIORITY : strategy;
    }

    Price priceOf(ProviderDefinition provider, ModelProviderSpec.Model model) {
        return prices.stream()
                .filter(own -> own.modelProvider().equals(provider.name())
                        && own.model().equals(model.name()))
                .map(TenantPrice::price)
                .findFirst()
                .orElse(model.price());
    }

    boolean allows(Offer offer) {
        return (providers == null || providers.contains(offer.provider().name()))
                && (models == null || models.contains(offer.model().name()))
                && (maxPrice == null || offer.price().total().compareTo(maxPrice) <= 0);
    }

    private static <T> Stream<T> values(List<Routing> chain, Function<Routing, @Nullable T> field) {
        return chain.stream().flatMap(routing -> Stream.ofNullable(field.apply(routing)));
    }

    private static @Nullable Set<String> intersection(Stream<List<String>> lists) {
        return lists.map(Set::copyOf)
                .reduce((first, second) ->
                        first.stream().filter(second::contains).collect(Collectors.toUnmodifiableSet()))
                .orElse(null);
    }
}
