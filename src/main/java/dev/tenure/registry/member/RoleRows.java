package dev.tenure.registry.member;

import static java.util.Objects.requireNonNull;

import dev.tenure.registry.db.SqlArrays;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A tenant's own roles. */
public final class RoleRows {

    private final TenantSql sql;

    RoleRows(TenantSql sql) {
        this.sql = sql;
    }

    public List<CustomRole> all() {
        return sql.query("SELECT * FROM tenant_role WHERE tenant_id = :tenant ORDER BY name")
                .map((row, context) -> new CustomRole(
                        row.getString("name"),
                        row.getString("description"),
                        requireNonNull(SqlArrays.texts(row, "permissions"))))
                .list();
    }

    public Optional<CustomRole> find(String name) {
        return all().stream().filter(role -> role.name().equals(name)).findFirst();
    }

    public void save(CustomRole role) {
        sql.update("""
                INSERT INTO tenant_role (tenant_id, name, description, permissions)
                VALUES (:tenant, :name, :description, CAST(:permissions AS text[]))
                ON CONFLICT (tenant_id, name) DO UPDATE
                SET description = excluded.description, permissions = excluded.permissions
                """)
                .bind("name", role.name())
                .bind("description", role.description())
                .bind("permissions", TenantSql.texts(role.permissions()))
                .execute();
    }

    public void delete(String name) {
        sql.update("DELETE FROM tenant_role WHERE tenant_id = :tenant AND name = :name")
                .bind("name", name)
                .execute();
    }

    /** For each role in use, built-in ones too, the number of its members, service accounts and open invitations. */
    public Map<String, Long> holders(Instant now) {
        return sql.query("""
                SELECT role, count(*) AS holders FROM (
                    SELECT role FROM membership WHERE tenant_id = :tenant
                    UNION ALL SELECT role FROM service_account WHERE tenant_id = :tenant
                    UNION ALL SELECT role FROM invitation
                              WHERE tenant_id = :tenant AND accepted_by IS NULL AND expires_at > :now) used
                GROUP BY role
                """)
                .bind("now", now)
                .map((row, context) -> Map.entry(row.getString("role"), row.getLong("holders")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
