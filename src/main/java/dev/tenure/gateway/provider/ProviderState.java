package dev.tenure.gateway.provider;

import dev.tenure.routing.ProviderHealth;
import java.util.HashMap;
import java.util.Map;

/**
 * What this replica knows of one provider's health. Callers can provoke failures and slow answers, so each tree of
 * tenants has its own record. A failure counts for everyone once a second tree has one too. Times are milliseconds.
 */
final class ProviderState {
    private static final long RECENT = 60_000;

    /** An older latency is forgotten, so that a provider that was slow gets another try. */
    private static final long LATENCY_LIFETIME = 5 * 60_000;

    private static final class Latency {
        long average;
        long measuredAt;

        void add(long millis, long now) {
            average = Math.max(1, get(now) == 0 ? millis : (4 * average + millis) / 5);
            measuredAt = now;
        }

        long get(long now) {
            return now - measuredAt > LATENCY_LIFETIME ? 0 : average;
        }
    }

    private static final class Tree {
        final FailureRecord failures = new FailureRecord();
        // A plain call's first content is its whole answer, so the two kinds cannot be compared.
        final Latency streamed = new Latency();
        final Latency plain = new Latency();
        long usedAt;
    }

    /** The last two trees that did something, so that each can tell whether another did it recently. */
    private static final class RecentTrees {
        String last = "";
        long lastAt;
        String other = "";
        long otherAt;

        /** Notes this tree, and returns another recent one or "". */
        String add(String tree, long now) {
            if (!tree.equals(last)) {
                other = last;
                otherAt = lastAt;
                last = tree;
            }
            lastAt = now;
            return now - otherAt <= RECENT ? other : "";
        }
    }

    private final Map<String, Tree> trees = new HashMap<>();
    private final FailureRecord shared = new FailureRecord();
    private final Latency latency = new Latency();
    private final RecentTrees failing = new RecentTrees();
    private final RecentTrees calling = new RecentTrees();

    synchronized ProviderHealth health(String treeId, boolean streamed, long now) {
        Tree tree = tree(treeId, now);
        return new ProviderHealth(
                Math.min(shared.score(now), tree.failures.score(now)),
                (streamed ? tree.streamed : tree.plain).get(now),
                shared.isCooling(now) || tree.failures.isCooling(now));
    }

    synchronized ProviderHealth sharedHealth(long now) {
        return new ProviderHealth(shared.score(now), latency.get(now), shared.isCooling(now));
    }

    synchronized long retryAt(String treeId, long now) {
        return Math.max(shared.retryAt(), tree(treeId, now).failures.retryAt());
    }

    synchronized void succeeded(String treeId, boolean streamed, long millis, long now) {
        Tree tree = tree(treeId, now);
        tree.failures.succeeded(now);
        shared.succeeded(now);
        (streamed ? tree.streamed : tree.plain).add(millis, now);
        latency.add(millis, now);
    }

    /** Returns whether other replicas should be told. */
    synchronized boolean failed(String treeId, long retryAt, boolean checkFailed, long now) {
        boolean changed = tree(treeId, now).failures.failed(now, retryAt);
        String other = failing.add(treeId, now);
        if (checkFailed) {
            shared.failed(now, retryAt);
        } else if (!other.isEmpty()) {
            // Everyone waits only as long as both trees were told to.
            shared.failed(now, Math.min(retryAt, tree(other, now).failures.retryAt()));
        }
        return changed;
    }

    /** Notes that the tree wants the provider, and returns whether another tree recently did. */
    synchronized boolean isContended(String treeId, long now) {
        return !calling.add(treeId, now).isEmpty();
    }

    /** Drops the trees that have been idle, and returns whether none is left. */
    synchronized boolean evictIdle(long now) {
        trees.values().removeIf(tree -> now - tree.usedAt > LATENCY_LIFETIME && !tree.failures.isCooling(now));
        return trees.isEmpty();
    }

    private Tree tree(String id, long now) {
        Tree tree = trees.computeIfAbsent(id, absent -> new Tree());
        tree.usedAt = now;
        return tree;
    }
}
