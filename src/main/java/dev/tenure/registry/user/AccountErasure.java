package dev.tenure.registry.user;

import dev.tenure.registry.Actor;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mail.SealedMail;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Erases an account. It leaves each tenant under that tenant's lock, so that no tenant can lose its owner. */
public final class AccountErasure {
    /** Only a user who keeps joining tenants can use these up. */
    private static final int MAX_ROUNDS = 5;

    public enum Outcome {
        ERASED,
        OWNS_TENANT,
        STILL_MEMBER
    }

    private record Left(String role, String reason) {}

    private final Database database;

    public AccountErasure(Database database) {
        this.database = database;
    }

    /** The tenants that the user owns, and that are not deleted. */
    public List<String> ownedTenants(UUID userId) {
        return database.transaction(TransactionScope.accounts(), handle -> ownedTenants(handle, userId));
    }

    /** A user who becomes an owner meanwhile keeps the account, but may have left other tenants by then. */
    public Outcome erase(UUID userId, @Nullable SealedMail notice, Actor actor) {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            List<String> tenants = database.transaction(
                    TransactionScope.accounts(), handle -> deleteUnlessMember(handle, userId, notice));
            if (tenants.isEmpty()) {
                return Outcome.ERASED;
            }
            for (String tenantId : tenants) {
                if (!database.transaction(
                        TransactionScope.changingMembers(tenantId), handle -> leave(handle, tenantId, userId, actor))) {
                    return Outcome.OWNS_TENANT;
                }
            }
        }
        return Outcome.STILL_MEMBER;
    }

    /** Returns the user's tenants. The lock keeps the user from joining another before the row is deleted. */
    private static List<String> deleteUnlessMember(Handle handle, UUID userId, @Nullable SealedMail notice) {
        Optional<User> user = handle.select("SELECT * FROM user_account WHERE user_id = ? FOR UPDATE", userId)
                .map((row, context) -> User.read(row))
                .findOne();
        List<String> tenants = handle.select("SELECT tenant_id FROM membership WHERE user_id = ?", userId)
                .mapTo(String.class)
                .list();
        if (tenants.isEmpty() && user.isPresent()) {
            handle.execute("""
                    WITH erased AS (DELETE FROM user_account WHERE user_id = ? RETURNING email),
                    resets AS (DELETE FROM password_reset WHERE email IN (SELECT email FROM erased))
                    DELETE FROM registration WHERE email IN (SELECT email FROM erased)
                    """, userId);
            if (notice != null) {
                notice.addToOutbox(handle);
            }
        }
        return tenants;
    }

    private static boolean leave(Handle handle, String tenantId, UUID userId, Actor actor) {
        if (!ownedTenants(handle, userId).isEmpty()) {
            return false;
        }
        handle.select("DELETE FROM membership WHERE tenant_id = ? AND user_id = ? RETURNING role", tenantId, userId)
                .mapTo(String.class)
                .findOne()
                .ifPresent(role -> AuditedWrite.record(
                        handle,
                        tenantId,
                        actor,
                        "user.removed",
                        userId.toString(),
                        new Left(role, "account-erased"),
                        null));
        return true;
    }

    private static List<String> ownedTenants(Handle handle, UUID userId) {
        return handle.select("""
                SELECT tenant_id FROM membership m LEFT JOIN agent_tenant t USING (tenant_id)
                WHERE user_id = ? AND m.role = 'owner' AND t.status IS DISTINCT FROM 'deleted' ORDER BY tenant_id
                """, userId).mapTo(String.class).list();
    }
}
