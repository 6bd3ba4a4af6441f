package dev.tenure.registry.audit;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mirror.RowDiff;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Records the changes that callers of the admin API request, and reads a tenant's audit log. */
public final class AuditRepository {
    /** A null field matches every row. {@code until} is exclusive. */
    public record Filter(
            @Nullable String action,
            @Nullable String actor,
            @Nullable String subject,
            @Nullable String requestId,
            @Nullable Instant since,
            @Nullable Instant until) {}

    public record Entry(
            Instant occurredAt,
            String tenantId,
            String action,
            String subject,
            @Nullable JsonNode oldValues,
            @Nullable JsonNode newValues,
            String actor,
            @Nullable String actingAs,
            @Nullable String address,
            @Nullable String requestId,
            @Nullable String userAgent) {}

    /** The place of a row in the log. */
    public record Position(Instant occurredAt, long id) {
        public static final Position END = new Position(LAST, Long.MAX_VALUE);
    }

    /** {@code next} is null after the last batch. */
    public record Batch(List<Entry> entries, @Nullable Position next) {}

    private record Export(String format, Map<String, String> filter) {}

    private static final int BATCH_ROWS = 1000;
    private static final int BATCH_CHARACTERS = 256 << 10;
    private static final int FETCH_ROWS = 20;

    private static final String INTENT = """
            WITH changes (action, subject_id, old_values, new_values) AS (
                VALUES (:action, :subject, CAST(NULL AS jsonb), CAST(:newValues AS jsonb)))
            """;

    /** Hides the operator's internal fields, and the rows in which only those fields changed. */
    private static final String FROM = """
            FROM audit_log,
                LATERAL (SELECT old_values - inner_parts AS old_shown, new_values - inner_parts AS new_shown
                         FROM CAST('{origin, closures, keys, serving, damaged}' AS text[]) inner_parts) shown
            WHERE tenant_id = :tenant
                AND occurred_at >= CAST(:since AS timestamptz) AND occurred_at < CAST(:until AS timestamptz)
                AND :action IN ('', action) AND :actor IN ('', actor) AND :subject IN ('', subject_id)
                AND :requestId IN ('', correlation_id)
                AND (old_shown = '{}' AND new_shown = '{}') IS NOT TRUE
            """;

    private static final Instant LAST = Instant.parse("9999-01-01T00:00:00Z");

    private final Database database;

    public AuditRepository(Database database) {
        this.database = database;
    }

    /** Commits before the resource is written, so the log names the caller even if the operator writes the row. */
    public void recordIntent(String tenantId, String action, String subject, JsonNode patch, Actor actor) {
        database.execute(
                TransactionScope.reading(tenantId),
                handle -> AuditedWrite.changes(handle, INTENT, tenantId, actor)
                        .bind("action", action + ".requested")
                        .bind("subject", subject)
                        .bind("newValues", SqlValues.write(RowDiff.concealed(patch)))
                        .execute());
    }

    /** Newest first. */
    public Page<Entry> read(String tenantId, Filter filter, PageRequest request) {
        Map<String, String> values = values(tenantId, filter);
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> request.counted(
                        handle, "*", FROM, "occurred_at DESC, audit_id DESC", values, (row, context) -> entry(row)));
    }

    public void recordExport(String tenantId, String format, Filter filter, Actor actor) {
        Map<String, String> given = storable(values(tenantId, filter));
        given.entrySet()
                .removeAll(values(tenantId, new Filter(null, null, null, null, null, null))
                        .entrySet());

        database.execute(
                TransactionScope.reading(tenantId),
                handle -> AuditedWrite.record(
                        handle, tenantId, actor, "audit.exported", tenantId, null, new Export(format, given)));
    }

    /** The rows before a position, newest first. A row can be large, so a batch is bounded in size as well as in rows. */
    public Batch readBefore(String tenantId, Filter filter, Position before) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> handle.createQuery("SELECT * " + FROM + """
                AND (occurred_at, audit_id) < (:time, :id) ORDER BY occurred_at DESC, audit_id DESC LIMIT :rows
                """)
                        .bindMap(storable(values(tenantId, filter)))
                        .bind("time", before.occurredAt())
                        .bind("id", before.id())
                        .bind("rows", BATCH_ROWS)
                        .setFetchSize(FETCH_ROWS)
                        .scanResultSet((rows, context) -> {
                            try (context) {
                                return batch(rows.get());
                            }
                        }));
    }

    private static Batch batch(ResultSet row) throws SQLException {
        List<Entry> entries = new ArrayList<>();
        int characters = 0;
        while (row.next()) {
            Entry entry = entry(row);
            entries.add(entry);
            characters += entry.toString().length();
            if (entries.size() == BATCH_ROWS || characters >= BATCH_CHARACTERS) {
                return new Batch(entries, new Position(entry.occurredAt(), row.getLong("audit_id")));
            }
        }
        return new Batch(entries, null);
    }

    private static Map<String, String> values(String tenantId, Filter filter) {
        return Map.of(
                "tenant",
                tenantId,
                "action",
                requireNonNullElse(filter.action(), ""),
                "actor",
                requireNonNullElse(filter.actor(), ""),
                "subject",
                requireNonNullElse(filter.subject(), ""),
                "requestId",
                requireNonNullElse(filter.requestId(), ""),
                "since",
                clamped(requireNonNullElse(filter.since(), Instant.EPOCH)),
                "until",
                clamped(requireNonNullElse(filter.until(), LAST)));
    }

    private static Map<String, String> storable(Map<String, String> values) {
        Map<String, String> copy = new TreeMap<>(values);
        copy.replaceAll((name, value) -> SqlValues.text(value));
        return copy;
    }

    private static String clamped(Instant time) {
        return Collections.max(List.of(Instant.EPOCH, Collections.min(List.of(time, LAST))))
                .toString();
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                Timestamps.of(row, "occurred_at"),
                row.getString("tenant_id"),
                row.getString("action"),
                row.getString("subject_id"),
                values(row.getString("old_shown")),
                values(row.getString("new_shown")),
                row.getString("actor"),
                row.getString("acting_as"),
                row.getString("address"),
                row.getString("correlation_id"),
                row.getString("user_agent"));
    }

    private static @Nullable JsonNode values(@Nullable String column) {
        return column == null ? null : SqlValues.parse(column);
    }
}
