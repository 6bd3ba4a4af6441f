package dev.tenure.registry.finding;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** Each tenant's refused calls by hour. Every method may throw {@link RegistryUnavailableException}. */
public final class RefusalRepository {
    /** The day and the week that {@link FindingRule#REFUSAL_SURGE} compares. */
    private static final Duration KEPT = Duration.ofDays(8);

    /** Every replica locks the rows in the same order, so they cannot deadlock. */
    private static final String ADD = """
            INSERT INTO refusals_by_hour AS r
            SELECT tenant_id, CAST(:hour AS timestamptz), refusals
            FROM unnest(CAST(:tenants AS text[]), CAST(:counts AS bigint[])) counted (tenant_id, refusals)
            WHERE tenant_id IN (SELECT tenant_id FROM agent_tenant WHERE status <> 'deleted') ORDER BY tenant_id
            ON CONFLICT (tenant_id, hour) DO UPDATE SET refusals = r.refusals + excluded.refusals
            """;

    private final Database database;

    public RefusalRepository(Database database) {
        this.database = database;
    }

    /** Ignores tenants that do not exist or are deleted. */
    public void add(Map<String, Long> byTenant, Instant now) {
        var counts = new SqlArrays<>(byTenant.entrySet());
        database.execute(
                TransactionScope.metering(),
                handle -> handle.createUpdate(ADD)
                        .bind("hour", now.truncatedTo(ChronoUnit.HOURS).toString())
                        .bind("tenants", counts.text(count -> SqlValues.text(count.getKey())))
                        .bind("counts", counts.bigint(Map.Entry::getValue))
                        .execute());
    }

    public void expire(Instant now) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate("DELETE FROM refusals_by_hour WHERE hour <= CAST(:limit AS timestamptz)")
                        .bind("limit", now.minus(KEPT).toString())
                        .execute());
    }
}
