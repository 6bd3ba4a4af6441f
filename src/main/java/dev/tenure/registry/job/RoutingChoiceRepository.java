package dev.tenure.registry.job;

import dev.tenure.crd.Price;
import dev.tenure.crd.Routing;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the first choice of provider for each model that a tenant uses. Every method may throw
 * {@link RegistryUnavailableException}.
 */
public final class RoutingChoiceRepository {
    /** A tenant or one of its ancestors. */
    public record TenantRouting(String tenantId, Routing routing) {}

    /** A provider, and what the tenant pays there if that is known. */
    public record StoredChoice(
            String modelProvider, @Nullable Price price) {}

    /**
     * A tenant's recent tokens for one model.
     *
     * @param previous the remembered choice, or else the provider that took the most calls, without a price
     */
    public record ModelUse(
            String tenantId,
            String model,
            long inputTokens,
            long cachedTokens,
            long outputTokens,
            StoredChoice previous) {}

    /** The new values of the audit row. */
    public record Move(
            String from, String to, String reason, @Nullable BigDecimal saving, int days) {}

    private static final Actor ACTOR = new Actor("tenure:cost-optimization", null, null, null);

    private static final String TENANTS = """
            SELECT tenant_id FROM agent_tenant
            WHERE status = 'active' AND tenant_id IN (SELECT tenant_id FROM model_usage_by_day WHERE day >= :since)
            """;

    private static final String CHAINS = """
            SELECT descendant_id, ancestor_id, spec -> 'routing' AS routing
            FROM tenant_closures LEFT JOIN agent_tenant a ON a.tenant_id = ancestor_id
            WHERE descendant_id = ANY (CAST(:tenants AS text[])) ORDER BY depth
            """;

    private static final String USES = """
            WITH by_provider AS (
                SELECT tenant_id, model, model_provider_id, sum(calls) AS calls, sum(input_tokens) AS input_tokens,
                    sum(cached_tokens) AS cached_tokens, sum(output_tokens) AS output_tokens
                FROM model_usage_by_day WHERE tenant_id = ANY (CAST(:tenants AS text[])) AND day >= :since
                GROUP BY tenant_id, model, model_provider_id
            ), by_model AS (
                SELECT tenant_id, model, sum(input_tokens) AS input_tokens, sum(cached_tokens) AS cached_tokens,
                    sum(output_tokens) AS output_tokens,
                    (array_agg(model_provider_id ORDER BY calls DESC, model_provider_id))[1] AS busiest
                FROM by_provider GROUP BY tenant_id, model)
            SELECT by_model.*, coalesce(model_provider_id, busiest) AS previous, price
            FROM by_model LEFT JOIN routing_choice USING (tenant_id, model)
            """;

    /** The tenant may have been erased since its usage was read. */
    private static final String REMEMBER = """
            INSERT INTO routing_choice AS c
            SELECT tenant_id, :model, :provider, CAST(:price AS jsonb) FROM agent_tenant WHERE tenant_id = :tenant
            ON CONFLICT (tenant_id, model) DO UPDATE SET model_provider_id = excluded.model_provider_id, price = excluded.price
            """;

    private static final String MOVE = "WITH changes AS (" + REMEMBER + """
            WHERE c.model_provider_id <> excluded.model_provider_id
            RETURNING 'routing.optimized' AS action, model AS subject_id, CAST(NULL AS jsonb) AS old_values,
                CAST(:move AS jsonb) AS new_values)
            """;

    private static final String FORGET = """
            DELETE FROM routing_choice c WHERE NOT EXISTS (
                SELECT FROM model_usage_by_day u WHERE (u.tenant_id, u.model) = (c.tenant_id, c.model) AND day >= :since)
            """;

    private final Database database;

    public RoutingChoiceRepository(Database database) {
        this.database = database;
    }

    /** The active tenants that have called a model since that day. */
    public List<String> tenantsWithUsage(LocalDate since) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(TENANTS)
                        .bind("since", since)
                        .mapTo(String.class)
                        .list());
    }

    /** For each tenant: itself, then its ancestors, nearest first. */
    public Map<String, List<TenantRouting>> chains(List<String> tenantIds) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(CHAINS)
                        .bind("tenants", new SqlArrays<>(tenantIds).text(SqlValues::text))
                        .map((row, context) -> Map.entry(row.getString("descendant_id"), routing(row)))
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList()))));
    }

    public Map<String, List<ModelUse>> uses(List<String> tenantIds, LocalDate since) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(USES)
                        .bind("tenants", new SqlArrays<>(tenantIds).text(SqlValues::text))
                        .bind("since", since)
                        .map((row, context) -> use(row))
                        .collect(Collectors.groupingBy(ModelUse::tenantId)));
    }

    public void remember(ModelUse use, String modelProvider, Price price) {
        database.execute(
                TransactionScope.changing(use.tenantId()),
                handle -> handle.createUpdate(REMEMBER)
                        .bind("tenant", use.tenantId())
                        .bind("model", use.model())
                        .bind("provider", modelProvider)
                        .bind("price", SqlValues.write(price))
                        .execute());
    }

    /** Remembers the new choice and audits it in one statement, so that a repeated run does not audit it again. */
    public void recordMove(ModelUse use, Move move, Price price) {
        database.execute(
                TransactionScope.changing(use.tenantId()),
                handle -> AuditedWrite.changes(handle, MOVE, use.tenantId(), ACTOR)
                        .bind("model", use.model())
                        .bind("provider", move.to())
                        .bind("price", SqlValues.write(price))
                        .bind("move", SqlValues.write(move))
                        .execute());
    }

    public void forgetUnusedSince(LocalDate since) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate(FORGET).bind("since", since).execute());
    }

    private static TenantRouting routing(ResultSet row) throws SQLException {
        return new TenantRouting(
                row.getString("ancestor_id"),
                SqlValues.typed(SqlValues.parse(row.getString("routing")), Routing.class)
                        .orElse(Routing.INHERITED));
    }

    private static ModelUse use(ResultSet row) throws SQLException {
        String price = row.getString("price");
        return new ModelUse(
                row.getString("tenant_id"),
                row.getString("model"),
                row.getLong("input_tokens"),
                row.getLong("cached_tokens"),
                row.getLong("output_tokens"),
                new StoredChoice(
                        row.getString("previous"),
                        price == null
                                ? null
                                : SqlValues.typed(SqlValues.parse(price), Price.class)
                                        .orElse(null)));
    }
}
