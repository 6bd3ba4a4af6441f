package dev.tenure.registry.note;

import dev.tenure.registry.SqlValues;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The operator writes the notes, so that the admin API's lists need no call to the cluster. */
public final class ResourceNoteRepository {
    public record NoteKey(String kind, String name) {}

    /** A tenant, an agent or a model provider that is stalled. The platform's own model providers have no tenant. */
    public record Stalled(String kind, String id, @Nullable String tenant, String reason, String message) {}

    private static final String SAVE = """
            INSERT INTO resource_note VALUES (:tenant, :kind, :name, :uid, :gitOps, :reason, :message)
            ON CONFLICT (kind, name) DO UPDATE SET
                tenant_id = excluded.tenant_id, resource_uid = excluded.resource_uid,
                managed_by_gitops = excluded.managed_by_gitops, stall_reason = excluded.stall_reason,
                stall_message = excluded.stall_message
            """;

    /** The API writes an agent's stall to its row before the operator has seen it. An agent may also have no row. */
    private static final String STALLED = """
            FROM (SELECT 'agent' AS kind, agent_instance_id AS id, tenant_id, coalesce(stall ->> 'reason', '') AS reason,
                         coalesce(stall ->> 'message', '') AS message
                  FROM agent_instance WHERE stall IS NOT NULL AND status <> 'deleted'
                  UNION ALL
                  SELECT CASE kind WHEN 'Tenant' THEN 'tenant' WHEN 'AgentInstance' THEN 'agent' ELSE 'modelProvider' END,
                         name, tenant_id, stall_reason, stall_message
                  FROM resource_note n
                  WHERE stall_reason IS NOT NULL AND NOT (kind = 'AgentInstance' AND EXISTS (
                      SELECT FROM agent_instance a
                      WHERE (a.tenant_id, a.agent_instance_id, a.resource_uid) = (n.tenant_id, n.name, n.resource_uid)))
            ) stalled
            """;

    private final Database database;

    public ResourceNoteRepository(Database database) {
        this.database = database;
    }

    public Map<NoteKey, ResourceNote> all() {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("SELECT * FROM resource_note")
                        .map((row, context) ->
                                Map.entry(new NoteKey(row.getString("kind"), row.getString("name")), read(row)))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** The notes of these resources of one kind, by UID. */
    public Map<String, ResourceNote> byUid(String kind, Collection<String> names) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(
                                "SELECT * FROM resource_note WHERE kind = :kind AND name = ANY (CAST(:names AS text[]))")
                        .bind("kind", kind)
                        .bind("names", new SqlArrays<>(names).text(SqlValues::text))
                        .map((row, context) -> read(row))
                        .collect(Collectors.toMap(ResourceNote::uid, note -> note, (first, second) -> first)));
    }

    public void save(NoteKey key, ResourceNote note) {
        StallReason stall = note.stall();
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate(SAVE)
                        .bind("tenant", note.tenantId())
                        .bind("kind", key.kind())
                        .bind("name", key.name())
                        .bind("uid", note.uid())
                        .bind("gitOps", note.managedByGitOps())
                        .bind("reason", stall == null ? null : stall.reason())
                        .bind("message", stall == null ? null : stall.message())
                        .execute());
    }

    public void delete(NoteKey key) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate("DELETE FROM resource_note WHERE kind = :kind AND name = :name")
                        .bind("kind", key.kind())
                        .bind("name", key.name())
                        .execute());
    }

    /** Tenants come first, then model providers and agents, since each may be the cause of the next. */
    public Page<Stalled> stalled(PageRequest request) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.counted(
                        handle,
                        "kind, id, nullif(tenant_id, '') AS tenant, reason, message",
                        STALLED,
                        "kind DESC, tenant_id, id",
                        Map.of(),
                        (row, context) -> new Stalled(
                                row.getString("kind"),
                                row.getString("id"),
                                row.getString("tenant"),
                                row.getString("reason"),
                                row.getString("message"))));
    }

    private static ResourceNote read(ResultSet row) throws SQLException {
        String reason = row.getString("stall_reason");
        return new ResourceNote(
                row.getString("tenant_id"),
                row.getString("resource_uid"),
                row.getBoolean("managed_by_gitops"),
                reason == null ? null : new StallReason(reason, row.getString("stall_message")));
    }
}
