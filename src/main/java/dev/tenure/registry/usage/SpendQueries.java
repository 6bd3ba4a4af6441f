package dev.tenure.registry.usage;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.statement.Query;

/** Reads the totals that spend limits are checked against. */
public final class SpendQueries {
    private static final String TOTALS = """
            SELECT * FROM spend_by_month
            WHERE (tenant_id, month, account) IN (
                SELECT tenant, CAST(month AS date), account
                FROM unnest(:tenants, :months, :accounts) AS u (tenant, month, account))
            """;

    private final Database database;

    public SpendQueries(Database database) {
        this.database = database;
    }

    /** An account that has spent nothing has the total zero. */
    public Map<SpendAccount, BigDecimal> totals(Collection<SpendAccount> accounts) {
        var totals = new HashMap<>(database.transaction(
                TransactionScope.allTenants(), handle -> read(bind(handle.createQuery(TOTALS), accounts))));
        accounts.forEach(account -> totals.putIfAbsent(account, BigDecimal.ZERO));
        return totals;
    }

    static Query bind(Query query, Collection<SpendAccount> accounts) {
        var columns = new SqlArrays<>(accounts);
        return query.bind("tenants", columns.text(SpendAccount::tenantId))
                .bind("months", columns.text(account -> account.month().atDay(1).toString()))
                .bind("accounts", columns.text(SpendAccount::name));
    }

    static Map<SpendAccount, BigDecimal> read(Query query) {
        return query.map((row, context) -> Map.entry(
                        new SpendAccount(
                                row.getString("tenant_id"),
                                row.getString("account"),
                                YearMonth.from(row.getObject("month", LocalDate.class))),
                        row.getBigDecimal("cost")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
