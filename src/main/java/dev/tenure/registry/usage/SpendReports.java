package dev.tenure.registry.usage;

import static java.util.stream.Collectors.toMap;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;

/** Reads the totals that the gateway checks spend limits against. */
public final class SpendReports {
    private static final String OF_TENANT = """
            SELECT trim_scale(coalesce(sum(cost), 0)) FROM spend_by_month
            WHERE tenant_id = :tenant AND month = CAST(:month AS date) AND account = 'tenant'
            """;

    private static final String OF_KEYS = """
            SELECT id, trim_scale(cost) FROM unnest(:ids) AS keys (id) JOIN spend_by_month ON account = 'key:' || id
            WHERE tenant_id = :tenant AND month = CAST(:month AS date)
            """;

    private final Database database;

    public SpendReports(Database database) {
        this.database = database;
    }

    /** The spend of the tenant and its descendants. */
    public BigDecimal ofTenant(String tenantId, YearMonth month) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> handle.createQuery(OF_TENANT)
                        .bind("tenant", tenantId)
                        .bind("month", month.atDay(1).toString())
                        .mapTo(BigDecimal.class)
                        .one());
    }

    /** The spend of each of the tenant's keys by its id. A key that has spent nothing may be missing. */
    public Map<String, BigDecimal> ofKeys(String tenantId, List<String> keyIds, YearMonth month) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> handle.createQuery(OF_KEYS)
                        .bind("tenant", tenantId)
                        .bind("month", month.atDay(1).toString())
                        .bind("ids", new SqlArrays<>(keyIds).text(id -> id))
                        .map((row, context) -> Map.entry(row.getString(1), row.getBigDecimal(2)))
                        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
