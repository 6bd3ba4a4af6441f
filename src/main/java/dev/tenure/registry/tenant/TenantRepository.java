package dev.tenure.registry.tenant;

import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.agent.AgentRowDeletion;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mirror.AbstractRowRepository;
import dev.tenure.registry.mirror.RowDiff;
import dev.tenure.registry.mirror.RowOrigin;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.Update;

/** Reads and writes the rows of tenants, with their projects and their ancestors in the closure table. */
public final class TenantRepository extends AbstractRowRepository<String, TenantRow> {
    static final String SELECT = """
            SELECT t.*,
                (SELECT jsonb_object_agg(
                            project_id, jsonb_build_object('displayName', display_name, 'externalIds', external_ids))
                 FROM agent_project p WHERE p.tenant_id = t.tenant_id AND p.status = 'active') AS projects,
                (SELECT jsonb_object_agg(ancestor_id, depth)
                 FROM tenant_closures WHERE descendant_id = t.tenant_id) AS closures
            FROM agent_tenant t
            """;

    /** Only a WITH clause: {@link AuditedWrite} appends the INSERT of the audit row. */
    private static final String UPSERT = """
            WITH tenant AS (
                INSERT INTO agent_tenant AS t (
                    tenant_id, organization_id, display_name, plan, role, parent_id, domain, max_agents,
                    max_tokens_per_month, requests_per_minute, tokens_per_minute, audit_retention_days, blocked_by,
                    external_ids, spec, status, cluster_id, resource_uid, resource_generation, max_shared_runs,
                    max_spend_per_month, key_requests_per_minute, key_tokens_per_minute, max_body_bytes)
                VALUES (
                    :tenant, :organization, :displayName, :plan, :role, :parent, :domain, :maxAgents,
                    :maxTokensPerMonth, :requestsPerMinute, :tokensPerMinute, :auditRetentionDays, :blockedBy,
                    CAST(:externalIds AS jsonb), CAST(:spec AS jsonb), :status, :cluster, :uid, :generation,
                    :maxSharedRuns,
                    :maxSpendPerMonth, :keyRequestsPerMinute, :keyTokensPerMinute, :maxBodyBytes)
                ON CONFLICT (tenant_id) DO UPDATE SET
                    organization_id = excluded.organization_id, display_name = excluded.display_name,
                    plan = excluded.plan, role = excluded.role, parent_id = excluded.parent_id,
                    domain = excluded.domain, max_agents = excluded.max_agents,
                    max_tokens_per_month = excluded.max_tokens_per_month,
                    max_shared_runs = excluded.max_shared_runs, max_spend_per_month = excluded.max_spend_per_month,
                    key_requests_per_minute = excluded.key_requests_per_minute,
                    key_tokens_per_minute = excluded.key_tokens_per_minute, max_body_bytes = excluded.max_body_bytes,
                    requests_per_minute = excluded.requests_per_minute, tokens_per_minute = excluded.tokens_per_minute,
                    audit_retention_days = excluded.audit_retention_days, blocked_by = excluded.blocked_by,
                    external_ids = excluded.external_ids, spec = excluded.spec, status = excluded.status,
                    cluster_id = excluded.cluster_id, resource_uid = excluded.resource_uid,
                    resource_generation = excluded.resource_generation, updated_at = now(),
                    purged_at = CASE WHEN excluded.status = 'deleted' THEN t.purged_at END
            ), projects AS (
                INSERT INTO agent_project AS p (tenant_id, project_id, display_name, external_ids)
                SELECT :tenant, key, value ->> 'displayName', value -> 'externalIds'
                FROM jsonb_each(CAST(:projects AS jsonb))
                ON CONFLICT (tenant_id, project_id) DO UPDATE SET
                    display_name = excluded.display_name, external_ids = excluded.external_ids, status = 'active',
                    updated_at = now()
                WHERE (p.display_name, p.external_ids, p.status)
                    <> (excluded.display_name, excluded.external_ids, excluded.status)
            ), former_projects AS (
                UPDATE agent_project SET status = 'deleted', updated_at = now()
                WHERE tenant_id = :tenant AND status = 'active'
                  AND NOT jsonb_exists(CAST(:projects AS jsonb), project_id)
            ), closures AS (
                INSERT INTO tenant_closures AS c (descendant_id, ancestor_id, depth)
                SELECT :tenant, key, CAST(value AS integer) FROM jsonb_each(CAST(:closures AS jsonb))
                ON CONFLICT (descendant_id, ancestor_id) DO UPDATE SET depth = excluded.depth
                WHERE c.depth <> excluded.depth
            ), former_closures AS (
                DELETE FROM tenant_closures
                WHERE descendant_id = :tenant AND NOT jsonb_exists(CAST(:closures AS jsonb), ancestor_id))
            """;

    private static final String MARK_DELETED = """
            WITH changes AS (
                UPDATE agent_tenant t SET status = 'deleted', updated_at = now()
                FROM agent_tenant was
                WHERE t.tenant_id = :tenant AND was.tenant_id = :tenant AND t.status <> 'deleted'
                RETURNING 'tenant.deleted' AS action, t.tenant_id AS subject_id,
                          jsonb_build_object('status', was.status) AS old_values,
                          jsonb_build_object('status', t.status) AS new_values)
            """;

