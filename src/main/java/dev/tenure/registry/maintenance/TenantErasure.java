package dev.tenure.registry.maintenance;

import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Permanently removes a deleted tenant's rows, in one transaction. */
public final class TenantErasure {
    public sealed interface Result {
        /** {@code purged} says whether the operator had removed the tenant's data from the cluster. */
        record Erased(boolean purged) implements Result {}

        /** The tenant was erased earlier. Rows written since then, such as late usage, have now been removed. */
        record ErasedBefore() implements Result {}

        record NoSuchTenant() implements Result {}

        record NotDeleted() implements Result {}

        /** The tenant still has children; {@code ids} names up to ten. */
        record HasChildren(List<String> ids) implements Result {}
    }

    private record Stored(RowStatus status, boolean purged) {}

    private static final String AUDIT_TENANT = "system";

    private static final String CHILDREN =
            "SELECT tenant_id FROM agent_tenant WHERE parent_id = :tenant AND tenant_id <> :tenant ORDER BY 1 LIMIT 10";

    private static final String WAS_ERASED =
            "SELECT EXISTS (SELECT FROM erased_tenants WHERE digest = sha256(convert_to(:tenant, 'UTF8')))";

    /** The tables of tenant data come from pg_policy, so that a table added later is not forgotten. */
    private static final String TABLES = """
            SELECT CAST(CAST(c.oid AS regclass) AS text) FROM pg_policy p JOIN pg_class c ON c.oid = p.polrelid
            WHERE polname = 'tenant_scope' AND NOT relispartition AND pg_table_is_visible(c.oid)
              AND relname NOT IN ('list_sizes', 'provider_buyers')
            ORDER BY relname
            """;

    private static final List<String> DELETE_REFERENCES = List.of(
            "DELETE FROM organization_members WHERE agent_tenant_id = :tenant",
            "DELETE FROM tenant_closures WHERE ancestor_id = :tenant",
            "DELETE FROM refresh_token WHERE for_tenant_id = :tenant",
            "DELETE FROM audit_log WHERE action = 'tenant.create.requested' AND subject_id = :tenant");

    /** Closes the gap in positions, which paging relies on. Negating them first keeps each one unique. */
    private static final String REMOVE_BUYER = """
            WITH removed AS (DELETE FROM provider_buyers WHERE tenant_id = :tenant RETURNING *)
            UPDATE provider_buyers b SET position = 1 - b.position FROM removed r
            WHERE (b.provider_id, b.month) = (r.provider_id, r.month) AND b.position > r.position
            """;

    private static final String RECORD = """
            WITH marked AS (
                INSERT INTO erased_tenants (digest) VALUES (sha256(convert_to(:subject, 'UTF8'))) ON CONFLICT DO NOTHING
            ), changes (action, subject_id, old_values, new_values) AS (
                VALUES ('tenant.erased', :subject, CAST(NULL AS jsonb), CAST(NULL AS jsonb)))
            """;

    private final Database database;

    public TenantErasure(Database database) {
        this.database = database;
    }

    public Result erase(String tenantId, Actor actor) {
        String id = SqlValues.text(tenantId);
        return database.transaction(TransactionScope.erasing(id), handle -> {
            Stored stored = handle.createQuery("SELECT status, purged_at FROM agent_tenant WHERE tenant_id = :tenant")
                    .bind("tenant", id)
                    .map((row, context) -> new Stored(RowStatus.read(row), row.getObject("purged_at") != null))
                    .findOne()
                    .orElse(null);
            if (stored == null
                    && !handle.createQuery(WAS_ERASED)
                            .bind("tenant", id)
                            .mapTo(Boolean.class)
                            .one()) {
                return new Result.NoSuchTenant();
            }
            if (stored != null && stored.status() != RowStatus.DELETED) {
                return new Result.NotDeleted();
            }
            List<String> children = handle.createQuery(CHILDREN)
                    .bind("tenant", id)
                    .mapTo(String.class)
                    .list();
            if (!children.isEmpty()) {
                return new Result.HasChildren(children);
            }
            removeRows(handle, id);
            if (stored != null) {
                AuditedWrite.changes(handle, RECORD, AUDIT_TENANT, actor)
                        .bind("subject", id)
                        .execute();
            }
            removeFromLists(handle, id);
            return stored == null ? new Result.ErasedBefore() : new Result.Erased(stored.purged());
        });
    }

    /** The tables from which the tenant's rows are simply deleted. */
    static List<String> tables(Handle handle) {
        return handle.createQuery(TABLES).mapTo(String.class).list();
    }

    private static void removeRows(Handle handle, String id) {
        for (String table : tables(handle)) {
            execute(handle, "DELETE FROM " + table + " WHERE tenant_id = :tenant", id);
        }
        DELETE_REFERENCES.forEach(sql -> execute(handle, sql, id));
    }

    /** Must run last: to avoid deadlocks, every transaction takes the lock on the lists after all others. */
    private static void removeFromLists(Handle handle, String id) {
        // The deferred triggers run now. At the commit they could write the tenant's list size again.
        handle.execute("SET CONSTRAINTS ALL IMMEDIATE");
        handle.execute("SELECT begin_counting()");
        execute(handle, "DELETE FROM list_sizes WHERE tenant_id = :tenant", id);
        execute(handle, REMOVE_BUYER, id);
        handle.execute("UPDATE provider_buyers SET position = -position WHERE position < 0");
    }

    private static void execute(Handle handle, String sql, String id) {
        handle.createUpdate(sql).bind("tenant", id).execute();
    }
}
