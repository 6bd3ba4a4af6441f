package dev.tenure.registry.member;

import dev.tenure.registry.access.UsageLimits;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** Statements with {@code :tenant} bound. Their transaction sees all tenants, so each must filter by it. */
record TenantSql(Handle handle, String tenantId) {

    /** The tenant {@code :top} and its descendants, without those that are deleted. */
    static final String SUBTREE = """
            WITH RECURSIVE below (id, status) AS (
                SELECT tenant_id, status FROM agent_tenant WHERE tenant_id = :top
                UNION SELECT tenant_id, t.status FROM below JOIN agent_tenant t ON parent_id = id),
            subtree (tenant_id) AS (SELECT id FROM below WHERE status <> 'deleted')
            """;

    static final String SET_LIMITS = """
            requests_per_minute = :requestsPerMinute, tokens_per_minute = :tokensPerMinute,
            max_tokens_per_month = :maxTokensPerMonth, max_spend_per_month = :maxSpendPerMonth,
            auto_optimize = :autoOptimize
            """;

    Query query(String sql) {
        return handle.createQuery(sql).bind("tenant", tenantId);
    }

    Update update(String sql) {
        return handle.createUpdate(sql).bind("tenant", tenantId);
    }

    /** For a statement with {@link #SET_LIMITS}. */
    Update update(String sql, UsageLimits limits, @Nullable Boolean autoOptimize) {
        return update(sql)
                .bind("requestsPerMinute", limits.requestsPerMinute())
                .bind("tokensPerMinute", limits.tokensPerMinute())
                .bind("maxTokensPerMonth", limits.maxTokensPerMonth())
                .bind("maxSpendPerMonth", limits.maxSpendPerMonth())
                .bind("autoOptimize", autoOptimize);
    }

    /** Binds a text[] that may be null. The statement must cast it. */
    static Argument texts(@Nullable List<String> values) {
        return (position, statement, context) ->
                statement.setObject(position, values == null ? null : values.toArray(String[]::new));
    }
}
