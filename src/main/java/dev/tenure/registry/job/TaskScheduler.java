package dev.tenure.registry.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs each of the API role's tasks on one replica at a time. A task without work has no row, and costs no write. */
public final class TaskScheduler implements AutoCloseable {
    private static final String INSTANCE = "installation";

    private final Database database;
    private final List<RecurringTask> tasks;
    private final Scheduler scheduler;
    private final Clock clock;

    /** Does not connect. */
    public TaskScheduler(Database database, List<RecurringTask> tasks, Clock clock) {
        this.database = database;
        this.tasks = List.copyOf(tasks);
        this.clock = clock;
        this.scheduler = Schedulers.create(
                database,
                "scheduled_task",
                tasks.stream()
                        .<Task<?>>map(task -> Schedulers.task(task.name(), (instance, context) -> run(task, clock)))
                        .toList(),
                "api",
                clock);
    }

    /** Schedules the tasks that have work, and starts those that are due. May throw {@link RegistryUnavailableException}. */
    public void poll() {
        Instant now = clock.instant();
        Map<String, Boolean> dueByName = database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.select(
                                "SELECT task_name, NOT picked AND execution_time <= ? AS due FROM scheduled_task", now)
                        .map((row, context) -> Map.entry(row.getString("task_name"), row.getBoolean("due")))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        boolean due = dueByName.containsValue(true);
        for (RecurringTask task : tasks) {
            if (!dueByName.containsKey(task.name()) && task.hasWork().getAsBoolean()) {
                due |= scheduler.scheduleIfNotExists(new TaskInstance<Void>(task.name(), INSTANCE), now);
            }
        }
        if (!scheduler.getSchedulerState().isStarted()) {
            scheduler.start();
        } else if (due) {
            scheduler.triggerCheckForDueExecutions();
        }
    }

    @Override
    public void close() {
        scheduler.stop();
    }

    private static CompletionHandler<Void> run(RecurringTask task, Clock clock) {
        task.work().run();
        return task.hasWork().getAsBoolean()
                ? (complete, operations) ->
                        operations.reschedule(complete, clock.instant().plus(task.pause()))
                : new CompletionHandler.OnCompleteRemove<>();
    }
}
