package dev.tenure.registry.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs each job on one replica at a time, with db-scheduler. Call all methods from one thread. */
public final class JobScheduler implements AutoCloseable {
    private static final String INSTANCE = "installation";

    private final JobRepository repository;
    private final Scheduler scheduler;
    private final Clock clock;

    /** Does not connect. {@code replica} is stored with the runs that this scheduler picks. */
    public JobScheduler(Database database, Function<JobName, Job> jobs, String replica, Clock clock) {
        this.repository = new JobRepository(database);
        this.clock = clock;
        List<Task<?>> tasks = Stream.of(JobName.values())
                .<Task<?>>map(name ->
                        Schedulers.task(name.text(), new JobExecution(name, jobs.apply(name), repository, clock)))
                .toList();
        this.scheduler = Schedulers.create(database, "scheduled_job", tasks, replica, clock);
    }

    /**
     * Schedules the jobs that have work, starts those that are due or requested, and returns their states from before.
     * It writes nothing if there are none, and may throw {@link RegistryUnavailableException}.
     */
    public List<JobState> poll() {
        List<JobState> states = repository.states();
        Instant now = clock.instant();
        boolean scheduled = scheduleMissing(states, now);
        boolean requested = states.stream().anyMatch(job -> job.isRequested() && !job.running());
        if (requested) {
            repository.makeRequestedDue(now);
        }
        if (!scheduler.getSchedulerState().isStarted()) {
            scheduler.start();
        } else if (scheduled || requested || states.stream().anyMatch(job -> isWaiting(job, now))) {
            scheduler.triggerCheckForDueExecutions();
        }
        return states;
    }

    /** Interrupts the jobs that are running, and leaves them to another replica. */
    @Override
    public void close() {
        scheduler.stop();
    }

    /** Done at every poll, so that the schedule also comes back in a registry that was emptied or restored. */
    private boolean scheduleMissing(List<JobState> states, Instant now) {
        List<JobState> missing =
                states.stream().filter(job -> job.dueAt() == null).toList();
        boolean hasProviders = !missing.isEmpty() && repository.hasProviders();
        boolean scheduled = false;
        for (JobState job : missing) {
            if (hasProviders || !job.name().needsProviders() || job.isRequested()) {
                scheduled |= scheduler.scheduleIfNotExists(
                        new TaskInstance<Void>(job.name().text(), INSTANCE),
                        job.name().firstRun(now));
            }
        }
        return scheduled;
    }

    private static boolean isWaiting(JobState job, Instant now) {
        return !job.running() && job.dueAt() != null && !job.dueAt().isAfter(now);
    }
}
