package dev.tenure.gateway.metering;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.langflow.RunFailure;
import dev.tenure.registry.usage.UsageRecord;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.logmanager.ExtHandler;
import org.jboss.logmanager.ExtLogRecord;

/**
 * Logs one line for each run. A thread of its own formats the lines and writes them in batches, which keeps that work
 * off the event loops. If it falls behind, the event loops wait and write too, so no line is dropped.
 */
final class RunLog {
    static final int CAPACITY = 4096;

    private static final Logger RUNS = Logger.getLogger("dev.tenure.runs");
    private static final Duration INTERVAL = Duration.ofMillis(50);

    private record Entry(UsageRecord usage, String threadName) {}

    private final BlockingQueue<Entry> queue = new ArrayBlockingQueue<>(CAPACITY);
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("tenure-run-log", true));

    RunLog() {
        this(INTERVAL);
    }

    RunLog(Duration interval) {
        var unused = writer.scheduleWithFixedDelay(
                this::flush, interval.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    void add(UsageRecord usage) {
        if (!RUNS.isLoggable(Level.INFO)) {
            return;
        }
        var entry = new Entry(usage, Thread.currentThread().getName());
        while (!queue.offer(entry)) {
            flush();
        }
        if (writer.isShutdown()) {
            flush();
        }
    }

    /** Writes the waiting lines. A run that ends later is logged at once. */
    void close() {
        writer.shutdown();
        flush();
    }

    private synchronized void flush() {
        if (queue.isEmpty()) {
            return;
        }
        List<Entry> batch = new ArrayList<>();
        queue.drainTo(batch);
        // The console would otherwise make a system call for each line.
        List<ExtHandler> flushing = withNested(Logger.getLogger("").getHandlers())
                .filter(ExtHandler::isAutoFlush)
                .toList();
        flushing.forEach(handler -> handler.setAutoFlush(false));
        try {
            batch.forEach(entry -> RUNS.log(line(entry)));
        } finally {
            for (ExtHandler handler : flushing) {
                handler.setAutoFlush(true);
                handler.flush();
            }
        }
    }

    private static Stream<ExtHandler> withNested(Handler[] handlers) {
        return Stream.of(handlers)
                .flatMap(handler -> handler instanceof ExtHandler parent
                        ? Stream.concat(Stream.of(parent), withNested(parent.getHandlers()))
                        : Stream.empty());
    }

    private static ExtLogRecord line(Entry entry) {
        UsageRecord usage = entry.usage();
        var line = new ExtLogRecord(
                Level.INFO, message(usage), ExtLogRecord.FormatStyle.NO_FORMAT, RunLog.class.getName());
        line.setLoggerName(RUNS.getName());
        line.setInstant(usage.occurredAt());
        line.setThreadName(entry.threadName());
        line.disableCallerCalculation();
        line.setMdc(Map.of(
                "tenant", usage.agent().tenantId(),
                "agent", usage.agent().agentId(),
                "provider", requireNonNullElse(usage.providerId(), ""),
                "requestId", usage.requestId(),
                "key", usage.accessId()));
        return line;
    }

    private static String message(UsageRecord usage) {
        RunFailure failure = usage.failure();
        return "Run " + usage.runId() + " of " + usage.agent().tenantId() + "/"
                + usage.agent().agentId() + " "
                + usage.outcome().text() + " in " + usage.durationMillis() + " ms, with " + usage.inputTokens() + "+"
                + usage.outputTokens() + (usage.estimated() ? " estimated tokens" : " tokens")
                + (failure == null ? "" : (": " + failure.kind().text() + " " + failure.node()).stripTrailing());
    }
}
