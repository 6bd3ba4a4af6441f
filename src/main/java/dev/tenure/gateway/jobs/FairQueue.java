package dev.tenure.gateway.jobs;

import io.vertx.core.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Limits how many tasks run at once, in all and for each tree of tenants. Trees take turns. Use it on one event loop. */
final class FairQueue {
    private static final class Tree {
        final String id;
        final Deque<Supplier<Future<?>>> waiting = new ArrayDeque<>();
        int running;
        boolean inLine;

        Tree(String id) {
            this.id = id;
        }
    }

    private final int maxRunning;
    private final int maxPerTree;
    private final Map<String, Tree> trees = new HashMap<>();
    private final Deque<Tree> line = new ArrayDeque<>();
    private int running;
    private boolean dispatching;

    FairQueue(int maxRunning, int maxPerTree) {
        this.maxRunning = maxRunning;
        this.maxPerTree = maxPerTree;
    }

    /** The task holds its place until the future that it returns is complete. */
    void add(String treeId, Supplier<Future<?>> task) {
        Tree tree = trees.computeIfAbsent(treeId, Tree::new);
        tree.waiting.add(task);
        lineUp(tree);
        dispatch();
    }

    private void lineUp(Tree tree) {
        if (!tree.inLine && !tree.waiting.isEmpty() && tree.running < maxPerTree) {
            tree.inLine = true;
            line.add(tree);
        }
    }

    private void dispatch() {
        // A task that ends at once comes back here, and thousands of them would overflow the stack.
        if (dispatching) {
            return;
        }
        dispatching = true;
        try {
            while (running < maxRunning && !line.isEmpty()) {
                startNextOf(line.remove());
            }
        } finally {
            dispatching = false;
        }
    }

    private void startNextOf(Tree tree) {
        Supplier<Future<?>> task = tree.waiting.remove();
        tree.inLine = false;
        tree.running++;
        running++;
        lineUp(tree);
        Future.succeededFuture().compose(ready -> task.get()).onComplete(done -> finish(tree));
    }

    private void finish(Tree tree) {
        tree.running--;
        running--;
        if (tree.running == 0 && tree.waiting.isEmpty()) {
            trees.remove(tree.id);
        }
        lineUp(tree);
        dispatch();
    }
}
