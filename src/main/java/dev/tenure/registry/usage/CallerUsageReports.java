package dev.tenure.registry.usage;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A month's use by each key and each user of a tenant, from their totals. The costliest come first. */
public final class CallerUsageReports {
    /** {@code name} is the key's subject, and {@code agentId} is null for a key of the whole tenant. */
    public record OfKey(
            String accessId,
            @Nullable String name,
            @Nullable String agentId,
            long runs,
            long calls,
            long inputTokens,
            long outputTokens,
            long totalTokens,
            BigDecimal cost) {}

    /** The calls with a user's tokens and keys. A former member has neither name nor address. */
    public record OfUser(
            UUID userId, @Nullable String name, @Nullable String email, long totalTokens, BigDecimal cost) {}

    private static final String KEYS = """
            FROM usage_by_key u LEFT JOIN agent_access USING (tenant_id, access_id)
            WHERE tenant_id = :tenant AND month = CAST(:month AS date)
            """;

    private static final String USERS = """
            FROM (SELECT tenant_id, CAST(split_part(account, ':', 2) AS uuid) AS user_id, tokens, coalesce(cost, 0) AS cost
                  FROM usage_by_member LEFT JOIN spend_by_month USING (tenant_id, month, account)
                  WHERE tenant_id = :tenant AND month = CAST(:month AS date) AND starts_with(account, :prefix)) totals
            LEFT JOIN membership m USING (tenant_id, user_id)
            LEFT JOIN user_account a ON a.user_id = m.user_id
            """;

    private final Database database;

    public CallerUsageReports(Database database) {
        this.database = database;
    }

    public Page<OfKey> byKey(String tenantId, YearMonth month, VisibleNames names, PageRequest request) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> request.counted(
                        handle,
                        "u.*, trim_scale(cost) AS charged, subject, nullif(agent_instance_id, '') AS agent",
                        KEYS,
                        "cost DESC, input_tokens + output_tokens DESC, access_id",
                        values(tenantId, month),
                        (row, context) -> key(row, names)));
    }

    /** It runs across tenants, because accounts belong to none. */
    public Page<OfUser> byUser(String tenantId, YearMonth month, VisibleNames names, PageRequest request) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.counted(
                        handle,
                        "totals.user_id, tokens, trim_scale(cost) AS charged, email, nullif(trim(first_name || ' ' || last_name), '') AS name",
                        USERS,
                        "cost DESC, tokens DESC, totals.user_id",
                        values(tenantId, month),
                        (row, context) -> new OfUser(
                                row.getObject("user_id", UUID.class),
                                names.ofPeople() ? row.getString("name") : null,
                                names.ofPeople() ? row.getString("email") : null,
                                row.getLong("tokens"),
                                row.getBigDecimal("charged"))));
    }

    private static OfKey key(ResultSet row, VisibleNames names) throws SQLException {
        long input = row.getLong("input_tokens");
        long output = row.getLong("output_tokens");
        return new OfKey(
                row.getString("access_id"),
                names.ofKeys() ? row.getString("subject") : null,
                row.getString("agent"),
                row.getLong("runs"),
                row.getLong("calls"),
                input,
                output,
                input + output,
                row.getBigDecimal("charged"));
    }

    private static Map<String, String> values(String tenantId, YearMonth month) {
        return Map.of("tenant", tenantId, "month", month.atDay(1).toString(), "prefix", MemberAccount.USER);
    }
}
