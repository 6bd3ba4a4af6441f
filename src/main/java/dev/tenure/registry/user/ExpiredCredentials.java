package dev.tenure.registry.user;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;

/** Deletes the links, enrollments and counts of attempts whose time has passed. */
public final class ExpiredCredentials {
    private final Database database;

    public ExpiredCredentials(Database database) {
        this.database = database;
    }

    public void delete(Instant now) {
        delete("registration", "expires_at", now);
        delete("password_reset", "expires_at", now);
        delete("email_change", "expires_at", now);
        delete("totp_enrollment", "expires_at", now);
        delete("attempt_count", "forgotten_at", now);
    }

    /** Skips locked rows, so that it cannot deadlock with a login. */
    private void delete(String table, String column, Instant now) {
        String sql = "DELETE FROM %1$s WHERE ctid IN (SELECT ctid FROM %1$s WHERE %2$s < ? FOR UPDATE SKIP LOCKED)"
                .formatted(table, column);
        database.execute(TransactionScope.accounts(), handle -> handle.execute(sql, now));
    }
}
