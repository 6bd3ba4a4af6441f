package dev.tenure.registry.job;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The jobs' results, and requests to run them. Every method may throw {@link RegistryUnavailableException}. */
public final class JobRepository {
    private static final int MAX_SUMMARY = 500;

    private static final String STATES = """
            SELECT job, execution_time, picked, requested, answered, started_at, duration_ms, succeeded, summary
            FROM unnest(CAST(:jobs AS text[])) WITH ORDINALITY known (job, position)
            LEFT JOIN job_result USING (job) LEFT JOIN scheduled_job ON task_name = job
            ORDER BY position
            """;

    private static final String REQUEST = """
            INSERT INTO job_result AS r (job, requested) VALUES (:job, 1)
            ON CONFLICT (job) DO UPDATE SET requested = r.requested + 1 RETURNING requested
            """;

    /** One statement, or a replica could repeat a run that another has finished since it read the request. */
    private static final String MAKE_DUE = """
            UPDATE scheduled_job SET execution_time = :now, version = version + 1
            WHERE NOT picked AND execution_time > :now
              AND task_name IN (SELECT job FROM job_result WHERE requested > answered)
            """;

    private static final String RECORD = """
            INSERT INTO job_result AS r (job, started_at, duration_ms, succeeded, summary)
            VALUES (:job, :startedAt, :durationMs, :succeeded, :summary)
            ON CONFLICT (job) DO UPDATE SET answered = least(:answered, r.requested), started_at = excluded.started_at,
                duration_ms = excluded.duration_ms, succeeded = excluded.succeeded, summary = excluded.summary
            """;

    private final Database database;

    public JobRepository(Database database) {
        this.database = database;
    }

    /** Every job, in the order of {@link JobName}. */
    public List<JobState> states() {
        return states(List.of(JobName.values()));
    }

    public JobState state(JobName job) {
        return states(List.of(job)).get(0);
    }

    /** Asks the gateways to run the job, and returns the number of the request. */
    public long request(JobName job) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(REQUEST)
                        .bind("job", job.text())
                        .mapTo(Long.class)
                        .one());
    }

    void makeRequestedDue(Instant now) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate(MAKE_DUE).bind("now", now).execute());
    }

    void record(JobName job, long answered, JobResult result) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate(RECORD)
                        .bind("job", job.text())
                        .bind("answered", answered)
                        .bind("startedAt", result.startedAt())
                        .bind("durationMs", result.durationMs())
                        .bind("succeeded", result.succeeded())
                        .bind("summary", SqlValues.text(result.summary(), MAX_SUMMARY))
                        .execute());
    }

    boolean hasProviders() {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("SELECT EXISTS (SELECT FROM model_provider WHERE status <> 'deleted')")
                        .mapTo(Boolean.class)
                        .one());
    }

    private List<JobState> states(List<JobName> jobs) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(STATES)
                        .bind("jobs", new SqlArrays<>(jobs).text(JobName::text))
                        .map((row, context) -> read(row))
                        .list());
    }

    private static JobState read(ResultSet row) throws SQLException {
        Instant startedAt = Timestamps.orNull(row, "started_at");
        return new JobState(
                JobName.named(row.getString("job")).orElseThrow(),
                Timestamps.orNull(row, "execution_time"),
                row.getBoolean("picked"),
                row.getLong("requested"),
                row.getLong("answered"),
                startedAt == null
                        ? null
                        : new JobResult(
                                startedAt,
                                row.getLong("duration_ms"),
                                row.getBoolean("succeeded"),
                                row.getString("summary")));
    }
}
