package dev.tenure.gateway.jobs;

import dev.tenure.registry.job.JobName;
import dev.tenure.registry.job.JobResult;
import dev.tenure.registry.job.JobState;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Gauges of the jobs' states in the registry, so that every replica reports the same whichever ran a job. */
final class JobMetrics {
    private final MeterRegistry metrics;
    private volatile List<JobState> states = List.of();

    JobMetrics(MeterRegistry metrics, Clock clock) {
        this.metrics = metrics;
        ofState(
                "tenure.job.late.seconds",
                state -> state.lateness(clock.instant()).toMillis() / 1e3);
        ofLastRun(
                "tenure.job.last.run.timestamp.seconds", run -> run.startedAt().toEpochMilli() / 1e3);
        ofLastRun("tenure.job.last.run.duration.seconds", run -> run.durationMs() / 1e3);
        ofLastRun("tenure.job.last.run.failed", run -> run.succeeded() ? 0 : 1);
    }

    void update(List<JobState> current) {
        states = current;
    }

    private void ofLastRun(String name, ToDoubleFunction<JobResult> value) {
        ofState(name, state -> state.lastRun() == null ? Double.NaN : value.applyAsDouble(state.lastRun()));
    }

    private void ofState(String name, ToDoubleFunction<JobState> value) {
        for (JobName job : JobName.values()) {
            // Prometheus uses the label "job" for its own scrape targets.
            Gauge.builder(name, () -> valueOf(job, value))
                    .tag("name", job.text())
                    .register(metrics);
        }
    }

    private double valueOf(JobName job, ToDoubleFunction<JobState> value) {
        return states.stream()
                .filter(state -> state.name() == job)
                .mapToDouble(value)
                .findFirst()
                .orElse(Double.NaN);
    }
}
