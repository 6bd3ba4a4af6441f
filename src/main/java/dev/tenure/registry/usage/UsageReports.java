package dev.tenure.registry.usage;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Reports a month's usage. The queries read only totals, never the records of single runs or model calls. */
public final class UsageReports {
    private static final int MAX_LISTED_MODELS = 100;

    public record Totals(long runs, long inputTokens, long outputTokens, long totalTokens) {
        Totals plus(Totals other) {
            return new Totals(
                    runs + other.runs,
                    inputTokens + other.inputTokens,
                    outputTokens + other.outputTokens,
                    totalTokens + other.totalTokens);
        }
    }

    /** The calls through the model router, in runs and direct. {@code saved} can be negative. */
    public record Charges(long calls, long estimatedCalls, BigDecimal cost, BigDecimal saved) {
        Charges plus(Charges other) {
            return new Charges(
                    calls + other.calls,
                    estimatedCalls + other.estimatedCalls,
                    cost.add(other.cost),
                    saved.add(other.saved));
        }
    }

    public record OfAgent(
            String agentId,
            @JsonUnwrapped Totals totals,
            @JsonUnwrapped Charges charges) {}

    public record OfDay(
            LocalDate day,
            @JsonUnwrapped Totals totals,
            @JsonUnwrapped Charges charges) {}

    /** {@code cachedTokens} are part of {@code inputTokens}. */
    public record OfModel(
            String model,
            String modelProvider,
            long inputTokens,
            long cachedTokens,
            long outputTokens,
            long totalTokens,
            @JsonUnwrapped Charges charges) {}

    public record OfBuyer(String tenantId, @JsonUnwrapped Totals totals) {}

    /**
     * A tenant's month. The totals include the calls of the tenant's own keys, which belong to none of the agents.
     *
     * @param quotaTokens what counts against its quota: its own tokens and those of its descendants
     * @param models the costliest of {@code totalModels}
     */
    public record OfTenant(
            @JsonUnwrapped Totals totals,
            @JsonUnwrapped Charges charges,
            long quotaTokens,
            List<OfModel> models,
            long totalModels,
            @JsonUnwrapped Page<OfAgent> agents) {}

    /** The month of all tenants together. {@code models} are the costliest of {@code totalModels}. */
    public record OfPlatform(
            @JsonUnwrapped Totals totals,
            @JsonUnwrapped Charges charges,
            List<OfDay> days,
            List<OfModel> models,
            long totalModels) {}

    private static final String SUMS = """
            coalesce(sum(runs), 0) AS runs, coalesce(sum(input_tokens), 0) AS input_tokens,
            coalesce(sum(output_tokens), 0) AS output_tokens
            """;
    private static final String CHARGES = """
            coalesce(sum(calls), 0) AS calls, coalesce(sum(estimated_calls), 0) AS estimated_calls,
            trim_scale(coalesce(sum(cost), 0)) AS cost, trim_scale(coalesce(sum(saved), 0)) AS saved
            """;
    private static final String OF_MONTH = "WHERE tenant_id = :tenant AND month = CAST(:month AS date)";
    private static final String IN_MONTH = "day >= CAST(:month AS date) AND day < CAST(:nextMonth AS date)";

    private static final String OF_DAYS = "WHERE tenant_id = :tenant AND " + IN_MONTH;

    private static final String OF_ALL_TENANTS = "WHERE " + IN_MONTH;

    /** Joins the totals of runs. The tokens of a run's own calls are left out, because the run has them already. */
    private static final String AND_MODEL_CALLS = """
            UNION ALL
            SELECT day, agent_instance_id, 0, CASE WHEN in_run THEN 0 ELSE input_tokens END,
                   CASE WHEN in_run THEN 0 ELSE output_tokens END, calls, estimated_calls, cost, saved
            FROM model_usage_by_day %s
            ) AS usage (day, agent_instance_id, runs, input_tokens, output_tokens, calls, estimated_calls, cost, saved)
            """;

    private static final String MONTHLY =
            "(SELECT month, agent_instance_id, runs, input_tokens, output_tokens, 0, 0, 0, 0 FROM usage_by_agent "
                    + OF_MONTH + " " + AND_MODEL_CALLS.formatted(OF_DAYS);

    private static final String TOTALS = "SELECT %s, %s FROM %s".formatted(SUMS, CHARGES, MONTHLY);
    private static final String QUOTA = "SELECT coalesce(sum(tokens), 0) FROM usage_by_tenant " + OF_MONTH;

    private static final String AGENTS =
            "FROM (SELECT agent_instance_id, %s, %s FROM %s GROUP BY 1) agents".formatted(SUMS, CHARGES, MONTHLY);
    private static final String MODELS = """
            FROM (SELECT model, model_provider_id, sum(input_tokens) AS input_tokens, sum(cached_tokens) AS cached_tokens,
                         sum(output_tokens) AS output_tokens, %s
                  FROM model_usage_by_day %s GROUP BY 1, 2) models
            """;

    private static final String BUYER_COUNT = """
            SELECT coalesce(max(position), 0) FROM provider_buyers
            WHERE provider_id = :tenant AND month = CAST(:month AS date)
            """;
    private static final String BUYERS = """
            SELECT tenant_id, sums.* FROM provider_buyers b,
                LATERAL (SELECT %s FROM usage_by_agent u
                         WHERE (u.provider_id, u.month, u.tenant_id) = (b.provider_id, b.month, b.tenant_id)) sums
            WHERE provider_id = :tenant AND month = CAST(:month AS date)
              AND position <= :total - :offset AND position > :total - :offset - :limit
            ORDER BY position DESC
            """.formatted(SUMS);

