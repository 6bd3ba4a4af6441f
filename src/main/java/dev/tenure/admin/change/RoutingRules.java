package dev.tenure.admin.change;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.crd.Routing;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.routing.RoutingPolicy;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a change of a tenant's routing by a caller that is not the administrator. Preferences are free. A restriction
 * may be tightened, or be as loose as the caller's own. So a tenant cannot loosen its own, and an ancestor can.
 */
final class RoutingRules {
    private final Routing before;
    private final Routing after;
    private final boolean onItself;

    private RoutingRules(Routing before, Routing after, boolean onItself) {
        this.before = before;
        this.after = after;
        this.onItself = onItself;
    }

    /** Checks a change of the caller's own routing. The resource's is used, because the row may be behind. */
    static void checkOwn(List<Routing> ancestors, Routing before, Routing after) {
        new RoutingRules(before, after, true)
                .check(RoutingPolicy.of(
                        Stream.concat(Stream.of(before), ancestors.stream()).toList()));
    }

    static void checkDescendant(RoutingPolicy callers, Routing before, Routing after) {
        new RoutingRules(before, after, false).check(callers);
    }

    static RoutingPolicy policyOf(StoredAncestry tenant) {
        return RoutingPolicy.of(chainOf(tenant));
    }

    /** The routing of the tenant, then of its ancestors. */
    static List<Routing> chainOf(StoredAncestry tenant) {
        return tenant.chain().stream()
                .map(entry -> of(entry.spec().orElse(TenantSpec.DEFAULT)))
                .toList();
    }

    static Routing of(TenantSpec spec) {
        return requireNonNullElse(spec.routing(), Routing.INHERITED);
    }

    private void check(RoutingPolicy callers) {
        if (!Objects.equals(before.prices(), after.prices())) {
            throw ApiException.forbidden("Only the administrator can set routing.prices");
        }
        checkBound("fallbackToPaid", Routing::fallbackToPaid, callers.fallbackToPaid(), Comparator.naturalOrder());
        checkBound("maxPrice", Routing::maxPrice, callers.maxPrice(), Comparator.naturalOrder());
        checkBound("maxLatencyMs", Routing::maxLatencyMs, callers.maxLatencyMs(), Comparator.naturalOrder());
        checkBound(
                "minHealthScore",
                Routing::minHealthScore,
                BigDecimal.valueOf(callers.minHealthScore()),
                Comparator.reverseOrder());
        checkList("providers", Routing::providers, callers.providers());
        checkList("models", Routing::models, callers.models());
    }

    private <T> void checkBound(
            String name, Function<Routing, @Nullable T> field, @Nullable T callers, Comparator<T> strictestFirst) {
        T was = field.apply(before);
        T now = field.apply(after);
        if (now == null) {
            checkRemoval(name, was);
        } else if (callers != null
                && strictestFirst.compare(now, callers) > 0
                && (was == null || strictestFirst.compare(now, was) > 0)) {
            throw ApiException.forbidden("routing." + name + " cannot be looser than " + callers);
        }
    }

    private void checkList(
            String name, Function<Routing, @Nullable List<String>> field, @Nullable Set<String> callers) {
        List<String> was = field.apply(before);
        List<String> now = field.apply(after);
        if (now == null) {
            checkRemoval(name, was);
            return;
        }
        for (String entry : now) {
            if (callers != null && !callers.contains(entry) && (was == null || !was.contains(entry))) {
                throw ApiException.forbidden(
                        "routing." + name + " cannot add " + entry + ", which the caller's own routing leaves out");
            }
        }
    }

    private void checkRemoval(String name, @Nullable Object was) {
        if (onItself && was != null) {
            throw ApiException.forbidden(
                    "A tenant cannot remove its own routing." + name + "; ask its parent or the administrator");
        }
    }
}
