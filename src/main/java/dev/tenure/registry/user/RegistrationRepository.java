package dev.tenure.registry.user;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mail.SealedMail;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Registrations, which wait for their address to be verified. */
public final class RegistrationRepository {
    /** What the registrant has said about themselves. */
    public record Registrant(
            EmailAddress email,
            String firstName,
            String lastName,
            @Nullable String organizationName) {}

    /** The account that a registration has become, and the hash of the invitation that it came with. */
    public static final class Activated {
        private final User user;
        private final byte @Nullable [] invitationHash;

        private Activated(User user, byte @Nullable [] invitationHash) {
            this.user = user;
            this.invitationHash = invitationHash;
        }

        public User user() {
            return user;
        }

        public Optional<byte[]> invitationHash() {
            return Optional.ofNullable(invitationHash);
        }
    }

    private final Database database;

    public RegistrationRepository(Database database) {
        this.database = database;
    }

    public void add(
            Registrant registrant,
            String passwordHash,
            @Nullable SecretToken invitation,
            SecretToken token,
            Instant expiresAt,
            SealedMail mail) {
        database.execute(TransactionScope.accounts(), handle -> {
            handle.createUpdate("""
                    INSERT INTO registration (token_hash, email, password_hash, first_name, last_name, organization_name,
                                              invitation_hash, expires_at)
                    VALUES (:token, :email, :password, :firstName, :lastName, :organization, :invitation, :expiresAt)
                    """)
                    .bind("token", token.hash())
                    .bind("email", registrant.email().text())
                    .bind("password", passwordHash)
                    .bind("firstName", registrant.firstName())
                    .bind("lastName", registrant.lastName())
                    .bind("organization", registrant.organizationName())
                    .bind("invitation", invitation == null ? null : invitation.hash())
                    .bind("expiresAt", expiresAt)
                    .execute();
            mail.addToOutbox(handle);
        });
    }

    public Optional<Instant> expiryOf(SecretToken token) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select("SELECT expires_at FROM registration WHERE token_hash = ?", token.hash())
                        .map((row, context) -> Timestamps.of(row, "expires_at"))
                        .findOne());
    }

    /** Makes the account, and drops every registration of its address. Empty if the address has an account. */
    public Optional<Activated> activate(SecretToken token) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            Optional<Activated> activated = handle.select("""
                    WITH registered AS (SELECT * FROM registration WHERE token_hash = ?),
                    made AS (
                        INSERT INTO user_account (user_id, email, password_hash, first_name, last_name, organization_name)
                        SELECT gen_random_uuid(), email, password_hash, first_name, last_name, organization_name
                        FROM registered
                        ON CONFLICT DO NOTHING RETURNING *)
                    SELECT made.*, invitation_hash FROM made, registered
                    """, token.hash())
                    .map((row, context) -> new Activated(User.read(row), row.getBytes("invitation_hash")))
                    .findOne();
            if (activated.isPresent()) {
                handle.execute(
                        "DELETE FROM registration WHERE email = (SELECT email FROM registration WHERE token_hash = ?)",
                        token.hash());
            }
            return activated;
        });
    }
}
