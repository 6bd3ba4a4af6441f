package dev.tenure.admin.change;

import dev.tenure.crd.TenantSpec;
import dev.tenure.plan.MemberLimits;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** What a tenant's plan and its own limits allow for its people. It makes no query, so it is safe inside a transaction. */
@Singleton
public final class PeopleLimits {
    private final PlanCatalogue plans;

    @Inject
    PeopleLimits(WriteContext writes) {
        this(writes.plans);
    }

    public PeopleLimits(PlanCatalogue plans) {
        this.plans = plans;
    }

    /** Null means unlimited. */
    public @Nullable Long maxUsers(StoredTenant tenant) {
        return of(tenant).maxUsers();
    }

    /** Null means unlimited. */
    public @Nullable Long maxGroups(StoredTenant tenant) {
        return of(tenant).maxGroups();
    }

    /** The plans of all ancestors must allow it too. */
    public boolean allowsAuditExport(StoredAncestry tenant) {
        return tenant.chain().stream().allMatch(entry -> planOf(entry).auditExport());
    }

    public MemberLimits of(StoredTenant tenant) {
        return planOf(tenant)
                .memberLimits()
                .overriddenBy(tenant.spec().orElse(TenantSpec.DEFAULT).limits());
    }

    /** A tenant whose plan has left the catalogue gets the smallest built-in one. */
    private Plan planOf(StoredTenant tenant) {
        return plans.find(tenant.row().plan())
                .or(() -> PlanCatalogue.builtIn().find(TenantSpec.DEFAULT.plan()))
                .orElseThrow();
    }
}
