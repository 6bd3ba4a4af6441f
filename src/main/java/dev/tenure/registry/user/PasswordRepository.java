package dev.tenure.registry.user;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Changes and resets passwords. */
public final class PasswordRepository {
    public record Reset(User user, Instant expiresAt) {}

    private final Database database;
    private final Clock clock;

    public PasswordRepository(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Runs the same statements for every address. The mail stays only if the address has a password to reset. */
    public void beginReset(EmailAddress email, SecretToken token, Instant expiresAt, SealedMail mail) {
        database.execute(TransactionScope.accounts(), handle -> {
            handle.execute(
                    "INSERT INTO password_reset (token_hash, email, expires_at) VALUES (?, ?, ?)",
                    token.hash(),
                    email.text(),
                    expiresAt);
            mail.addToOutbox(handle);
            handle.execute("""
                    DELETE FROM mail_outbox WHERE mail_id = ? AND NOT EXISTS (
                        SELECT FROM user_account WHERE email = ? AND password_hash IS NOT NULL AND disabled_at IS NULL)
                    """, mail.id(), email.text());
        });
    }

    public Optional<Reset> findReset(SecretToken token) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select(
                                "SELECT a.*, r.expires_at FROM password_reset r JOIN user_account a USING (email) WHERE token_hash = ?",
                                token.hash())
                        .map((row, context) -> new Reset(User.read(row), Timestamps.of(row, "expires_at")))
                        .findOne());
    }

    /** False if the token is gone. Every other change of the account's credentials deletes it. */
    public boolean reset(UUID userId, SecretToken token, String passwordHash, @Nullable SealedMail notice) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (AccountChange.lock(handle, userId).isEmpty()
                    || handle.execute("DELETE FROM password_reset WHERE token_hash = ?", token.hash()) == 0) {
                return false;
            }
            store(handle, userId, passwordHash);
            AccountChange.finish(handle, userId, null, notice, clock);
            return true;
        });
    }

    /** False if the session has ended. */
    public boolean change(Session session, String passwordHash, @Nullable SealedMail notice) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (!AccountChange.lock(handle, session)) {
                return false;
            }
            store(handle, session.userId(), passwordHash);
            handle.execute("DELETE FROM email_change WHERE session_id = ?", session.id());
            handle.execute("DELETE FROM totp_enrollment WHERE session_id = ?", session.id());
            AccountChange.finish(handle, session.userId(), session.id(), notice, clock);
            return true;
        });
    }

    private static void store(Handle handle, UUID userId, String passwordHash) {
        handle.execute("UPDATE user_account SET password_hash = ? WHERE user_id = ?", passwordHash, userId);
    }
}
