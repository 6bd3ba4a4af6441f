package dev.tenure.gateway.metering;

import dev.tenure.gateway.auth.RowCache;
import dev.tenure.http.ApiException;
import dev.tenure.http.Futures;
import dev.tenure.limits.Budget;
import dev.tenure.limits.BudgetChange;
import dev.tenure.limits.SpendLimiter;
import dev.tenure.registry.usage.ModelCallRecord;
import dev.tenure.registry.usage.SpendAccount;
import dev.tenure.registry.usage.SpendQueries;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** Checks spend limits against the registry's totals, and holds each call's money until the registry has it. */
public final class SpendTracker {
    /** Keeps sums within what Redis's scripts count exactly. No limit is higher. */
    private static final BigDecimal MAX_AMOUNT = BigDecimal.valueOf(1_000_000_000);

    /** What an attempt may cost an account that has a limit. */
    public record Claim(SpendAccount account, BigDecimal limit, BigDecimal amount) {}

    /** The limit that refused an attempt. It is not used up if only the reservations of open calls fill it. */
    public record Exceeded(SpendAccount account, boolean usedUp) {}

    /** What an attempt holds, or why it holds nothing. */
    public record Reservation(List<Claim> claims, @Nullable Exceeded exceeded) {
        public static final Reservation NONE = new Reservation(List.of(), null);
    }

    /** A call that has ended. Its claims now have its real cost. */
    record Unwritten(ModelCallRecord call, List<Claim> claims) {}

    private final RowCache<SpendAccount, BigDecimal> totals;
    private final SpendLimiter limiter;

    public SpendTracker(SpendQueries queries, SpendLimiter limiter, ScheduledExecutorService executor) {
        this.totals = new RowCache<>(queries::totals, total -> 0, executor);
        this.limiter = limiter;
    }

    /** Fails with an {@link ApiException} if a total is not cached and the registry is down. */
    public Future<Reservation> reserve(List<Claim> claims) {
        if (claims.isEmpty()) {
            return Future.succeededFuture(Reservation.NONE);
        }
        List<SpendAccount> accounts = new ArrayList<>(claims.size());
        claims.forEach(claim -> accounts.add(claim.account()));
        return Futures.onContext(totals.getAll(accounts)).compose(spent -> {
            List<Budget> budgets = new ArrayList<>(claims.size());
            for (int i = 0; i < claims.size(); i++) {
                Claim claim = claims.get(i);
                budgets.add(new Budget(
                        id(claim.account()),
                        micros(claim.limit()),
                        totalMicros(spent.get(i).orElse(BigDecimal.ZERO)),
                        micros(claim.amount())));
            }
            return limiter.reserve(budgets)
                    .map(refusal -> refusal.map(refused -> refusedBy(refused, accounts))
                            .orElseGet(() -> new Reservation(claims, null)));
        });
    }

    /** Frees the reservation of an attempt that cost nothing. */
    public void release(Reservation reservation) {
        if (!reservation.claims().isEmpty()) {
            limiter.adjust(reservation.claims().stream()
                    .map(claim -> new BudgetChange(id(claim.account()), -micros(claim.amount()), 0))
                    .toList());
        }
    }

    /** Reloads the cached totals, which other replicas add to. */
    public void refresh() {
        totals.refresh();
    }

    Unwritten settle(Reservation reservation, ModelCallRecord call) {
        if (reservation.claims().isEmpty()) {
            return new Unwritten(call, List.of());
        }
        List<Claim> settled = new ArrayList<>(reservation.claims().size());
        List<BudgetChange> changes = new ArrayList<>(reservation.claims().size());
        for (Claim claim : reservation.claims()) {
            BigDecimal cost = costFor(claim.account(), call);
            settled.add(new Claim(claim.account(), claim.limit(), cost));
            changes.add(new BudgetChange(id(claim.account()), micros(cost) - micros(claim.amount()), 0));
        }
        limiter.adjust(changes);
        return new Unwritten(call, settled);
    }

    /** Frees the money of written calls in the same step in which it raises the totals. */
    void markStored(List<Unwritten> written, Map<SpendAccount, BigDecimal> newTotals) {
        Map<SpendAccount, Long> freed = new HashMap<>();
        written.forEach(call ->
                call.claims().forEach(claim -> freed.merge(claim.account(), micros(claim.amount()), Long::sum)));
        if (!freed.isEmpty()) {
            limiter.adjust(freed.entrySet().stream()
                    .map(entry -> new BudgetChange(
                            id(entry.getKey()),
                            -entry.getValue(),
                            totalMicros(newTotals.getOrDefault(entry.getKey(), BigDecimal.ZERO))))
                    .toList());
        }
    }

    private static BigDecimal costFor(SpendAccount account, ModelCallRecord call) {
        for (ModelCallRecord.Spend spend : call.spend()) {
            if (spend.account().equals(account)) {
                return spend.amount();
            }
        }
        return BigDecimal.ZERO;
    }

    private static Reservation refusedBy(SpendLimiter.Refusal refusal, List<SpendAccount> accounts) {
        SpendAccount account = accounts.stream()
                .filter(claimed -> id(claimed).equals(refusal.budgetId()))
                .findFirst()
                .orElseThrow();
        return new Reservation(List.of(), new Exceeded(account, refusal.usedUp()));
    }

    private static String id(SpendAccount account) {
        return account.tenantId() + "/" + account.name() + "/"
                + (account.month().getYear() * 100 + account.month().getMonthValue());
    }

    private static long micros(BigDecimal amount) {
        return amount.min(MAX_AMOUNT)
                .setScale(6, RoundingMode.CEILING)
                .movePointRight(6)
                .longValue();
    }

    /** Rounds down, so that a limit counts as used up only when the API shows that it is. */
    private static long totalMicros(BigDecimal total) {
        return total.min(MAX_AMOUNT).movePointRight(6).longValue();
    }
}
