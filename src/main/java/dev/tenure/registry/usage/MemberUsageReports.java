package dev.tenure.registry.usage;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.YearMonth;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** A month's use by the users and the groups of a tenant. One that has made no call has no entry. */
public final class MemberUsageReports {
    /** Every call that adds to an account's spend adds to its tokens too, even if it adds none. */
    private static final String TOTALS = """
            SELECT CAST(split_part(account, ':', 2) AS uuid) AS id, tokens, trim_scale(coalesce(cost, 0)) AS cost
            FROM usage_by_member LEFT JOIN spend_by_month USING (tenant_id, month, account)
            WHERE tenant_id = :tenant AND month = CAST(:month AS date) AND starts_with(account, :prefix)
            """;

    private final Database database;

    public MemberUsageReports(Database database) {
        this.database = database;
    }

    /** By user id: the calls with the user's tokens and keys. Former members are included. */
    public Map<UUID, MemberUsage> byUser(String tenantId, YearMonth month) {
        return totals(tenantId, month, MemberAccount.USER);
    }

    /** By group id: what users used while they belonged to the group, or to one below it. */
    public Map<UUID, MemberUsage> byGroup(String tenantId, YearMonth month) {
        return totals(tenantId, month, MemberAccount.GROUP);
    }

    private Map<UUID, MemberUsage> totals(String tenantId, YearMonth month, String prefix) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> handle.createQuery(TOTALS)
                        .bind("tenant", tenantId)
                        .bind("month", month.atDay(1).toString())
                        .bind("prefix", prefix)
                        .map((row, context) -> Map.entry(
                                row.getObject("id", UUID.class),
                                new MemberUsage(row.getLong("tokens"), row.getBigDecimal("cost"))))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
