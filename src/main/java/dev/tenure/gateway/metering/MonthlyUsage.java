package dev.tenure.gateway.metering;

import dev.tenure.http.ApiException;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.usage.TenantMonth;
import dev.tenure.registry.usage.TokenCharge;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** The tokens that each tenant has used this month: the registry's total, plus the usage not yet written to it. */
public final class MonthlyUsage {
    private record Count(long stored, long pending) {}

    private final Map<TenantMonth, Count> counts = new ConcurrentHashMap<>();

    private static YearMonth monthOf(Instant time) {
        return YearMonth.from(time.atOffset(ZoneOffset.UTC));
    }

    /** Throws an {@link ApiException} if the tenant or an ancestor has used its tokens up. */
    public void requireQuota(List<TenantState> tenantChain, Instant now) {
        YearMonth month = monthOf(now);
        for (TenantState tenant : tenantChain) {
            Long quota = tenant.limits().maxTokensPerMonth();
            if (quota != null && used(tenant, month) >= quota) {
                Instant next = month.plusMonths(1).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
                throw new ApiException(429, "QUOTA_EXCEEDED", "This month's tokens are used up; they renew at " + next)
                        .retryAfter((int) Duration.between(now, next).toSeconds() + 1);
            }
        }
    }

    void addPending(TokenCharge charge) {
        for (String tenantId : charge.tenantIds()) {
            counts.merge(
                    new TenantMonth(tenantId, charge.month()),
                    new Count(0, charge.tokens()),
                    (count, more) -> new Count(count.stored(), count.pending() + more.pending()));
        }
    }

    /** The totals include the runs of other replicas, so this replica learns of those whenever it writes. */
    void markStored(Map<TenantMonth, Long> written, Map<TenantMonth, Long> totals, Instant now) {
        written.forEach((tenantMonth, tokens) -> counts.computeIfPresent(
                tenantMonth,
                (key, count) -> new Count(totals.getOrDefault(tenantMonth, count.stored()), count.pending() - tokens)));
        YearMonth month = monthOf(now);
        counts.keySet().removeIf(tenantMonth -> tenantMonth.month().isBefore(month));
    }

    /**
     * Reloads the tenants, and then drops the totals that the reloaded rows replace. Otherwise a total kept here would
     * win over a lower one in the registry, such as after a restore.
     */
    public void dropStoredTotals(BooleanSupplier readTenants) {
        Map<TenantMonth, Count> written = new HashMap<>(counts);
        written.values().removeIf(count -> count.pending() != 0);
        if (readTenants.getAsBoolean()) {
            written.forEach(counts::remove);
        }
    }

    private long used(TenantState tenant, YearMonth month) {
        long inRegistry = tenant.month().equals(month) ? tenant.tokensUsed() : 0;
        Count count = counts.get(new TenantMonth(tenant.id(), month));
        return count == null ? inRegistry : Math.max(inRegistry, count.stored()) + count.pending();
    }
}
