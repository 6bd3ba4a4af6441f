package dev.tenure.registry.identity;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** The logins for which a provider or wallet has vouched. Each works once. */
public final class ProviderLoginRepository {
    /** Of those that have not expired. Only the holder of one of the user's identities can reach it. */
    public static final int MAX_LOGINS_PER_USER = 50;

    public static final int MAX_CODES_PER_LOGIN = 5;

    /** The row is kept until {@code keepUntil}, when no replica takes the browser's cookie any longer. */
    public record Login(UUID id, Instant keepUntil) {}

    private final Database database;

    public ProviderLoginRepository(Database database) {
        this.database = database;
    }

    /** Counts an attempt at the second factor. Returns false if the login has none left, or is finished. */
    public boolean countCode(UUID loginId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.execute(
                                "UPDATE provider_login SET codes_sent = codes_sent + 1 WHERE login_id = ? AND NOT finished AND codes_sent < ?",
                                loginId,
                                MAX_CODES_PER_LOGIN)
                        > 0);
    }

    /** Of several calls, one returns true. */
    public boolean finish(UUID loginId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.execute(
                                "UPDATE provider_login SET finished = true WHERE login_id = ? AND NOT finished",
                                loginId)
                        > 0);
    }

    public void deleteExpired(Instant now) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute("DELETE FROM provider_login WHERE expires_at < ?", now));
    }

    static boolean lockAndCheckUsed(Handle handle, Login login) {
        handle.execute("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", "login " + login.id());
        return handle.select("SELECT EXISTS (SELECT FROM provider_login WHERE login_id = ?)", login.id())
                .mapTo(Boolean.class)
                .one();
    }

    /** Returns false if the user has too many logins. */
    static boolean add(Handle handle, Login login, UUID userId, Instant now) {
        handle.execute("SELECT FROM user_account WHERE user_id = ? FOR NO KEY UPDATE", userId);
        handle.execute("DELETE FROM provider_login WHERE user_id = ? AND expires_at < ?", userId, now);
        return handle.execute("""
                INSERT INTO provider_login (login_id, user_id, expires_at)
                SELECT ?, user_id, ? FROM user_account a
                WHERE user_id = ? AND (SELECT count(*) FROM provider_login l WHERE l.user_id = a.user_id) < ?
                """, login.id(), login.keepUntil(), userId, MAX_LOGINS_PER_USER) > 0;
    }
}
