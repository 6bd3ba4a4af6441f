package dev.tenure.registry.access;

import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.usage.MemberAccount;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up the limits of users and their groups, for the gateway. */
public final class MemberLimitQueries {
    /** The user's own row comes first, and then that of the primary group. */
    private static final String PAYERS = """
            WITH RECURSIVE asked (tenant_id, user_id) AS (SELECT DISTINCT * FROM unnest(:tenants, CAST(:ids AS uuid[]))),
            reached AS (
                SELECT tenant_id, user_id, group_id FROM asked JOIN group_member USING (tenant_id, user_id)
                UNION
                SELECT tenant_id, user_id, parent_id FROM reached JOIN user_group USING (tenant_id, group_id)
                WHERE parent_id IS NOT NULL),
            payer AS (
                SELECT a.tenant_id, a.user_id, CAST(NULL AS uuid) AS group_id, 0 AS position, 'user:' || a.user_id AS account,
                    requests_per_minute, tokens_per_minute, max_tokens_per_month, max_spend_per_month, auto_optimize
                FROM asked a JOIN user_account u ON u.user_id = a.user_id
                LEFT JOIN membership m ON (m.tenant_id, m.user_id) = (a.tenant_id, a.user_id)
                UNION ALL
                SELECT tenant_id, user_id, group_id, CASE WHEN is_primary THEN 1 ELSE 2 END, 'group:' || group_id,
                    requests_per_minute, tokens_per_minute, max_tokens_per_month, max_spend_per_month,
                    CASE WHEN is_primary THEN auto_optimize END
                FROM reached JOIN user_group USING (tenant_id, group_id)
                LEFT JOIN group_member USING (tenant_id, user_id, group_id))
            SELECT p.*, coalesce(u.tokens, 0) AS tokens_used
            FROM payer p LEFT JOIN usage_by_member u
                ON (u.tenant_id, u.month, u.account) = (p.tenant_id, CAST(:month AS date), p.account)
            ORDER BY position, group_id
            """;

    private record Row(
            MemberId member,
            MemberLimits.Payer payer,
            @Nullable Boolean autoOptimize) {}

    private final Database database;

    public MemberLimitQueries(Database database) {
        this.database = database;
    }

    /** Has an entry for each id that is a user's, and none for a service account. */
    public Map<MemberId, MemberLimits> limits(Collection<MemberId> ids, YearMonth month) {
        var columns = new SqlArrays<>(ids);
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(PAYERS)
                        .bind("tenants", columns.text(id -> SqlValues.text(id.tenantId())))
                        .bind("ids", columns.text(id -> id.id().toString()))
                        .bind("month", month.atDay(1).toString())
                        .map((row, context) -> read(row, month))
                        .collect(Collectors.groupingBy(
                                Row::member,
                                Collectors.collectingAndThen(Collectors.toList(), MemberLimitQueries::combine))));
    }

    private static Row read(ResultSet row, YearMonth month) throws SQLException {
        var member = new MemberId(row.getString("tenant_id"), row.getObject("user_id", UUID.class));
        UUID groupId = row.getObject("group_id", UUID.class);
        MemberAccount account = groupId == null
                ? MemberAccount.ofUser(member.tenantId(), member.id())
                : MemberAccount.ofGroup(member.tenantId(), groupId);
        return new Row(
                member,
                new MemberLimits.Payer(account, UsageLimits.read(row), month, row.getLong("tokens_used")),
                row.getObject("auto_optimize", Boolean.class));
    }

    private static MemberLimits combine(List<Row> rows) {
        return new MemberLimits(
                rows.stream().map(Row::payer).toList(),
                rows.stream()
                        .flatMap(row -> Stream.ofNullable(row.autoOptimize()))
                        .findFirst()
                        .orElse(null));
    }
}
