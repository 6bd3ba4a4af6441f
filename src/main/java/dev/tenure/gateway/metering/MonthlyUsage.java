package dev.tenure.gateway.metering;

import dev.tenure.gateway.auth.Caller;
import dev.tenure.http.ApiException;
import dev.tenure.registry.access.MemberLimits;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.usage.TokenAccount;
import dev.tenure.registry.usage.TokenCharge;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** The tokens that each tenant, user and group has used this month: the registry's total, plus the usage not yet written to it. */
public final class MonthlyUsage {
    private record Count(long stored, long pending) {}

    private final Map<TokenAccount, Count> counts = new ConcurrentHashMap<>();

    private static YearMonth monthOf(Instant time) {
        return YearMonth.from(time.atOffset(ZoneOffset.UTC));
    }

    /** Throws an {@link ApiException} if the tenant, an ancestor, the user or a group has used its tokens up. */
    public void requireQuota(Caller caller, Instant now) {
        YearMonth month = monthOf(now);
        for (TenantState tenant : caller.tenantChain()) {
            Long quota = tenant.limits().maxTokensPerMonth();
            if (quota != null
                    && used(TokenAccount.ofTenant(tenant.id(), month), tenant.month(), tenant.tokensUsed()) >= quota) {
                throw usedUp("This month's tokens", tenant.id().equals(caller.tenantId()) ? "tenant" : "ancestor", now);
            }
        }
        for (MemberLimits.Payer payer : caller.memberPayers()) {
            Long quota = payer.limits().maxTokensPerMonth();
            if (quota != null && used(payer.account().tokensIn(month), payer.month(), payer.tokensUsed()) >= quota) {
                String level = payer.account().level();
                throw usedUp("The " + level + "'s tokens for this month", level, now);
            }
        }
    }

    void addPending(TokenCharge charge) {
        var added = new Count(0, charge.tokens());
        charge.forEachAccount(account -> counts.merge(
                account, added, (count, more) -> new Count(count.stored(), count.pending() + more.pending())));
    }

    /** The totals include the runs of other replicas, so this replica learns of those whenever it writes. */
    void markStored(Map<TokenAccount, Long> written, Map<TokenAccount, Long> totals, Instant now) {
        written.forEach((account, tokens) -> counts.computeIfPresent(
                account,
                (key, count) -> new Count(totals.getOrDefault(account, count.stored()), count.pending() - tokens)));
        YearMonth month = monthOf(now);
        counts.keySet().removeIf(account -> account.month().isBefore(month));
    }

    /**
     * Reloads the cached rows, and then drops the totals that the reloaded rows replace. Otherwise a total kept here would
     * win over a lower one in the registry, such as after a restore.
     */
    public void dropStoredTotals(BooleanSupplier reloadRows) {
        Map<TokenAccount, Count> written = new HashMap<>(counts);
        written.values().removeIf(count -> count.pending() != 0);
        if (reloadRows.getAsBoolean()) {
            written.forEach(counts::remove);
        }
    }

    private static ApiException usedUp(String what, String level, Instant now) {
        Instant next = monthOf(now).plusMonths(1).atDay(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        return new ApiException(429, "QUOTA_EXCEEDED", what + " are used up; they renew at " + next)
                .with(Map.of("level", level))
                .retryAfter((int) Duration.between(now, next).toSeconds() + 1);
    }

    private long used(TokenAccount account, YearMonth cachedMonth, long cachedTotal) {
        long inRegistry = cachedMonth.equals(account.month()) ? cachedTotal : 0;
        Count count = counts.get(account);
        return count == null ? inRegistry : Math.max(inRegistry, count.stored()) + count.pending();
    }
}
