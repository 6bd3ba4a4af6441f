package dev.tenure.registry.lookup;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Routing;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.key.ApiKey;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterable;

/**
 * The gateway's lookups across tenants. Each is one query, omits ids that have no row, and may throw
 * {@link RegistryUnavailableException}. Deleted rows and revoked keys are returned too.
 */
public final class GatewayQueries {
    private static final int MAX_IDS = 1_000;

    private static final String API_KEYS = ApiKey.SELECT + "WHERE access_id = ANY (CAST(:ids AS text[]))";

    private static final String AGENTS = AgentRepository.SELECT + """
            WHERE (tenant_id, agent_instance_id) IN (
                SELECT * FROM unnest(CAST(:tenants AS text[]), CAST(:agents AS text[])))
            """;

    private static final String TENANTS = """
            SELECT tenant_id, status, max_agents, max_tokens_per_month, requests_per_minute, tokens_per_minute,
                max_shared_runs, max_spend_per_month, key_requests_per_minute, key_tokens_per_minute, max_body_bytes,
                   spec -> 'routing' AS routing, spec -> 'origins' AS origins,
                ARRAY(SELECT ancestor_id FROM tenant_closures
                      WHERE descendant_id = t.tenant_id AND ancestor_id <> t.tenant_id ORDER BY depth) AS ancestors,
                coalesce((SELECT tokens FROM usage_by_tenant u
                          WHERE u.tenant_id = t.tenant_id AND month = CAST(:month AS date)), 0) AS tokens_used
            FROM agent_tenant t WHERE tenant_id = ANY (CAST(:ids AS text[]))
            """;

    private static final String RUNNABLE_AGENTS = """
            SELECT tenant_id, agent_instance_id, project_id, spec ->> 'displayName' AS display_name,
                   spec ->> 'description' AS description, created_at
            FROM agent_instance
            WHERE tenant_id = ANY (CAST(:ids AS text[])) AND status = 'active' AND flow_id IS NOT NULL
            ORDER BY agent_instance_id COLLATE "C"
            """;

    private static final String ORGANIZATIONS = """
            SELECT DISTINCT ON (organization_id) organization_id, tenant_id FROM agent_tenant
            WHERE organization_id = ANY (CAST(CAST(:ids AS text[]) AS uuid[]))
            """;

    private static final String ORIGINS = """
            SELECT origin, EXISTS (SELECT FROM tenant_origin t WHERE t.origin = asked.origin) AS listed
            FROM unnest(CAST(:origins AS text[])) AS asked (origin)
            """;

    private final Database database;
    private final AgentRepository agentRows;

    public GatewayQueries(Database database, MasterKey masterKey) {
        this.database = database;
        this.agentRows = new AgentRepository(database, masterKey);
    }

    public Map<String, ApiKey> apiKeys(Collection<String> ids) {
        return find(
                ids,
                ApiKey::id,
                handle -> handle.createQuery(API_KEYS)
                        .bind("ids", new SqlArrays<>(ids).text(SqlValues::text))
                        .map((row, context) -> ApiKey.read(row)));
    }

    public Map<AgentId, AgentRow> agents(Collection<AgentId> ids) {
        var columns = new SqlArrays<>(ids);
        return find(
                ids,
                AgentRow::id,
                handle -> handle.createQuery(AGENTS)
                        .bind("tenants", columns.text(id -> SqlValues.text(id.tenantId())))
                        .bind("agents", columns.text(id -> SqlValues.text(id.agentId())))
                        .map((row, context) -> agentRows.read(row)));
    }

    public Map<String, TenantState> tenants(Collection<String> ids, YearMonth month) {
        return find(
                ids,
                TenantState::id,
                handle -> handle.createQuery(TENANTS)
                        .bind("ids", new SqlArrays<>(ids).text(SqlValues::text))
                        .bind("month", month.atDay(1).toString())
                        .map((row, context) -> tenant(row, month)));
    }

    /** The agents of each tenant that are active and have a flow to run, by id. */
    public Map<String, List<AgentSummary>> runnableAgents(Collection<String> tenantIds) {
        Map<String, List<AgentSummary>> agents = new HashMap<>();
        tenantIds.forEach(id -> agents.put(id, new ArrayList<>()));
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(RUNNABLE_AGENTS)
                        .bind("ids", new SqlArrays<>(tenantIds).text(SqlValues::text))
                        .map((row, context) -> Map.entry(
                                row.getString("tenant_id"),
                                new AgentSummary(
                                        row.getString("agent_instance_id"),
                                        row.getString("project_id"),
                                        row.getString("display_name"),
                                        row.getString("description"),
                                        Timestamps.of(row, "created_at"))))
                        .forEach(agent ->
                                requireNonNull(agents.get(agent.getKey())).add(agent.getValue())));
        return agents;
    }

    public Map<UUID, String> tenantsOfOrganizations(Collection<UUID> ids) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(ORGANIZATIONS)
                        .bind("ids", new SqlArrays<>(ids).text(UUID::toString))
                        .map((row, context) ->
                                Map.entry(row.getObject("organization_id", UUID.class), row.getString("tenant_id")))
                        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** Whether any tenant lists each origin. */
    public Map<String, Boolean> listedOrigins(Collection<String> origins) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(ORIGINS)
                        .bind("origins", new SqlArrays<>(origins).text(SqlValues::text))
                        .map((row, context) -> Map.entry(row.getString("origin"), row.getBoolean("listed")))
                        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first)));
    }

    private <K, V> Map<K, V> find(Collection<K> ids, Function<V, K> key, Function<Handle, ResultIterable<V>> query) {
        if (ids.size() > MAX_IDS) {
            throw new IllegalArgumentException("a look-up takes at most " + MAX_IDS + " ids, not " + ids.size());
        }
        if (ids.isEmpty()) {
            return Map.of();
        }
        return database.transaction(
                TransactionScope.allTenants(), handle -> query.apply(handle).collect(toMap(key, Function.identity())));
    }

    private static TenantState tenant(ResultSet row, YearMonth month) throws SQLException {
        return new TenantState(
                row.getString("tenant_id"),
                RowStatus.read(row),
                new TenantLimits(
                        row.getObject("max_agents", Long.class),
                        row.getObject("max_tokens_per_month", Long.class),
                        row.getObject("requests_per_minute", Long.class),
                        row.getObject("tokens_per_minute", Long.class),
                        row.getObject("max_shared_runs", Long.class),
                        row.getBigDecimal("max_spend_per_month"),
                        row.getObject("max_body_bytes", Long.class)),
                List.of((String[]) row.getArray("ancestors").getArray()),
                SqlValues.typed(SqlValues.parse(row.getString("routing")), Routing.class)
                        .orElse(Routing.INHERITED),
                SqlValues.parse(row.getString("origins"))
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList(),
                row.getObject("key_requests_per_minute") == null
                        ? null
                        : new AgentRates(row.getLong("key_requests_per_minute"), row.getLong("key_tokens_per_minute")),
                month,
                row.getLong("tokens_used"));
    }
}
