package dev.tenure.routing.check;

import dev.tenure.crd.Routing;
import dev.tenure.crd.TenantSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Checks a tenant's routing. Nothing here stalls a tenant, because that would hold back its other changes. */
public final class RoutingChecks {
    private RoutingChecks() {}

    /** What has no effect, or another than it seems to have. Each warning starts with its field. */
    public static List<String> warnings(TenantSpec tenant) {
        Routing routing = Objects.requireNonNullElse(tenant.routing(), Routing.INHERITED);
        List<String> warnings = new ArrayList<>();
        Map<String, String> aliases = new TreeMap<>(Objects.requireNonNullElse(routing.aliases(), Map.of()));
        aliases.forEach((alias, target) -> {
            String next = aliases.getOrDefault(target, target);
            if (!next.equals(target)) {
                warnings.add(
                        "spec.routing.aliases: an alias is resolved only once, so %s means a model named %s, and not %s"
                                .formatted(alias, target, next));
            }
        });
        Set<List<String>> priced = new HashSet<>();
        List<Routing.TenantPrice> prices = Objects.requireNonNullElse(routing.prices(), List.of());
        for (int i = 0; i < prices.size(); i++) {
            Routing.TenantPrice price = prices.get(i);
            if (!priced.add(List.of(price.modelProvider(), price.model()))) {
                warnings.add(
                        "spec.routing.prices[%d]: has no effect, because an earlier item sets the price of %s at %s"
                                .formatted(i, price.model(), price.modelProvider()));
            }
        }
        return warnings;
    }
}
