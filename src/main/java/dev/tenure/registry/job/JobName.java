package dev.tenure.registry.job;

import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.schedule.Daily;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The scheduled jobs, and when each runs. */
public enum JobName {
    PROVIDER_HEALTH("every 2 minutes"),
    COST_OPTIMIZATION("every 15 minutes"),
    MODEL_DISCOVERY("daily at 02:00 UTC"),
    SECURITY_AUDIT("every 6 hours");

    private final String schedule;

    JobName(String schedule) {
        this.schedule = schedule;
    }

    public static Optional<JobName> named(String text) {
        return Stream.of(values()).filter(job -> job.text().equals(text)).findFirst();
    }

    public String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String schedule() {
        return schedule;
    }

    boolean needsProviders() {
        return this != SECURITY_AUDIT;
    }

    Instant firstRun(Instant now) {
        return this == MODEL_DISCOVERY ? nextRun(now) : now;
    }

    /** Counts from the start of a run, so that a slow run does not postpone the next. */
    Instant nextRun(Instant started) {
        return switch (this) {
            case PROVIDER_HEALTH -> started.plus(Duration.ofMinutes(2));
            case COST_OPTIMIZATION -> started.plus(Duration.ofMinutes(15));
            case MODEL_DISCOVERY ->
                new Daily(ZoneOffset.UTC, LocalTime.of(2, 0))
                        .getNextExecutionTime(ExecutionComplete.simulatedSuccess(started));
            case SECURITY_AUDIT -> started.plus(Duration.ofHours(6));
        };
    }
}
