package dev.tenure.gateway.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FairQueueTest {
    private final List<String> started = new ArrayList<>();

    @Test
    void treesTakeTurnsAndTasksThatEndAtOnceDoNotOverflowTheStack() {
        var queue = new FairQueue(1, 1);
        Promise<Void> first = Promise.promise();
        queue.add("first", first::future);
        for (int i = 0; i < 50_000; i++) {
            queue.add("many", () -> start("many"));
        }
        queue.add("few", () -> start("few"));
        assertThat(started).isEmpty();

        first.fail("its place is free after a failure too");

        assertThat(started).hasSize(50_001).startsWith("many", "few", "many");
    }

    private Future<Void> start(String tree) {
        started.add(tree);
        return Future.succeededFuture();
    }
}
