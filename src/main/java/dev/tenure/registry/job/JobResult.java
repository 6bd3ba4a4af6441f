package dev.tenure.registry.job;

import java.time.Instant;

/** How one run of a job ended. */
public record JobResult(Instant startedAt, long durationMs, boolean succeeded, String summary) {
    public String outcome() {
        return succeeded ? "succeeded" : "failed";
    }
}
