package dev.tenure.registry.transfer;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.user.User;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The reads and writes of one step of a transfer, under the tenant's lock. */
public final class TransferTransaction {
    /** An active member whose account is not disabled. {@code readsUsers} says whether the role has that permission. */
    public record Member(User user, String role, boolean readsUsers) {}

    private record Audited(
            String step,
            UUID ownerId,
            UUID newOwnerId,
            @Nullable String reason) {
        Audited(Transfer transfer) {
            this(transfer.step().text(), transfer.ownerId(), transfer.newOwnerId(), transfer.reason());
        }
    }

    private static final String MEMBERS = """
            SELECT u.*, m.role, m.role IN ('owner', 'admin', 'member') OR 'users.read' = ANY (r.permissions) AS reads_users
            FROM membership m JOIN user_account u USING (user_id)
            LEFT JOIN tenant_role r ON (r.tenant_id, r.name) = (m.tenant_id, m.role)
            WHERE m.tenant_id = ? AND m.status = 'active' AND u.disabled_at IS NULL
            """;

    private static final String INSERT = """
            INSERT INTO ownership_transfer (tenant_id, transfer_id, owner_id, new_owner_id, started_at, step,
                                            step_started_at, step_ends_at, token_hash, reason)
            VALUES (:tenant, :id, :ownerId, :newOwnerId, :startedAt, :stepText, :stepStartedAt, :stepEndsAt, :hash, :reason)
            """;

    private static final String UPDATE = """
            UPDATE ownership_transfer
            SET step = :stepText, step_started_at = :stepStartedAt, step_ends_at = :stepEndsAt, reason = :reason,
                token_hash = CASE WHEN :keepsToken THEN token_hash ELSE :hash END
            WHERE tenant_id = :tenant
            """;

    private final Handle handle;
    private final String tenantId;

    TransferTransaction(Handle handle, String tenantId) {
        this.handle = handle;
        this.tenantId = tenantId;
    }

    public String tenantId() {
        return tenantId;
    }

    /** Empty if the tenant is deleted. */
    public Optional<String> tenantName() {
        return handle.select(
                        "SELECT display_name FROM agent_tenant WHERE tenant_id = ? AND status <> 'deleted'", tenantId)
                .mapTo(String.class)
                .findOne();
    }

    /** Locks the row too, because an account is disabled without the tenant's lock. */
    public Optional<Transfer> latest() {
        return handle.select("SELECT * FROM ownership_transfer WHERE tenant_id = ? FOR UPDATE", tenantId)
                .map((row, context) -> Transfer.read(row))
                .findOne();
    }

    /** Whether this is the token of the present step. */
    public boolean accepts(SecretToken token) {
        return handle.select(
                        "SELECT EXISTS (SELECT FROM ownership_transfer WHERE tenant_id = ? AND token_hash = ?)",
                        tenantId,
                        token.hash())
                .mapTo(Boolean.class)
                .one();
    }

    public Optional<Member> member(UUID userId) {
        return handle.select(MEMBERS + "AND m.user_id = ?", tenantId, userId)
                .map((row, context) -> new Member(User.read(row), row.getString("role"), row.getBoolean("reads_users")))
                .findOne();
    }

    public List<User> admins() {
        return handle.select(MEMBERS + "AND m.role = 'admin'", tenantId)
                .map((row, context) -> User.read(row))
                .list();
    }

    /** Ends the last step's token. Without {@code before}, the transfer is new, and replaces one that has ended. */
    public void save(
            @Nullable Transfer before, Transfer after, @Nullable SecretToken token, String action, Actor actor) {
        if (before == null) {
            handle.execute("DELETE FROM ownership_transfer WHERE tenant_id = ?", tenantId);
        }
        // An expired token is kept, so that its holder can be told why it is refused.
        handle.createUpdate(before == null ? INSERT : UPDATE)
                .bind("keepsToken", after.step() == TransferStep.EXPIRED)
                .bindMethods(after)
                .bind("tenant", tenantId)
                .bind("stepText", after.step().text())
                .bind("hash", token == null ? null : token.hash())
                .execute();
        AuditedWrite.record(
                handle,
                tenantId,
                actor,
                action,
                after.id().toString(),
                before == null ? null : new Audited(before),
                new Audited(after));
    }

    public void send(SealedMail mail) {
        mail.addToOutbox(handle);
    }

    /** Returns false if a party is not what it was. The caller must then roll the transaction back. */
    public boolean swapOwner(Transfer transfer) {
        return handle.execute(
                                "UPDATE membership SET role = 'member' WHERE tenant_id = ? AND user_id = ? AND role = 'owner'",
                                tenantId,
                                transfer.ownerId())
                        == 1
                && handle.execute(
                                "UPDATE membership SET role = 'owner', projects = NULL WHERE tenant_id = ? AND user_id = ? AND status = 'active'",
                                tenantId,
                                transfer.newOwnerId())
                        == 1;
    }
}
