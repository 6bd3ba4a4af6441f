package dev.tenure.registry.member;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.Actor;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Adds a user to a tenant, within a transaction of {@link TransactionScope#changingMembers}. */
public final class NewMembers {

    private static final String DEFAULT_GROUP = "Default";

    private record Added(String role, @Nullable List<String> projects) {}

    private NewMembers() {}

    /**
     * The user joins the default group, which the first member creates. Returns false if the user is a member already,
     * or would be a second owner.
     */
    public static boolean add(
            Handle handle, String tenantId, UUID userId, String role, @Nullable List<String> projects, Actor actor) {
        int added = handle.createUpdate("""
                        INSERT INTO membership (tenant_id, user_id, role, projects)
                        VALUES (:tenant, :user, :role, CASE WHEN :limited THEN :projects END) ON CONFLICT DO NOTHING
                        """)
                .bind("tenant", tenantId)
                .bind("user", userId)
                .bind("role", role)
                .bind("limited", projects != null)
                .bind("projects", new SqlArrays<String>(requireNonNullElse(projects, List.of())).text(id -> id))
                .execute();
        if (added == 0) {
            return false;
        }
        ensureDefaultGroup(handle, tenantId);
        handle.execute("""
                INSERT INTO group_member (tenant_id, group_id, user_id, is_primary)
                SELECT tenant_id, group_id, ?, true FROM user_group WHERE tenant_id = ? AND is_default
                """, userId, tenantId);
        AuditedWrite.record(handle, tenantId, actor, "user.added", userId.toString(), null, new Added(role, projects));
        return true;
    }

    static void ensureDefaultGroup(Handle handle, String tenantId) {
        handle.execute("""
                INSERT INTO user_group (tenant_id, group_id, name, is_default) VALUES (?, gen_random_uuid(), ?, true)
                ON CONFLICT DO NOTHING
                """, tenantId, DEFAULT_GROUP);
    }
}
