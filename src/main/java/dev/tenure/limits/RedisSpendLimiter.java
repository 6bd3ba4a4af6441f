package dev.tenure.limits;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Shares reservations among replicas. Redis has one amount for each replica and budget, which expires when the replica
 * dies. Each heartbeat writes these amounts anew, so they are right again soon after Redis was away.
 */
final class RedisSpendLimiter implements SpendLimiter {
    private final RedisSession session;
    private final Context loop;
    private final String replica;
    private final LocalSpendLimiter fallback;

    /** What Redis should have for this replica. It changes only on the loop, together with the command for Redis. */
    private final Map<String, Long> held = new HashMap<>();

    RedisSpendLimiter(RedisSession session, Context loop, String replica, LocalSpendLimiter fallback) {
        this.session = session;
        this.loop = loop;
        this.replica = replica;
        this.fallback = fallback;
    }

    @Override
    public Future<Optional<Refusal>> reserve(List<Budget> wanted) {
        List<Budget> budgets = wanted.stream()
                .map(budget -> new Budget(budget.id(), budget.limit(), fallback.spent(budget), budget.amount()))
                .toList();
        Context caller = loop.owner().getOrCreateContext();
        Promise<Optional<Refusal>> answer = Promise.promise();
        loop.runOnContext(start -> {
            budgets.forEach(budget -> held.merge(budget.id(), budget.amount(), Long::sum));
            session.send(script -> script.reserve(replica, budgets))
                    .map(reply -> read(reply, budgets))
                    .otherwise(failure -> fallback.tryReserve(budgets))
                    .onSuccess(refusal -> {
                        if (refusal.isPresent()) {
                            budgets.forEach(budget -> held.merge(budget.id(), -budget.amount(), Long::sum));
                        }
                        caller.runOnContext(back -> answer.complete(refusal));
                    });
        });
        return answer.future();
    }

    @Override
    public void adjust(List<BudgetChange> changes) {
        fallback.adjust(changes);
        loop.runOnContext(start -> {
            changes.forEach(change -> held.merge(change.id(), change.change(), Long::sum));
            session.send(script -> script.adjust(replica, changes, fallback.memory()));
        });
    }

    /** Call it on the loop. */
    void renew() {
        if (!held.isEmpty()) {
            session.send(script -> script.publish(replica, held));
            held.values().removeIf(amount -> amount == 0);
        }
    }

    /** The reply is the position of the budget that refused, or 0, and whether that budget is used up. */
    private Optional<Refusal> read(Response reply, List<Budget> budgets) {
        int position = reply.get(0).toInteger();
        if (position == 0) {
            fallback.hold(budgets);
            return Optional.empty();
        }
        return Optional.of(
                new Refusal(budgets.get(position - 1).id(), reply.get(1).toInteger() == 1));
    }
}
