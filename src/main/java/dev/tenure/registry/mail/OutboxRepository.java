package dev.tenure.registry.mail;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** The mail that waits to be sent. Every method may throw {@link RegistryUnavailableException}. */
public final class OutboxRepository {
    /** {@code attempts} includes the one that this claim is for. */
    public record Claimed(SealedMail mail, int attempts, Instant firstAttemptAt) {}

    public record Backlog(long mails, long oldestSeconds) {}

    /** New mail comes first, so that mail which keeps failing does not delay it. */
    private static final String CLAIM = """
            UPDATE mail_outbox
            SET attempts = attempts + 1, retry_at = :until, first_attempt_at = coalesce(first_attempt_at, :now)
            WHERE mail_id = (SELECT mail_id FROM mail_outbox WHERE retry_at IS NULL OR retry_at <= :now
                             ORDER BY retry_at NULLS FIRST, created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING *
            """;

    private static final String BACKLOG = """
            SELECT count(*) AS mails, CAST(extract(epoch FROM clock_timestamp() - min(created_at)) AS bigint) AS oldest
            FROM mail_outbox
            """;

    private final Database database;

    public OutboxRepository(Database database) {
        this.database = database;
    }

    /** Takes one mail that is due, and hides it from all replicas until the given time. Without one it writes nothing. */
    public Optional<Claimed> claim(Instant now, Instant until) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery(CLAIM)
                        .bind("now", now)
                        .bind("until", until)
                        .map((row, context) -> new Claimed(
                                SealedMail.read(row), row.getInt("attempts"), Timestamps.of(row, "first_attempt_at")))
                        .findOne());
    }

    public void retryAt(UUID mailId, Instant time) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute("UPDATE mail_outbox SET retry_at = ? WHERE mail_id = ?", time, mailId));
    }

    public void delete(UUID mailId) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute("DELETE FROM mail_outbox WHERE mail_id = ?", mailId));
    }

    public Backlog backlog() {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery(BACKLOG)
                        .map((row, context) -> new Backlog(row.getLong("mails"), row.getLong("oldest")))
                        .one());
    }
}
