package dev.tenure.admin.change;

import dev.tenure.admin.access.Caller;
import dev.tenure.plan.Plan;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.token.Permission;
import jakarta.inject.Singleton;
import java.util.List;

/** The plans, and what they let a caller do. The answers come from the rules that check the writes. */
@Singleton
public final class PlanChoices {
    private final WriteContext writes;

    PlanChoices(WriteContext writes) {
        this.writes = writes;
    }

    public List<Plan> all() {
        return writes.plans.names().stream()
                .flatMap(name -> writes.plans.find(name).stream())
                .toList();
    }

    /** Whether the caller may give the plan to a descendant, new or old. */
    public boolean isAssignable(Caller caller, Plan plan) {
        boolean writesTenants = caller.permissions().contains(Permission.TENANTS_CREATE)
                || caller.permissions().contains(Permission.TENANTS_UPDATE);
        return caller.isAdmin()
                || (writesTenants
                        && caller.projects() == null
                        && writes.delegation.mayGive(caller.tenant().row(), plan));
    }

    public boolean allowsCustomProviders(StoredAncestry tenant) {
        return writes.allowsCustomProviders(tenant);
    }
}
