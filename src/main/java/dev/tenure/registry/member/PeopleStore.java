package dev.tenure.registry.member;

import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/** Opens transactions on the people of one tenant, and makes the look-ups that start from a secret. */
public final class PeopleStore {

    private final Database database;

    public PeopleStore(Database database) {
        this.database = database;
    }

    public <T> T read(String tenantId, Function<TenantPeople, T> work) {
        return database.transaction(
                TransactionScope.allTenants(), handle -> work.apply(new TenantPeople(new TenantSql(handle, tenantId))));
    }

    /** Holds the tenant's lock. An exception undoes all of the work. */
    public <T> T change(String tenantId, Function<TenantPeople, T> work) {
        return database.transaction(
                TransactionScope.changingMembers(tenantId),
                handle -> work.apply(new TenantPeople(new TenantSql(handle, tenantId))));
    }

    public void execute(String tenantId, Consumer<TenantPeople> work) {
        change(tenantId, people -> {
            work.accept(people);
            return true;
        });
    }

    /** Also finds one that has expired or has been accepted. */
    public Optional<Invitation> invitation(byte[] tokenHash) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(InvitationRows.SELECT + "WHERE token_hash = :hash")
                        .bind("hash", tokenHash)
                        .map((row, context) -> Invitation.read(row))
                        .findOne());
    }

    public void deleteExpiredInvitations(Instant now) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute("DELETE FROM invitation WHERE expires_at <= ?", now));
    }

    /** Finds the service account if the secret is its own, and notes the time. */
    public Optional<ServiceAccount> useServiceAccount(UUID clientId, SecretToken secret, Instant now) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery("""
                        UPDATE service_account SET last_used_at = :now WHERE client_id = :id AND secret_hash = :hash
                        RETURNING *
                        """)
                        .bind("now", now)
                        .bind("id", clientId)
                        .bind("hash", secret.hash())
                        .map((row, context) -> ServiceAccount.read(row))
                        .findOne());
    }
}
