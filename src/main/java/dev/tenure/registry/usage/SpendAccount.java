package dev.tenure.registry.usage;

import dev.tenure.registry.model.ModelProviderId;
import java.time.YearMonth;

/** One month's spending of something that can have a spend limit. The tenant is the one whose rows hold it. */
public record SpendAccount(String tenantId, String name, YearMonth month) {

    /** What a tenant and its descendants were charged. */
    public static SpendAccount ofTenant(String tenantId, YearMonth month) {
        return new SpendAccount(tenantId, "tenant", month);
    }

    /** What was charged for the calls of a key, and of the keys that it made. */
    public static SpendAccount ofKey(String tenantId, String keyId, YearMonth month) {
        return new SpendAccount(tenantId, "key:" + keyId, month);
    }

    /** What all calls to a provider cost at its own prices. */
    public static SpendAccount ofProvider(ModelProviderId provider, YearMonth month) {
        return new SpendAccount(provider.tenantId(), "provider:" + provider.name(), month);
    }

    /** The part of that which one tree of tenants caused. */
    public static SpendAccount ofShare(String rootTenantId, ModelProviderId provider, YearMonth month) {
        return new SpendAccount(rootTenantId, "share:" + provider.name(), month);
    }
}
