package dev.tenure.registry.usage;

import dev.tenure.registry.db.SqlArrays;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** The statements with which {@link UsageRepository} adds to the monthly totals of tokens. */
final class TokenTotalsWriter {
    private static final String ADD_TO_MEMBERS = """
            INSERT INTO usage_by_member AS t (tenant_id, month, account, tokens)
            SELECT tenant, CAST(month AS date), account, tokens
            FROM unnest(:tenants, :months, :accounts, :tokens) AS u (tenant, month, account, tokens)
            ORDER BY 1, 2, 3
            ON CONFLICT (tenant_id, month, account) DO UPDATE SET tokens = t.tokens + excluded.tokens
            RETURNING tenant_id, month, account, tokens
            """;

    private static final String ADD_TO_TENANTS = """
            INSERT INTO usage_by_tenant AS t (tenant_id, month, tokens)
            SELECT tenant, CAST(month AS date), tokens
            FROM unnest(:tenants, :months, :accounts, :tokens) AS u (tenant, month, account, tokens)
            ORDER BY 1, 2
            ON CONFLICT (tenant_id, month) DO UPDATE SET tokens = t.tokens + excluded.tokens
            RETURNING tenant_id, month, 'tenant' AS account, tokens
            """;

    private TokenTotalsWriter() {}

    /** Returns the new total of each account. */
    static Map<TokenAccount, Long> add(Handle handle, Map<TokenAccount, Long> tokens) {
        Map<TokenAccount, Long> totals =
                new HashMap<>(add(handle, ADD_TO_MEMBERS, tokens, account -> !account.isTenant()));
        totals.putAll(add(handle, ADD_TO_TENANTS, tokens, TokenAccount::isTenant));
        return totals;
    }

    private static Map<TokenAccount, Long> add(
            Handle handle, String sql, Map<TokenAccount, Long> tokens, Predicate<TokenAccount> inTable) {
        List<TokenAccount> accounts = tokens.keySet().stream().filter(inTable).toList();
        if (accounts.isEmpty()) {
            return Map.of();
        }
        var columns = new SqlArrays<>(accounts);
        return handle.createQuery(sql)
                .bind("tenants", columns.text(TokenAccount::tenantId))
                .bind("months", columns.text(account -> account.month().atDay(1).toString()))
                .bind("accounts", columns.text(TokenAccount::name))
                .bind("tokens", columns.bigint(account -> tokens.getOrDefault(account, 0L)))
                .map((row, context) -> Map.entry(
                        new TokenAccount(
                                row.getString("tenant_id"),
                                row.getString("account"),
                                YearMonth.from(row.getObject("month", LocalDate.class))),
                        row.getLong("tokens")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
