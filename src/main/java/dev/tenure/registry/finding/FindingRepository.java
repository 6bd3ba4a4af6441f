package dev.tenure.registry.finding;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.model.ModelProviderId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.statement.SqlStatements;

/** The findings of the security audit. Every method may throw {@link RegistryUnavailableException}. */
public final class FindingRepository {
    /** The most findings of one kind that a tenant has. */
    public static final int MAX_PER_KIND = 100;

    /** The placeholder takes a rule's query. Findings that are unchanged are neither written nor locked. */
    private static final String REPLACE = """
            WITH live_keys AS (
                SELECT *, nullif(agent_instance_id, '') AS agent_id FROM agent_access k
                WHERE revoked_at IS NULL AND (expires_at IS NULL OR expires_at > CAST(:now AS timestamptz))
                  AND (agent_instance_id = '' OR EXISTS (
                      SELECT FROM agent_instance a
                      WHERE (a.tenant_id, a.agent_instance_id) = (k.tenant_id, k.agent_instance_id) AND status <> 'deleted'))
            ), candidates (tenant_id, subject_id, agent_instance_id, message) AS (%s
            ), found AS (
                SELECT * FROM (
                    SELECT *, row_number() OVER (PARTITION BY tenant_id ORDER BY subject_id) AS position FROM candidates
                    WHERE tenant_id = '' OR tenant_id IN (SELECT tenant_id FROM agent_tenant WHERE status <> 'deleted')) numbered
                WHERE position <= :most
            ), resolved AS (
                DELETE FROM security_finding s WHERE kind = :kind
                  AND NOT EXISTS (SELECT FROM found f WHERE (f.tenant_id, f.subject_id) = (s.tenant_id, s.subject_id))
            ), added AS (
                INSERT INTO security_finding
                SELECT tenant_id, :kind, subject_id, agent_instance_id, message, CAST(:now AS timestamptz) FROM found f
                WHERE NOT EXISTS (
                    SELECT FROM security_finding s
                    WHERE (s.tenant_id, s.kind, s.subject_id, s.message) = (f.tenant_id, :kind, f.subject_id, f.message))
                ON CONFLICT (tenant_id, kind, subject_id) DO UPDATE SET message = excluded.message)
            SELECT count(*) FROM found
            """;

    private final Database database;

    public FindingRepository(Database database) {
        this.database = database;
    }

    /**
     * Replaces all findings with those that hold now, and returns their number.
     *
     * @param plainHttp the providers that are public and have an http URL
     */
    public long refresh(List<ModelProviderId> plainHttp, Instant now) {
        var providers = new SqlArrays<>(plainHttp);
        long total = 0;
        for (FindingRule rule : FindingRule.values()) {
            total += database.transaction(
                    TransactionScope.allTenants(),
                    handle -> handle.createQuery(REPLACE.formatted(rule.query()))
                            .configure(SqlStatements.class, statements -> statements.setUnusedBindingAllowed(true))
                            .bind("kind", rule.kind())
                            .bind("now", now.toString())
                            .bind("most", MAX_PER_KIND)
                            .bind("owners", providers.text(ModelProviderId::tenantId))
                            .bind("providers", providers.text(ModelProviderId::name))
                            .mapTo(Long.class)
                            .one());
        }
        return total;
    }

    /** Newest first. */
    public Page<Finding> ofTenant(String tenantId, PageRequest request) {
        return page(TransactionScope.reading(tenantId), tenantId, request);
    }

    /** The findings about the platform's own model providers, which no tenant's scope shows. */
    public Page<Finding> ofPlatform(PageRequest request) {
        return page(TransactionScope.allTenants(), ModelProviderId.PLATFORM, request);
    }

    private Page<Finding> page(TransactionScope scope, String tenantId, PageRequest request) {
        return database.transaction(
                scope,
                handle -> request.counted(
                        handle,
                        "*",
                        "FROM security_finding WHERE tenant_id = :tenant",
                        "found_at DESC, kind, subject_id",
                        Map.of("tenant", tenantId),
                        (row, context) -> new Finding(
                                row.getString("kind"),
                                row.getString("subject_id"),
                                row.getString("agent_instance_id"),
                                row.getString("message"),
                                Timestamps.of(row, "found_at"))));
    }
}
