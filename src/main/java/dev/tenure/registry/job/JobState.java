package dev.tenure.registry.job;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job's place in the schedule, and its last result.
 *
 * @param dueAt when the next or the current run is due; null while the job is not scheduled
 * @param requested the number of the latest request to run it
 * @param answered the number of the latest request that preceded the start of {@code lastRun}
 */
public record JobState(
        JobName name,
        @Nullable Instant dueAt,
        boolean running,
        long requested,
        long answered,
        @Nullable JobResult lastRun) {

    /** How long ago an unfinished run was due, or zero. */
    public Duration lateness(Instant now) {
        return dueAt == null || dueAt.isAfter(now) ? Duration.ZERO : Duration.between(dueAt, now);
    }

    public String status() {
        if (running) {
            return "running";
        }
        return dueAt == null ? "idle" : "scheduled";
    }

    boolean isRequested() {
        return requested > answered;
    }
}
