package dev.tenure.registry.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.ExecutionHandler;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.ScopedDataSource;
import dev.tenure.registry.db.TransactionScope;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Sets up db-scheduler. The constraint on its tables allows no payload, so the library never deserializes one. */
final class Schedulers {
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);
    private static final int MISSED_HEARTBEATS_UNTIL_DEAD = 4;

    /** Callers wake the library when something is due, so its own polling is only a fallback. */
    private static final Duration LIBRARY_POLLING = Duration.ofMinutes(5);

    private Schedulers() {}

    static Task<Void> task(String name, ExecutionHandler<Void> handler) {
        return Tasks.custom(name, Void.class)
                .onDeadExecutionRevive()
                .onFailure(new FailureHandler.OnFailureRetryLater<>(Duration.ofMinutes(1)))
                .execute(handler);
    }

    /** Does not connect. {@code replica} is stored with the runs that the scheduler picks. */
    static Scheduler create(Database database, String table, List<Task<?>> tasks, String replica, Clock clock) {
        return Scheduler.create(new ScopedDataSource(database, TransactionScope.allTenants()), tasks)
                .commitWhenAutocommitDisabled(true)
                // Detecting the kind of database would need a connection.
                .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
                .tableName(table)
                .schedulerName(new SchedulerName.Fixed(replica))
                .clock(clock::instant)
                .threads(tasks.size())
                .pollingInterval(LIBRARY_POLLING)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS_UNTIL_DEAD)
                .shutdownMaxWait(Duration.ofMillis(250))
                .build();
    }
}