    private final Database database;

    public UsageReports(Database database) {
        this.database = database;
    }

    /** The agents that used the most tokens come first. */
    public OfTenant ofTenant(String tenantId, YearMonth month, PageRequest request) {
        Map<String, String> values = values(tenantId, month);
        return read(tenantId, handle -> {
            long quotaTokens =
                    handle.createQuery(QUOTA).bindMap(values).mapTo(Long.class).one();
            Page<OfModel> models = models(handle, OF_DAYS, values, new PageRequest(1, MAX_LISTED_MODELS));
            Page<OfAgent> agents = agents(handle, AGENTS + " WHERE agent_instance_id <> ''", values, request);
            return handle.createQuery(TOTALS)
                    .bindMap(values)
                    .map((row, context) ->
                            new OfTenant(totals(row), charges(row), quotaTokens, models.data(), models.total(), agents))
                    .one();
        });
    }

    /** As in {@link #ofTenant}, and the calls of the tenant's own keys under an empty agent id. */
    public Page<OfAgent> byAgent(String tenantId, YearMonth month, PageRequest request) {
        return read(tenantId, handle -> agents(handle, AGENTS, values(tenantId, month), request));
    }

    /** The costliest come first. */
    public Page<OfModel> byModel(String tenantId, YearMonth month, PageRequest request) {
        return read(tenantId, handle -> models(handle, OF_DAYS, values(tenantId, month), request));
    }

    /** The UTC days that have any usage, in order. */
    public List<OfDay> byDay(String tenantId, YearMonth month) {
        return read(tenantId, handle -> days(handle, OF_DAYS, values(tenantId, month)));
    }

    /** The totals are summed from the days, so that the two always agree. */
    public OfPlatform ofPlatform(YearMonth month) {
        Map<String, String> values = values("", month);
        return database.transaction(TransactionScope.allTenants(), handle -> {
            List<OfDay> days = days(handle, OF_ALL_TENANTS, values);
            Page<OfModel> models = models(handle, OF_ALL_TENANTS, values, new PageRequest(1, MAX_LISTED_MODELS));
            return new OfPlatform(
                    days.stream().map(OfDay::totals).reduce(new Totals(0, 0, 0, 0), Totals::plus),
                    days.stream()
                            .map(OfDay::charges)
                            .reduce(new Charges(0, 0, BigDecimal.ZERO, BigDecimal.ZERO), Charges::plus),
                    days,
                    models.data(),
                    models.total());
        });
    }

    /** Lists each tenant's use of this provider's offerings. The month's newest buyers come first. */
    public Page<OfBuyer> ofProvider(String providerId, YearMonth month, PageRequest request) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.read(
                        handle,
                        BUYER_COUNT,
                        BUYERS,
                        values(providerId, month),
                        (row, context) -> new OfBuyer(row.getString("tenant_id"), totals(row))));
    }

    private <T> T read(String tenantId, Function<Handle, T> query) {
        return database.transaction(TransactionScope.reading(tenantId), query);
    }

    private static Page<OfAgent> agents(Handle handle, String from, Map<String, String> values, PageRequest request) {
        return request.counted(
                handle,
                "*",
                from,
                "input_tokens + output_tokens DESC, agent_instance_id",
                values,
                (row, context) -> new OfAgent(row.getString("agent_instance_id"), totals(row), charges(row)));
    }

    private static List<OfDay> days(Handle handle, String where, Map<String, String> values) {
        String sql = """
                SELECT day, %s, %s
                FROM (SELECT day, agent_instance_id, runs, input_tokens, output_tokens, 0, 0, 0, 0 FROM usage_by_day %s %s
                GROUP BY 1 ORDER BY 1
                """.formatted(SUMS, CHARGES, where, AND_MODEL_CALLS.formatted(where));
        return handle.createQuery(sql)
                .bindMap(values)
                .map((row, context) -> new OfDay(row.getObject("day", LocalDate.class), totals(row), charges(row)))
                .list();
    }

    private static Page<OfModel> models(Handle handle, String where, Map<String, String> values, PageRequest request) {
        return request.counted(
                handle,
                "*",
                MODELS.formatted(CHARGES, where),
                "cost DESC, input_tokens + output_tokens DESC, model, model_provider_id",
                values,
                (row, context) -> model(row));
    }

    private static Map<String, String> values(String tenantId, YearMonth month) {
        return Map.of(
                "tenant",
                tenantId,
                "month",
                month.atDay(1).toString(),
                "nextMonth",
                month.plusMonths(1).atDay(1).toString());
    }

    private static OfModel model(ResultSet row) throws SQLException {
        long input = row.getLong("input_tokens");
        long output = row.getLong("output_tokens");
        return new OfModel(
                row.getString("model"),
                row.getString("model_provider_id"),
                input,
                row.getLong("cached_tokens"),
                output,
                input + output,
                charges(row));
    }

    private static Totals totals(ResultSet row) throws SQLException {
        long input = row.getLong("input_tokens");
        long output = row.getLong("output_tokens");
        return new Totals(row.getLong("runs"), input, output, input + output);
    }

    private static Charges charges(ResultSet row) throws SQLException {
        return new Charges(
                row.getLong("calls"),
                row.getLong("estimated_calls"),
                row.getBigDecimal("cost"),
                row.getBigDecimal("saved"));
    }
}
