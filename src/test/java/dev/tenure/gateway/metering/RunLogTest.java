package dev.tenure.gateway.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.UsageRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jboss.logmanager.ExtHandler;
import org.jboss.logmanager.ExtLogRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RunLogTest {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
    private static final Duration NEVER = Duration.ofDays(1);

    private final Logger runs = Logger.getLogger("dev.tenure.runs");
    private final UUID runId = UUID.randomUUID();
    private final List<ExtLogRecord> lines = Collections.synchronizedList(new ArrayList<>());
    private final ExtHandler handler = new ExtHandler() {
        @Override
        protected void doPublish(ExtLogRecord line) {
            if (line.getMessage().contains(runId.toString())) {
                lines.add(line);
            }
        }
    };

    @BeforeEach
    void listen() {
        runs.setLevel(Level.INFO);
        runs.setUseParentHandlers(false);
        runs.addHandler(handler);
    }

    @AfterEach
    void stopListening() {
        runs.removeHandler(handler);
        runs.setUseParentHandlers(true);
        runs.setLevel(null);
    }

    @Test
    void lineHasTheTimeAndThreadOfTheRunAndNotThoseOfTheWriter() {
        var log = new RunLog();
        log.add(usage("request-1"));

        await().until(() -> !lines.isEmpty());
        log.close();
        assertThat(lines).singleElement().satisfies(line -> {
            assertThat(line.getMessage())
                    .isEqualTo("Run " + runId + " of acme/support succeeded in 5 ms, with 12+20 tokens");
            assertThat(line.getLoggerName()).isEqualTo("dev.tenure.runs");
            assertThat(line.getLevel()).isEqualTo(Level.INFO);
            assertThat(line.getInstant()).isEqualTo(NOON);
            assertThat(line.getThreadName()).isEqualTo(Thread.currentThread().getName());
            assertThat(line.getMdcCopy())
                    .isEqualTo(Map.of(
                            "tenant",
                            "acme",
                            "agent",
                            "support",
                            "provider",
                            "",
                            "requestId",
                            "request-1",
                            "key",
                            "k"));
        });
    }

    @Test
    void fullQueueAndShutdownLoseNoLineAndKeepTheOrder() {
        var log = new RunLog(NEVER);
        List<String> ids = IntStream.range(0, RunLog.CAPACITY + 10)
                .mapToObj(String::valueOf)
                .toList();

        ids.forEach(id -> log.add(usage(id)));
        assertThat(lines).hasSize(RunLog.CAPACITY);
        log.close();

        assertThat(lines.stream().map(line -> line.getMdc("requestId")).toList())
                .isEqualTo(ids);
    }

    @Test
    void runThatEndsAfterShutdownIsLoggedAtOnce() {
        var log = new RunLog(NEVER);
        log.close();

        log.add(usage("late"));

        assertThat(lines).hasSize(1);
    }

    @Test
    void consoleIsFlushedOnceForABatchAndThenForEachLineAgain() {
        var flushedAfter = new ArrayList<Integer>();
        var console = new ExtHandler() {
            @Override
            public void flush() {
                flushedAfter.add(lines.size());
            }
        };
        Logger root = Logger.getLogger("");
        root.addHandler(console);
        runs.setUseParentHandlers(true);
        try {
            var log = new RunLog(NEVER);
            List.of("a", "b", "c").forEach(id -> log.add(usage(id)));
            log.close();
        } finally {
            root.removeHandler(console);
        }

        assertThat(flushedAfter).containsOnly(3);
        assertThat(console.isAutoFlush()).isTrue();
    }

    private UsageRecord usage(String requestId) {
        return new UsageRecord(
                runId,
                NOON,
                new AgentId("acme", "support"),
                null,
                "k",
                requestId,
                12,
                20,
                false,
                5,
                RunOutcome.SUCCEEDED,
                List.of("acme"),
                null);
    }
}
