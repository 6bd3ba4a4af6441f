package dev.tenure.registry.usage;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Lists a tenant's latest runs. */
public final class RunQueries {
    /** A list ends here, so that neither its count nor its last page grows with the table. */
    public static final int MAX_LISTED = 10_000;

    /** A null field does not restrict the list. An agent counts for the project that it is in now. */
    public record Filter(
            @Nullable Set<String> projects,
            @Nullable String agentId,
            @Nullable RunOutcome outcome) {}

    /** {@code cost} is that of the run's calls through the model router. */
    public record RecordedRun(
            UUID runId,
            String agentId,
            Instant startedAt,
            long durationMs,
            String outcome,
            long inputTokens,
            long outputTokens,
            boolean estimated,
            BigDecimal cost,
            RunCaller caller) {}

    /** Accounts belong to no tenant, so this runs across tenants, and each part names the tenant itself. */
    private static final String PAGE = """
            SELECT r.*,
                (SELECT trim_scale(coalesce(sum(cost), 0)) FROM model_call c
                 WHERE c.run_id = r.run_id AND c.tenant_id = :tenant) AS cost,
                CASE WHEN strpos(access_id, ':') = 0 THEN
                         (SELECT subject FROM agent_access k
                          WHERE CAST(:ofKeys AS boolean) AND k.tenant_id = :tenant AND k.access_id = r.access_id)
                     WHEN CAST(:ofPeople AS boolean) THEN coalesce(
                         (SELECT email FROM membership m JOIN user_account USING (user_id)
                          WHERE m.tenant_id = :tenant AND r.access_id = 'user:' || m.tenant_id || '/' || user_id),
                         (SELECT name FROM service_account s
                          WHERE s.tenant_id = :tenant AND r.access_id = 'service-account:' || s.tenant_id || '/' || client_id))
                END AS caller_name
            FROM (SELECT * %s ORDER BY occurred_at DESC, run_id
                  LIMIT greatest(least(:limit, :total - :offset), 0) OFFSET least(:offset, :total)) r
            ORDER BY occurred_at DESC, run_id
            """;

    private final Database database;

    public RunQueries(Database database) {
        this.database = database;
    }

    /** The run that ended last comes first. */
    public Page<RecordedRun> list(String tenantId, Filter filter, VisibleNames names, PageRequest request) {
        String from = from(filter);
        String count = "SELECT count(*) FROM (SELECT %s ORDER BY occurred_at DESC LIMIT %d) listed"
                .formatted(from, MAX_LISTED);
        Map<String, String> values = Map.of(
                "tenant", tenantId,
                "projects", String.join(",", Objects.requireNonNullElse(filter.projects(), Set.of())),
                "agent", Objects.toString(filter.agentId(), ""),
                "outcome", filter.outcome() == null ? "" : filter.outcome().text(),
                "ofKeys", String.valueOf(names.ofKeys()),
                "ofPeople", String.valueOf(names.ofPeople()));
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.read(handle, count, PAGE.formatted(from), values, (row, context) -> read(row)));
    }

    private static String from(Filter filter) {
        var sql = new StringBuilder("FROM usage_record WHERE tenant_id = :tenant");
        if (filter.projects() != null) {
            sql.append("""
                     AND agent_instance_id = ANY (ARRAY(
                        SELECT agent_instance_id FROM agent_instance
                        WHERE tenant_id = :tenant AND project_id = ANY (string_to_array(:projects, ','))))
                    """);
        }
        if (filter.agentId() != null) {
            sql.append(" AND agent_instance_id = :agent");
        }
        if (filter.outcome() != null) {
            // The literal lets a prepared statement use the partial index.
            sql.append(
                    filter.outcome() == RunOutcome.SUCCEEDED
                            ? " AND outcome = :outcome"
                            : " AND outcome = :outcome AND outcome <> 'succeeded'");
        }
        return sql.toString();
    }

    private static RecordedRun read(ResultSet row) throws SQLException {
        long duration = row.getLong("duration_ms");
        return new RecordedRun(
                row.getObject("run_id", UUID.class),
                row.getString("agent_instance_id"),
                Timestamps.of(row, "occurred_at").minusMillis(duration),
                duration,
                row.getString("outcome"),
                row.getLong("input_tokens"),
                row.getLong("output_tokens"),
                row.getBoolean("estimated"),
                row.getBigDecimal("cost"),
                RunCaller.of(row.getString("access_id"), row.getString("caller_name")));
    }
}
