package dev.tenure.admin.change;

import dev.tenure.admin.access.Caller;
import dev.tenure.crd.AgentSpec;
import dev.tenure.manifest.TenantModel;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.tenant.StoredAncestry;

/** A tenant's key has no agent whose rates would hold for it, so it can be given no higher rates than an agent. */
public record KeyRateCheck(WriteContext writes) {
    public void check(Caller caller, StoredAncestry tenant, KeyRequest key) {
        var rates = new AgentSpec.Limits(key.requestsPerMinute(), key.tokensPerMinute());
        if (!caller.isAdmin() && !rates.equals(AgentSpec.Limits.NONE)) {
            TenantModel model = TenantModel.of(
                    writes.tenants.draft(tenant.id(), tenant.tenant().row().spec()), writes.plans);
            writes.delegation.checkAgent(tenant, model.plan(), AgentSpec.Limits.NONE, rates);
        }
    }
}
