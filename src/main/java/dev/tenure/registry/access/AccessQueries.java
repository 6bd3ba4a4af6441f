package dev.tenure.registry.access;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Looks up what an access token stands for now. The token itself grants nothing, so every change holds at once. */
public final class AccessQueries {

    private static final String MEMBERS = """
            WITH asked (tenant_id, id) AS (SELECT * FROM unnest(:tenants, CAST(:ids AS uuid[]))),
            holder AS (
                SELECT a.*, m.role, m.projects FROM asked a
                JOIN membership m ON (m.tenant_id, m.user_id) = (a.tenant_id, a.id) AND m.status = 'active'
                JOIN user_account u ON u.user_id = a.id AND u.disabled_at IS NULL
                UNION ALL
                SELECT a.*, s.role, NULL FROM asked a
                JOIN service_account s ON (s.tenant_id, s.client_id) = (a.tenant_id, a.id))
            SELECT h.*, r.permissions, t.spec -> 'reseller' = 'true' AS reseller, p.require_mfa, p.session_lifetime_minutes
            FROM holder h
            JOIN agent_tenant t USING (tenant_id)
            LEFT JOIN tenant_settings p USING (tenant_id)
            LEFT JOIN tenant_role r ON (r.tenant_id, r.name) = (h.tenant_id, h.role)
            """;

    private final Database database;

    public AccessQueries(Database database) {
        this.database = database;
    }

    /** Leaves out the sessions that have ended by a sign-out, and those of disabled accounts. */
    public Map<UUID, Session> sessions(Collection<UUID> ids) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("""
                                SELECT s.* FROM user_session s JOIN user_account u USING (user_id)
                                WHERE session_id = ANY (CAST(:ids AS uuid[])) AND u.disabled_at IS NULL
                                """)
                        .bind("ids", new SqlArrays<>(ids).text(UUID::toString))
                        .map((row, context) -> Session.read(row))
                        .collect(Collectors.toMap(Session::id, session -> session)));
    }

    /** Does not look at the tenant's status. */
    public Map<MemberId, MemberAccess> members(Collection<MemberId> ids) {
        var columns = new SqlArrays<>(List.copyOf(Set.copyOf(ids)));
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(MEMBERS)
                        .bind("tenants", columns.text(id -> SqlValues.text(id.tenantId())))
                        .bind("ids", columns.text(id -> id.id().toString()))
                        .map((row, context) -> member(row))
                        .collect(Collectors.toMap(MemberAccess::id, member -> member)));
    }

    /** Has an entry for every tenant asked for. */
    public Map<String, SignInPolicy> policies(Collection<String> tenantIds) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("""
                                SELECT * FROM (SELECT DISTINCT unnest(:ids) AS tenant_id) asked
                                LEFT JOIN tenant_settings USING (tenant_id)
                                """)
                        .bind("ids", new SqlArrays<>(tenantIds).text(id -> id))
                        .map((row, context) -> Map.entry(row.getString("tenant_id"), SignInPolicy.read(row)))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public Optional<Session> session(UUID id) {
        return Optional.ofNullable(sessions(List.of(id)).get(id));
    }

    public Optional<MemberAccess> member(MemberId id) {
        return Optional.ofNullable(members(List.of(id)).get(id));
    }

    public SignInPolicy policy(String tenantId) {
        return policies(List.of(tenantId)).getOrDefault(tenantId, SignInPolicy.DEFAULT);
    }

    private static MemberAccess member(ResultSet row) throws SQLException {
        List<String> projects = SqlArrays.texts(row, "projects");
        return new MemberAccess(
                new MemberId(row.getString("tenant_id"), row.getObject("id", UUID.class)),
                row.getString("role"),
                requireNonNullElse(SqlArrays.texts(row, "permissions"), List.of()),
                projects == null ? null : Set.copyOf(projects),
                row.getBoolean("reseller"),
                SignInPolicy.read(row));
    }
}
