package dev.tenure.manifest;

import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.plan.MemberLimits;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.plan.Quantities;
import dev.tenure.plan.QuotaKeys;
import dev.tenure.plan.TenantLimits;
import java.util.Map;
import java.util.TreeMap;

/** A validated tenant, with its own limits and quota merged into its plan's. */
public record TenantModel(String id, TenantSpec spec, Plan plan, TenantLimits limits, Map<String, String> quota) {

    /** Throws {@link InvalidSpecException} for errors that the CRD's schema cannot detect. */
    public static TenantModel of(Tenant tenant, PlanCatalogue plans) {
        TenantSpec spec = tenant.getSpec();
        Plan plan = plans.find(spec.plan())
                .orElseThrow(() -> new InvalidSpecException(
                        "UnknownPlan",
                        "spec.plan",
                        "there is no plan '" + spec.plan() + "'; the plans are " + String.join(", ", plans.names())));
        return new TenantModel(
                tenant.getMetadata().getName(),
                spec,
                plan.forTenantQuota(spec.quota().keySet()),
                plan.limits().overriddenBy(spec.limits()),
                quota(spec, plan));
    }

    public MemberLimits memberLimits() {
        return plan.memberLimits().overriddenBy(spec.limits());
    }

    public String namespace() {
        return Names.tenantNamespace(id);
    }

    private static Map<String, String> quota(TenantSpec spec, Plan plan) {
        Map<String, String> quota = new TreeMap<>(plan.quota());
        spec.quota().forEach((key, value) -> {
            try {
                String amount = Quantities.canonical(value);
                QuotaKeys.check(key, amount);
                quota.put(key, amount);
            } catch (IllegalArgumentException e) {
                throw new InvalidSpecException(
                        "InvalidQuota", "spec.quota[" + key + "]", String.valueOf(e.getMessage()));
            }
        });
        quota.put("services.nodeports", "0");
        quota.put("services.loadbalancers", "0");
        return quota;
    }
}
