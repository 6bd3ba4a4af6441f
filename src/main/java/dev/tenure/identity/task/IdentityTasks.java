package dev.tenure.identity.task;

import dev.tenure.identity.mail.MailDelivery;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.job.RecurringTask;
import dev.tenure.registry.job.TaskScheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** The background work of one API replica: it sends mail, and takes its turn at the scheduled tasks. */
public final class IdentityTasks implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(IdentityTasks.class);
    private static final Duration MAIL_INTERVAL = Duration.ofMillis(500);
    private static final Duration TASK_INTERVAL = Duration.ofSeconds(5);

    private interface Step {
        void run() throws InterruptedException;
    }

    /** Two threads, because the mail's poll blocks while the mail server is slow. */
    private final ScheduledExecutorService pollers =
            Executors.newScheduledThreadPool(2, task -> new Thread(task, "tenure-identity"));

    private final MailDelivery mail;
    private final TaskScheduler scheduler;

    public IdentityTasks(MailDelivery mail, TaskScheduler scheduler) {
        this.mail = mail;
        this.scheduler = scheduler;
    }

    /** One that fails does not keep the others from running. */
    public static RecurringTask hourly(Iterable<? extends Cleanup> cleanups, Clock clock) {
        return new RecurringTask(
                "cleanup",
                Duration.ofHours(1),
                () -> true,
                () -> cleanups.forEach(cleanup -> {
                    try {
                        cleanup.deleteExpired(clock.instant());
                    } catch (RuntimeException e) {
                        LOG.error("Deleting expired rows failed", e);
                    }
                }));
    }

    /** Returns at once, whether or not PostgreSQL and the mail server are up. */
    public void start() {
        repeat(mail::poll, MAIL_INTERVAL);
        repeat(mail::updateMetrics, TASK_INTERVAL);
        repeat(scheduler::poll, TASK_INTERVAL);
    }

    @Override
    public void close() {
        pollers.shutdown();
        try {
            if (!pollers.awaitTermination(1, TimeUnit.SECONDS)) {
                pollers.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        scheduler.close();
        mail.close();
    }

    private void repeat(Step step, Duration interval) {
        var unused =
                pollers.scheduleWithFixedDelay(() -> logFailure(step), 0, interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static void logFailure(Step step) {
        try {
            step.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RegistryUnavailableException e) {
            LOG.debugf("Mail and scheduled tasks wait for the registry: %s", e.getMessage());
        } catch (RuntimeException | Error e) {
            LOG.error("Polling for mail or scheduled tasks failed", e);
        }
    }
}
