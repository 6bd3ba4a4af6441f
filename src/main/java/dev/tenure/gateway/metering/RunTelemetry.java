package dev.tenure.gateway.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tenure.langflow.FailureKind;
import dev.tenure.langflow.RunFailure;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.UsageRecord;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Writes a log line and metrics for each run. Neither contains input, output, a session id or a secret. */
public final class RunTelemetry {
    /** How many agents get their own series. All others share one, so the number of series is bounded. */
    static final int MAX_AGENTS = 250;

    /** The limit for one agent. Beyond it, failures are counted by kind only, without the node. */
    private static final int MAX_FAILING_NODES = 8;

    private static final Duration IDLE_TIME = Duration.ofHours(1);
    private static final Labels OTHERS = new Labels("_other", "_other", "_other");

    private record Labels(String tenant, String agent, String provider) {}

    private final MeterRegistry registry;
    private final Map<Labels, Series> series = new ConcurrentHashMap<>();
    private final Map<RunOutcome, Timer> durations = new EnumMap<>(RunOutcome.class);
    private final Map<String, Counter> refusals = new ConcurrentHashMap<>();
    private final Series others;
    private final RunLog log = new RunLog();

    public RunTelemetry(MeterRegistry registry) {
        this.registry = registry;
        this.others = new Series(OTHERS);
        Stream.of(FailureKind.values()).forEach(kind -> others.failures(RunFailure.of(kind)));
        Duration[] buckets = Stream.of(100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 60_000, 300_000)
                .map(Duration::ofMillis)
                .toArray(Duration[]::new);
        for (RunOutcome outcome : RunOutcome.values()) {
            durations.put(
                    outcome,
                    Timer.builder("tenure.gateway.run.duration")
                            .tag("outcome", name(outcome))
                            .serviceLevelObjectives(buckets)
                            .register(registry));
        }
        // Registered at zero, so that the series exists before the first refusal.
        refusals("INVALID_API_KEY");
    }

    void recordRun(UsageRecord usage) {
        Labels labels = new Labels(
                usage.agent().tenantId(), usage.agent().agentId(), requireNonNullElse(usage.providerId(), ""));
        Series agentSeries = series.size() < MAX_AGENTS
                ? series.computeIfAbsent(labels, Series::new)
                : series.getOrDefault(labels, others);
        agentSeries.count(usage);
        requireNonNull(durations.get(usage.outcome())).record(usage.durationMillis(), TimeUnit.MILLISECONDS);
        log.add(usage);
    }

    /** Writes the log lines that still wait. */
    public void close() {
        log.close();
    }

    /** Refusals are counted and not logged, so that a flood of them cannot fill a disk. */
    public Counter refusals(String code) {
        return refusals.computeIfAbsent(code, key -> registry.counter("tenure.gateway.refusals", "code", key));
    }

    public void gauge(String name, Supplier<Number> value) {
        Gauge.builder(name, value).register(registry);
    }

    /** Removes the series of idle agents, so that other agents can get their own. */
    public void evictIdleSeries(Instant now) {
        series.forEach((labels, agentSeries) -> {
            if (agentSeries.lastRun.isBefore(now.minus(IDLE_TIME))) {
                agentSeries.runs.values().forEach(registry::remove);
                agentSeries.failures.values().forEach(registry::remove);
                registry.remove(agentSeries.inputTokens);
                registry.remove(agentSeries.outputTokens);
                series.remove(labels);
            }
        });
    }

    private static String name(RunOutcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    private final class Series {
        private final Map<RunOutcome, Counter> runs = new EnumMap<>(RunOutcome.class);
        private final Map<RunFailure, Counter> failures = new ConcurrentHashMap<>();
        private final Tags tags;
        private final Counter inputTokens;
        private final Counter outputTokens;
        private volatile Instant lastRun = Instant.MAX;

        Series(Labels labels) {
            tags = Tags.of("tenant", labels.tenant(), "agent", labels.agent(), "provider", labels.provider());
            for (RunOutcome outcome : RunOutcome.values()) {
                runs.put(outcome, registry.counter("tenure.gateway.runs", tags.and("outcome", name(outcome))));
            }
            inputTokens = registry.counter("tenure.gateway.tokens", tags.and("direction", "input"));
            outputTokens = registry.counter("tenure.gateway.tokens", tags.and("direction", "output"));
        }

        void count(UsageRecord usage) {
            lastRun = usage.occurredAt();
            requireNonNull(runs.get(usage.outcome())).increment();
            inputTokens.increment((double) usage.inputTokens());
            outputTokens.increment((double) usage.outputTokens());
            RunFailure failure = usage.failure();
            if (failure != null) {
                boolean hasRoom = failures.containsKey(failure) || failures.size() < MAX_FAILING_NODES;
                failures(hasRoom ? failure : RunFailure.of(failure.kind())).increment();
            }
        }

        Counter failures(RunFailure failure) {
            return failures.computeIfAbsent(
                    failure,
                    key -> registry.counter(
                            "tenure.gateway.run.failures",
                            tags.and("node", key.node(), "kind", key.kind().text())));
        }
    }
}
