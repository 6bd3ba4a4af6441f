package dev.tenure.limits;

import io.vertx.core.Future;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds reservations in this process. */
public final class LocalSpendLimiter implements SpendLimiter {
    private final Map<String, Account> accounts = new HashMap<>();
    private final Duration memory;
    private final Clock clock;
    private long nextCleanUp;

    /**
     * Creates an empty limiter.
     *
     * @param memory how long a total is remembered. By then callers have read it from the registry, and a total that
     *     has become lower there, after a restore, takes effect
     */
    public LocalSpendLimiter(Duration memory, Clock clock) {
        this.memory = memory;
        this.clock = clock;
    }

    @Override
    public Future<Optional<Refusal>> reserve(List<Budget> budgets) {
        return Future.succeededFuture(tryReserve(budgets));
    }

    @Override
    public synchronized void adjust(List<BudgetChange> changes) {
        long now = clock.millis();
        for (BudgetChange change : changes) {
            Account account = account(change.id());
            account.held += change.change();
            if (change.spent() > 0) {
                account.spent = change.spent();
                account.spentUntil = now + memory.toMillis();
            }
        }
        if (now >= nextCleanUp) {
            accounts.values().removeIf(account -> account.held == 0 && account.spentUntil <= now);
            nextCleanUp = now + memory.toMillis();
        }
    }

    synchronized Optional<Refusal> tryReserve(List<Budget> budgets) {
        for (Budget budget : budgets) {
            long spent = spent(budget);
            if (spent + account(budget.id()).held >= budget.limit()) {
                return Optional.of(new Refusal(budget.id(), spent >= budget.limit()));
            }
        }
        hold(budgets);
        return Optional.empty();
    }

    synchronized void hold(List<Budget> budgets) {
        budgets.forEach(budget -> account(budget.id()).held += budget.amount());
    }

    /** The newest total that this process knows. */
    synchronized long spent(Budget budget) {
        Account account = accounts.get(budget.id());
        return account != null && account.spentUntil > clock.millis()
                ? Math.max(budget.spent(), account.spent)
                : budget.spent();
    }

    Duration memory() {
        return memory;
    }

    private Account account(String id) {
        return accounts.computeIfAbsent(id, absent -> new Account());
    }

    private static final class Account {
        long held;
        long spent;
        long spentUntil;
    }
}
