package dev.tenure.gateway.auth;

import dev.tenure.limits.ConcurrencyLimit;
import dev.tenure.registry.lookup.TenantState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A caller, and an active agent that it may run. */
public record AuthorizedCall(Caller caller, CachedAgent agent) {

    /** The limits on concurrent shared runs: the tenant's, its whole tree's, and any that it or an ancestor sets. */
    public List<ConcurrencyLimit> sharedRunLimits(int perTenant, int perTree) {
        Map<String, Integer> subtrees = new LinkedHashMap<>();
        for (TenantState tenant : caller.tenantChain()) {
            Long max = tenant.limits().maxSharedRuns();
            if (max != null) {
                subtrees.put(tenant.id(), (int) Math.min(max, Integer.MAX_VALUE));
            }
        }
        subtrees.putIfAbsent(caller.rootTenantId(), perTree);
        List<ConcurrencyLimit> runLimits = new ArrayList<>(subtrees.size() + 1);
        runLimits.add(new ConcurrencyLimit("shared:" + caller.tenantId(), perTenant));
        subtrees.forEach((id, max) -> runLimits.add(new ConcurrencyLimit("tree:" + id, max)));
        return runLimits;
    }

    public List<ConcurrencyLimit> dedicatedRunLimits(int perTenant) {
        return List.of(new ConcurrencyLimit("dedicated:" + caller.tenantId(), perTenant));
    }
}
