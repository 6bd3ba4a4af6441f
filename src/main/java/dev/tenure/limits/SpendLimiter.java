package dev.tenure.limits;

import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/**
 * Keeps parallel calls from all passing one check of a spend limit. The registry has what was spent. This holds what is
 * not in the registry yet: the reservations of open calls, and the costs of ended ones. A call is admitted while both
 * together are under the limit, so the limit is exceeded by at most one call.
 */
public interface SpendLimiter {

    /** The budget that refused. It is not used up if it has room again once the open calls have settled. */
    record Refusal(String budgetId, boolean usedUp) {}

    /** Reserves of all budgets, or of none. Never fails or blocks, and completes on the caller's Vert.x context. */
    Future<Optional<Refusal>> reserve(List<Budget> budgets);

    /** Thread-safe. */
    void adjust(List<BudgetChange> changes);
}
