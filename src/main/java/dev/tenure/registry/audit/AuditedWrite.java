package dev.tenure.registry.audit;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.mirror.RowDiff;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** Makes a write and its audit rows one statement, so that neither can happen without the other. */
public final class AuditedWrite {
    private static final String RECORD = """
            INSERT INTO audit_log (tenant_id, action, subject_id, old_values, new_values,
                                   actor, acting_as, address, correlation_id,
                user_agent)
            SELECT :tenant, action, subject_id, old_values, new_values, :actor, :actingAs, :address, :correlationId,
                   :userAgent
            FROM changes
            """;

    private static final String ONE_CHANGE = """
            , changes (action, subject_id, old_values, new_values) AS (
                VALUES (:action, :subject, CAST(:oldValues AS jsonb), CAST(:newValues AS jsonb)))
            """;

    private AuditedWrite() {}

    /** Adds the audit insert to a WITH clause whose {@code changes} gives the action, subject and values. */
    public static Update changes(Handle handle, String with, String tenantId, Actor actor) {
        return handle.createUpdate(with + RECORD)
                .bind("tenant", tenantId)
                .bind("actor", actor.who())
                .bind("actingAs", actor.actingAs())
                .bind("address", actor.address())
                .bind("correlationId", actor.correlationId())
                .bind("userAgent", actor.userAgent());
    }

    /** Adds an audit row to the transaction of a change that takes several statements. The values become JSON. */
    public static void record(
            Handle handle,
            String tenantId,
            Actor actor,
            String action,
            String subjectId,
            @Nullable Object oldValues,
            @Nullable Object newValues) {
        changes(handle, ONE_CHANGE.replaceFirst(",", "WITH"), tenantId, actor)
                .bind("action", action)
                .bind("subject", subjectId)
                .bind("oldValues", SqlValues.writeOrNull(oldValues))
                .bind("newValues", SqlValues.writeOrNull(newValues))
                .execute();
    }

    /** Adds one audit row to a WITH clause that changes one tenant or agent. */
    public static Update change(
            Handle handle, String with, String tenantId, Actor actor, String kind, String subjectId, RowDiff change) {
        return changes(handle, with + ONE_CHANGE, tenantId, actor)
                .bind("action", kind + "." + change.verb())
                .bind("subject", subjectId)
                .bind("oldValues", SqlValues.writeOrNull(change.oldValues()))
                .bind("newValues", SqlValues.write(change.newValues()));
    }
}
