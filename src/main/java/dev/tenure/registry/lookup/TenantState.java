package dev.tenure.registry.lookup;

import dev.tenure.crd.Routing;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.RowStatus;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway needs to decide whether a tenant may make a call.
 *
 * @param ancestors parent first
 * @param keyRates the plan's rates for a tenant's key that has none of its own; null in a row of an earlier release
 * @param tokensUsed in that month, those of its descendants included
 */
public record TenantState(
        String id,
        RowStatus status,
        TenantLimits limits,
        List<String> ancestors,
        Routing routing,
        List<String> origins,
        @Nullable AgentRates keyRates,
        YearMonth month,
        long tokensUsed) {
    public TenantState {
        ancestors = List.copyOf(ancestors);
    }
}