    private static final String MARK_PURGED = """
            WITH changes AS (
                UPDATE agent_tenant SET purged_at = now(), updated_at = now()
                WHERE tenant_id = :tenant AND purged_at IS NULL
                RETURNING 'tenant.purged' AS action, tenant_id AS subject_id,
                          CAST(NULL AS jsonb) AS old_values, CAST(NULL AS jsonb) AS new_values)
            """;

    public TenantRepository(Database database) {
        super(database, SELECT);
    }

    @Override
    public boolean markDeleted(String tenantId, String uid, Actor actor) {
        return database.transaction(changing(tenantId), handle -> {
            if (load(handle, tenantId)
                    .filter(row -> row.origin().uid().equals(uid))
                    .isEmpty()) {
                return false;
            }
            boolean tenant =
                    AuditedWrite.changes(handle, MARK_DELETED, tenantId, actor).execute() > 0;
            boolean agents = AgentRowDeletion.markDeleted(handle, tenantId, null, actor);
            return tenant || agents;
        });
    }

    @Override
    public void purge(String tenantId, Actor actor) {
        database.execute(changing(tenantId), handle -> {
            AuditedWrite.changes(handle, MARK_DELETED, tenantId, actor).execute();
            AgentRowDeletion.purge(handle, tenantId, null, actor);
            PeopleRemoval.remove(handle, tenantId);
            AuditedWrite.changes(handle, MARK_PURGED, tenantId, actor).execute();
        });
    }

    @Override
    protected TransactionScope reading(String tenantId) {
        return TransactionScope.reading(tenantId);
    }

    @Override
    protected TransactionScope changing(String tenantId) {
        return TransactionScope.changing(tenantId);
    }

    @Override
    protected Query select(Handle handle, String tenantId) {
        return handle.createQuery(SELECT + "WHERE t.tenant_id = :tenant").bind("tenant", tenantId);
    }

    @Override
    protected Update upsert(Handle handle, TenantRow row, RowDiff change, Actor actor) {
        return AuditedWrite.change(handle, UPSERT, row.tenantId(), actor, "tenant", row.tenantId(), change)
                .bind("organization", row.organizationId())
                .bind("displayName", row.displayName())
                .bind("plan", row.plan())
                .bind("role", row.role())
                .bind("parent", row.parentId())
                .bind("domain", row.domain())
                .bind("maxAgents", row.maxAgents())
                .bind("maxTokensPerMonth", row.maxTokensPerMonth())
                .bind("requestsPerMinute", row.requestsPerMinute())
                .bind("tokensPerMinute", row.tokensPerMinute())
                .bind("maxSharedRuns", row.maxSharedRuns())
                .bind("maxSpendPerMonth", row.maxSpendPerMonth())
                .bind("maxBodyBytes", row.maxBodyBytes())
                .bind("keyRequestsPerMinute", row.keyRequestsPerMinute())
                .bind("keyTokensPerMinute", row.keyTokensPerMinute())
                .bind("auditRetentionDays", row.auditRetentionDays())
                .bind("blockedBy", row.blockedBy())
                .bind("externalIds", SqlValues.write(row.externalIds()))
                .bind("spec", SqlValues.write(row.spec()))
                .bind("projects", SqlValues.write(row.projects()))
                .bind("closures", SqlValues.write(row.closures()));
    }

    @Override
    protected void writeBookkeeping(Handle handle, TenantRow row) {
        handle.createUpdate("UPDATE agent_tenant SET cluster_id = :cluster WHERE tenant_id = :tenant")
                .bind("tenant", row.tenantId())
                .bind("cluster", row.origin().clusterId())
                .execute();
    }

    @Override
    protected TenantRow read(ResultSet row) throws SQLException {
        return new TenantRow(
                row.getString("tenant_id"),
                row.getObject("organization_id", UUID.class),
                row.getString("display_name"),
                row.getString("plan"),
                row.getString("role"),
                row.getString("parent_id"),
                row.getString("domain"),
                row.getObject("max_agents", Long.class),
                row.getObject("max_tokens_per_month", Long.class),
                row.getObject("requests_per_minute", Long.class),
                row.getObject("tokens_per_minute", Long.class),
                row.getObject("max_shared_runs", Long.class),
                row.getBigDecimal("max_spend_per_month"),
                row.getObject("max_body_bytes", Long.class),
                row.getObject("key_requests_per_minute", Long.class),
                row.getObject("key_tokens_per_minute", Long.class),
                row.getInt("audit_retention_days"),
                row.getString("blocked_by"),
                SqlValues.parse(row.getString("external_ids")),
                SqlValues.parse(row.getString("spec")),
                projects(row),
                closures(row),
                RowStatus.read(row),
                RowOrigin.read(row));
    }

    private static Map<String, TenantRow.Project> projects(ResultSet row) throws SQLException {
        var projects = new HashMap<String, TenantRow.Project>();
        SqlValues.parse(row.getString("projects"))
                .forEachEntry((id, project) -> projects.put(
                        id, new TenantRow.Project(project.path("displayName").asText(), project.path("externalIds"))));
        return projects;
    }

    private static Map<String, Integer> closures(ResultSet row) throws SQLException {
        var closures = new HashMap<String, Integer>();
        SqlValues.parse(row.getString("closures")).forEachEntry((id, depth) -> closures.put(id, depth.asInt()));
        return closures;
    }
}
