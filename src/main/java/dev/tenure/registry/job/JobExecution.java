package dev.tenure.registry.job;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionHandler;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import dev.tenure.registry.RegistryUnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jboss.logging.Logger;

/** Runs a job that this replica has picked, records the result, and decides when the job runs next. */
record JobExecution(JobName name, Job job, JobRepository repository, Clock clock) implements ExecutionHandler<Void> {
    private static final Logger LOG = Logger.getLogger(JobExecution.class);

    private static final Duration RETRY_DELAY = Duration.ofMinutes(5);

    @Override
    public CompletionHandler<Void> execute(TaskInstance<Void> instance, ExecutionContext context) {
        long answered = repository.state(name).requested();
        Instant started = clock.instant();
        try {
            repository.record(name, answered, result(started, true, job.run()));
            return name.needsProviders() && !repository.hasProviders()
                    ? new CompletionHandler.OnCompleteRemove<>()
                    : runAgainAt(name.nextRun(started));
        } catch (InterruptedException | RuntimeException e) {
            if (context.getSchedulerState().isShuttingDown()) {
                // The run stays due, so another replica starts it at once.
                return runAgainAt(context.getExecution().getExecutionTime());
            }
            LOG.errorf(e, "The job %s failed", name.text());
            repository.record(name, answered, result(started, false, describe(e)));
            return runAgainAt(Collections.min(
                    List.of(name.nextRun(started), clock.instant().plus(RETRY_DELAY))));
        }
    }

    private JobResult result(Instant started, boolean succeeded, String summary) {
        return new JobResult(started, Duration.between(started, clock.instant()).toMillis(), succeeded, summary);
    }

    private static CompletionHandler<Void> runAgainAt(Instant time) {
        return (complete, operations) -> operations.reschedule(complete, time);
    }

    /** Only the registry's messages are known to contain no secret. */
    private static String describe(Exception failure) {
        return failure instanceof RegistryUnavailableException
                ? "The registry failed: " + failure.getMessage()
                : "An unexpected " + failure.getClass().getSimpleName() + "; see the gateway's log";
    }
}
