package dev.tenure.plan;

import dev.tenure.crd.Tenancy;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a tenant is entitled to.
 *
 * @param limits for the tenant as a whole
 * @param memberLimits the plan file has them under {@code limits} too
 * @param agentRates for each agent that sets none of its own
 * @param quota of each of the tenant's namespaces, in canonical quantities
 * @param containerDefaults for containers that state no resources
 * @param customProviders whether the tenant may manage model providers of its own through the admin API
 * @param auditExport whether the tenant may export its audit log
 * @param ownMemoryQuotas the keys of the memory quotas that the installation's plan file sets
 */
public record Plan(
        String name,
        Tenancy tenancy,
        boolean namespacePerAgent,
        TenantLimits limits,
        MemberLimits memberLimits,
        AgentRates agentRates,
        Map<String, String> quota,
        ContainerResources containerDefaults,
        boolean internetEgress,
        boolean customProviders,
        boolean auditExport,
        RuntimePlan runtime,
        Set<String> ownMemoryQuotas) {
    public Plan {
        quota = SortedMaps.copyOf(quota);
        ownMemoryQuotas = Set.copyOf(ownMemoryQuotas);
    }

    /** The plan as it applies to a tenant that sets these quotas itself. */
    public Plan forTenantQuota(Set<String> keys) {
        return Collections.disjoint(keys, DefaultMemoryRequest.QUOTA_KEYS)
                ? this
                : with(quota, runtime.withSmallDefault(), ownMemoryQuotas);
    }

    /**
     * Normalises the plan to the small default memory request, and scales a built-in memory quota to match. Both
     * defaults allow the same number of runtimes, so they must not affect whether one plan exceeds another.
     */
    public Plan forComparison() {
        Map<String, String> scaled = new TreeMap<>(quota);
        if (!ownMemoryQuotas.contains("requests.memory")) {
            scaled.computeIfPresent(
                    "requests.memory",
                    (key, amount) -> Quantities.scale(amount, DefaultMemoryRequest.SMALL, DefaultMemoryRequest.FULL));
        }
        return with(scaled, runtime.with(runtime.withSmallDefault().resources(), false), Set.of());
    }

    Plan asBuiltIn() {
        return with(quota, runtime.with(runtime.resources(), true), Set.of());
    }

    private Plan with(Map<String, String> otherQuota, RuntimePlan otherRuntime, Set<String> own) {
        return new Plan(
                name,
                tenancy,
                namespacePerAgent,
                limits,
                memberLimits,
                agentRates,
                otherQuota,
                containerDefaults,
                internetEgress,
                customProviders,
                auditExport,
                otherRuntime,
                own);
    }
}
