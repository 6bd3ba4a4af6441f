package dev.tenure.registry.usage;

import java.time.YearMonth;

/** One month's tokens, in UTC, of a tenant, a user or a group. The tenant is the one whose rows hold it. */
public record TokenAccount(String tenantId, String name, YearMonth month) {
    private static final String TENANT = "tenant";

    /** What a tenant and its descendants have used. */
    public static TokenAccount ofTenant(String tenantId, YearMonth month) {
        return new TokenAccount(tenantId, TENANT, month);
    }

    boolean isTenant() {
        return name.equals(TENANT);
    }
}
