package dev.tenure.registry.transfer;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.user.User;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Holds each tenant's latest transfer. Every method may throw {@link RegistryUnavailableException}. */
public final class TransferRepository {
    private final Database database;

    public TransferRepository(Database database) {
        this.database = database;
    }

    public Optional<Transfer> latest(String tenantId) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> handle.select("SELECT * FROM ownership_transfer WHERE tenant_id = ?", tenantId)
                        .map((row, context) -> Transfer.read(row))
                        .findOne());
    }

    /** Empty unless the user is a member, whether active or suspended. */
    public Optional<User> member(String tenantId, UUID userId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select(
                                "SELECT u.* FROM membership m JOIN user_account u USING (user_id) WHERE m.tenant_id = ? AND user_id = ?",
                                tenantId,
                                userId)
                        .map((row, context) -> User.read(row))
                        .findOne());
    }

    /** The tenants whose transfer has reached the end of its step, or has been interrupted. */
    public List<String> dueTenants(Instant now) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.select("""
                SELECT tenant_id FROM ownership_transfer
                WHERE step_ends_at IS NOT NULL AND (step_ends_at <= ? OR reason IS NOT NULL) ORDER BY step_ends_at
                """, now).mapTo(String.class).list());
    }

    /** Runs the work in one transaction, during which nothing else changes the tenant's members. */
    public <T> T change(String tenantId, Function<TransferTransaction, T> work) {
        return database.transaction(
                TransactionScope.changingMembers(tenantId),
                handle -> work.apply(new TransferTransaction(handle, tenantId)));
    }
}
