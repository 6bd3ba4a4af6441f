package dev.tenure.registry.member;

import java.util.List;
import java.util.UUID;

/** A tenant's groups. */
public final class GroupRows {

    private final TenantSql sql;

    GroupRows(TenantSql sql) {
        this.sql = sql;
    }

    /** The default group first, then by name. */
    public List<Group> all() {
        return sql.query("""
                SELECT g.*, (SELECT count(*) FROM group_member m
                             WHERE (m.tenant_id, m.group_id) = (g.tenant_id, g.group_id)) AS member_count
                FROM user_group g WHERE tenant_id = :tenant ORDER BY is_default DESC, name
                """).map((row, context) -> Group.read(row)).list();
    }

    public void ensureDefault() {
        NewMembers.ensureDefaultGroup(sql.handle(), sql.tenantId());
    }

    public void add(UUID id, Group.Terms terms) {
        sql.update("INSERT INTO user_group (tenant_id, group_id, name) VALUES (:tenant, :id, :name)")
                .bind("id", id)
                .bind("name", terms.name())
                .execute();
        save(id, terms);
    }

    public void save(UUID id, Group.Terms terms) {
        sql.update(
                        "UPDATE user_group SET name = :name, description = :description, parent_id = CAST(:parent AS uuid), "
                                + TenantSql.SET_LIMITS + "WHERE tenant_id = :tenant AND group_id = :id",
                        terms.limits(),
                        terms.autoOptimize())
                .bind("name", terms.name())
                .bind("description", terms.description())
                .bind("parent", terms.parentId())
                .bind("id", id)
                .execute();
    }

    /** Members whose primary group it was get the default group as such, if they are in it. */
    public void delete(UUID id) {
        List<String> lostPrimary =
                sql.query("""
                DELETE FROM group_member WHERE tenant_id = :tenant AND group_id = :id AND is_primary RETURNING user_id
                """).bind("id", id).mapTo(String.class).list();
        sql.update("""
                DELETE FROM user_group WHERE tenant_id = :tenant AND group_id = :id;
                UPDATE group_member SET is_primary = true
                WHERE tenant_id = :tenant AND user_id = ANY (CAST(:users AS uuid[]))
                  AND group_id = (SELECT group_id FROM user_group WHERE tenant_id = :tenant AND is_default)
                """)
                .bind("id", id)
                .bind("users", TenantSql.texts(lostPrimary))
                .execute();
    }

    public void setAdmin(UUID id, UUID userId, boolean admin) {
        sql.update(
                        "UPDATE group_member SET is_admin = :admin WHERE tenant_id = :tenant AND group_id = :id AND user_id = :user")
                .bind("admin", admin)
                .bind("id", id)
                .bind("user", userId)
                .execute();
    }

    /** The groups of a tenant and its descendants, without the descendants' default groups, which nobody chose. */
    public long countUnder(String topId) {
        return sql.handle()
                .createQuery(
                        TenantSql.SUBTREE
                                + "SELECT count(*) FROM user_group JOIN subtree USING (tenant_id) WHERE tenant_id = :top OR NOT is_default")
                .bind("top", topId)
                .mapTo(Long.class)
                .one();
    }
}
