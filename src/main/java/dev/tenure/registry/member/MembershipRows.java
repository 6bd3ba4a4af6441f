package dev.tenure.registry.member;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A tenant's memberships, each with its groups. */
public final class MembershipRows {

    private static final String COLUMNS = """
            m.*, u.email, u.first_name, u.last_name, u.avatar_url, u.totp_secret IS NOT NULL AS has_totp,
            (SELECT coalesce(jsonb_agg(jsonb_build_object(
                        'id', group_id, 'name', g.name, 'admin', is_admin, 'primary', is_primary) ORDER BY g.name), '[]')
             FROM group_member x JOIN user_group g USING (tenant_id, group_id)
             WHERE (x.tenant_id, x.user_id) = (m.tenant_id, m.user_id)) AS groups
            """;

    private static final String FROM =
            "FROM membership m JOIN user_account u USING (user_id) WHERE m.tenant_id = :tenant ";

    private static final String ORDER = "m.joined_at, m.user_id";

    private final TenantSql sql;

    MembershipRows(TenantSql sql) {
        this.sql = sql;
    }

    /** Oldest first. The text is looked for in address and name, in any letter case; an empty one finds all. */
    public Page<Membership> page(PageRequest request, String text) {
        return request.counted(
                sql.handle(),
                COLUMNS,
                FROM + "AND strpos(lower(concat_ws(' ', email, first_name, last_name)), lower(:text)) > 0",
                ORDER,
                Map.of("tenant", sql.tenantId(), "text", text),
                (row, context) -> read(row));
    }

    public Page<Membership> inGroup(PageRequest request, UUID groupId) {
        return request.counted(
                sql.handle(),
                COLUMNS,
                FROM
                        + "AND user_id IN (SELECT user_id FROM group_member WHERE tenant_id = :tenant AND group_id = CAST(:group AS uuid))",
                ORDER,
                Map.of("tenant", sql.tenantId(), "group", groupId.toString()),
                (row, context) -> read(row));
    }

    public Optional<Membership> find(UUID userId) {
        return sql.query("SELECT " + COLUMNS + FROM + "AND user_id = :user")
                .bind("user", userId)
                .map((row, context) -> read(row))
                .findOne();
    }

    public boolean has(EmailAddress email) {
        return sql.query("SELECT EXISTS (SELECT " + FROM + "AND email = :email)")
                .bind("email", email.text())
                .mapTo(Boolean.class)
                .one();
    }

    public boolean hasOwner() {
        return sql.query("SELECT EXISTS (SELECT FROM membership WHERE tenant_id = :tenant AND role = 'owner')")
                .mapTo(Boolean.class)
                .one();
    }

    /** As {@link NewMembers#add}, which also writes the audit row. */
    public boolean add(UUID userId, String role, @Nullable List<String> projects, Actor actor) {
        return NewMembers.add(sql.handle(), sql.tenantId(), userId, role, projects, actor);
    }

    /** The user stays an admin of the groups in which they stay. */
    public void save(UUID userId, Membership.Terms terms) {
        sql.update(
                        "UPDATE membership SET role = :role, status = :status, projects = CAST(:projects AS text[]), "
                                + TenantSql.SET_LIMITS + "WHERE tenant_id = :tenant AND user_id = :user",
                        terms.limits(),
                        terms.autoOptimize())
                .bind("role", terms.role())
                .bind("status", terms.status())
                .bind("projects", TenantSql.texts(terms.projects()))
                .bind("user", userId)
                .execute();
        saveGroups(userId, terms);
    }

    /** The trigger that revokes the user's keys reads the actor from the transaction. */
    public void remove(UUID userId, Actor actor) {
        sql.handle().execute("SELECT set_config('app.actor', ?, true)", actor.who());
        sql.update("DELETE FROM membership WHERE tenant_id = :tenant AND user_id = :user")
                .bind("user", userId)
                .execute();
    }

    /** The old primary group is unset first, because the unique index is checked row by row. */
    private void saveGroups(UUID userId, Membership.Terms terms) {
        sql.update("""
                DELETE FROM group_member
                WHERE tenant_id = :tenant AND user_id = :user AND group_id <> ALL (CAST(:groups AS uuid[]));
                UPDATE group_member SET is_primary = false
                WHERE tenant_id = :tenant AND user_id = :user AND is_primary
                  AND group_id IS DISTINCT FROM CAST(:primary AS uuid);
                INSERT INTO group_member AS g (tenant_id, group_id, user_id, is_primary)
                SELECT :tenant, id, :user, id IS NOT DISTINCT FROM CAST(:primary AS uuid)
                FROM unnest(CAST(:groups AS uuid[])) id
                ON CONFLICT (tenant_id, user_id, group_id) DO UPDATE SET is_primary = true
                WHERE excluded.is_primary AND NOT g.is_primary
                """)
                .bind("user", userId)
                .bind("groups", new SqlArrays<>(terms.groups()).text(UUID::toString))
                .bind("primary", terms.primaryGroupId())
                .execute();
    }

    private static Membership read(ResultSet row) throws SQLException {
        List<Membership.InGroup> groups =
                List.of(SqlValues.typed(SqlValues.parse(row.getString("groups")), Membership.InGroup[].class)
                        .orElseThrow());
        return new Membership(
                row.getObject("user_id", UUID.class),
                row.getString("email"),
                row.getString("first_name"),
                row.getString("last_name"),
                row.getString("avatar_url"),
                row.getBoolean("has_totp"),
                new Membership.Terms(
                        row.getString("role"),
                        row.getString("status"),
                        SqlArrays.texts(row, "projects"),
                        UsageLimits.read(row),
                        row.getObject("auto_optimize", Boolean.class),
                        groups.stream().map(Membership.InGroup::id).collect(Collectors.toUnmodifiableSet()),
                        groups.stream()
                                .filter(Membership.InGroup::primary)
                                .map(Membership.InGroup::id)
                                .findFirst()
                                .orElse(null)),
                groups,
                Timestamps.of(row, "joined_at"));
    }
}
