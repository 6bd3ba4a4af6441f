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
import org.jspecify.annotations.Nullable;

/** Changes of an account's mail address, which wait for the new address to confirm them. */
public final class EmailChangeRepository {
    public record Pending(User user, UUID sessionId, EmailAddress email, Instant expiresAt) {}

    public enum Outcome {
        CHANGED,
        GONE,
        TAKEN
    }

    private final Database database;
    private final Clock clock;

    public EmailChangeRepository(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Replaces the session's earlier request. False if the session has ended. */
    public boolean begin(Session session, EmailAddress email, SecretToken token, Instant expiresAt, SealedMail mail) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (!AccountChange.lock(handle, session)) {
                return false;
            }
            handle.execute("DELETE FROM email_change WHERE session_id = ?", session.id());
            handle.execute(
                    "INSERT INTO email_change (session_id, token_hash, email, expires_at) VALUES (?, ?, ?, ?)",
                    session.id(),
                    token.hash(),
                    email.text(),
                    expiresAt);
            mail.addToOutbox(handle);
            return true;
        });
    }

    public Optional<Pending> find(SecretToken token) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select("""
                        SELECT a.*, session_id, c.email AS new_email, c.expires_at
                        FROM email_change c JOIN user_session USING (session_id) JOIN user_account a USING (user_id)
                        WHERE token_hash = ?
                        """, token.hash())
                        .map((row, context) -> new Pending(
                                User.read(row),
                                row.getObject("session_id", UUID.class),
                                new EmailAddress(row.getString("new_email")),
                                Timestamps.of(row, "expires_at")))
                        .findOne());
    }

    public Outcome confirm(Pending pending, SecretToken token, @Nullable SealedMail notice) {
        UUID userId = pending.user().id();
        String email = pending.email().text();
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (AccountChange.lock(handle, userId).isEmpty()
                    || handle.execute("DELETE FROM email_change WHERE token_hash = ?", token.hash()) == 0) {
                return Outcome.GONE;
            }
            if (handle.select("SELECT EXISTS (SELECT FROM user_account WHERE email = ?)", email)
                    .mapTo(Boolean.class)
                    .one()) {
                return Outcome.TAKEN;
            }
            // First, so that it deletes the resets that were sent to the old address.
            AccountChange.finish(handle, userId, pending.sessionId(), notice, clock);
            handle.execute("UPDATE user_account SET email = ? WHERE user_id = ?", email, userId);
            return Outcome.CHANGED;
        });
    }
}
