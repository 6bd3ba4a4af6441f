package dev.tenure.registry.session;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Starts, continues and ends sessions. A write locks the session's row before its tokens, as deleting it does. */
public final class SessionRepository {

    public static final int MAX_SESSIONS_PER_USER = 100;

    /** The reuse of an older token is still refused, but no longer ends the session. */
    private static final int KEPT_TOKENS_PER_SESSION = 1_000;

    /** {@code tenantId} is null for the token with which a user selects a tenant. */
    public record RefreshToken(
            Session session,
            @Nullable String tenantId,
            Instant issuedAt,
            @Nullable Instant usedAt) {}

    /** A session as its user sees it. */
    public record Summary(
            UUID id,
            String tenantId,
            Instant signedInAt,
            Instant refreshedAt,
            Instant expiresAt,
            @Nullable String address,
            @Nullable String userAgent) {}

    private final Database database;

    public SessionRepository(Database database) {
        this.database = database;
    }

    /**
     * Returns false if the account is gone or disabled, or if its credentials have changed since {@code checkedAt}. So a
     * login that races with a reset of the password leaves no session behind.
     */
    public boolean start(
            Session session, SecretToken token, @Nullable String tenantId, Instant checkedAt, Actor actor) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            int started = handle.createUpdate("""
                            INSERT INTO user_session (session_id, user_id, second_factor, signed_in_at, refreshed_at, expires_at,
                                                      address, user_agent)
                            SELECT :id, user_id, :secondFactor, :signedInAt, :signedInAt, :expiresAt, :address, :userAgent
                            FROM user_account
                            WHERE user_id = :userId AND disabled_at IS NULL AND (sessions_ended_at > :checkedAt) IS NOT TRUE
                            FOR NO KEY UPDATE
                            """)
                    .bindMethods(session)
                    .bind("checkedAt", checkedAt)
                    .bind("address", actor.address())
                    .bind("userAgent", actor.userAgent())
                    .execute();
            if (started == 0) {
                return false;
            }
            addToken(handle, session.id(), token, tenantId, session.signedInAt());
            handle.createUpdate("""
                            DELETE FROM user_session WHERE session_id IN (
                                SELECT session_id FROM user_session WHERE user_id = :user AND session_id <> :id
                                ORDER BY refreshed_at DESC OFFSET :others)
                            """)
                    .bind("user", session.userId())
                    .bind("id", session.id())
                    .bind("others", MAX_SESSIONS_PER_USER - 1)
                    .execute();
            return true;
        });
    }

    public Optional<RefreshToken> find(SecretToken token) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery(
                                "SELECT * FROM refresh_token JOIN user_session USING (session_id) WHERE token_hash = :hash")
                        .bind("hash", token.hash())
                        .map((row, context) -> new RefreshToken(
                                Session.read(row),
                                row.getString("for_tenant_id"),
                                Timestamps.of(row, "issued_at"),
                                Timestamps.orNull(row, "used_at")))
                        .findOne());
    }

    /** Replaces a token. Of several calls with the same old token, one returns true. */
    public boolean rotate(UUID sessionId, SecretToken old, SecretToken next, String tenantId, Instant now) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            handle.execute("UPDATE user_session SET refreshed_at = ? WHERE session_id = ?", now, sessionId);
            if (handle.execute(
                            "UPDATE refresh_token SET used_at = ? WHERE token_hash = ? AND used_at IS NULL",
                            now,
                            old.hash())
                    == 0) {
                return false;
            }
            handle.execute("""
                    DELETE FROM refresh_token WHERE token_hash IN (
                        SELECT token_hash FROM refresh_token WHERE session_id = ? ORDER BY issued_at DESC OFFSET ?)
                    """, sessionId, KEPT_TOKENS_PER_SESSION);
            addToken(handle, sessionId, next, tenantId, now);
            return true;
        });
    }

    /** The sessions in which a tenant has been selected, the one last used first. */
    public List<Summary> list(UUID userId, Instant now) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery("""
                                SELECT * FROM user_session JOIN refresh_token USING (session_id)
                                WHERE user_id = :user AND expires_at > :now AND used_at IS NULL AND for_tenant_id IS NOT NULL
                                ORDER BY refreshed_at DESC
                                """)
                        .bind("user", userId)
                        .bind("now", now)
                        .map((row, context) -> new Summary(
                                row.getObject("session_id", UUID.class),
                                row.getString("for_tenant_id"),
                                Timestamps.of(row, "signed_in_at"),
                                Timestamps.of(row, "refreshed_at"),
                                Timestamps.of(row, "expires_at"),
                                row.getString("address"),
                                row.getString("user_agent")))
                        .list());
    }

    /** Returns false if the user has no such session. */
    public boolean end(UUID userId, UUID sessionId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.execute(
                                "DELETE FROM user_session WHERE user_id = ? AND session_id = ?", userId, sessionId)
                        > 0);
    }

    /** Signs the user out everywhere but in {@code kept}, within the transaction that changes a credential. */
    public static void endAll(Handle handle, UUID userId, @Nullable UUID kept, Instant now) {
        handle.execute("UPDATE user_account SET sessions_ended_at = ? WHERE user_id = ?", now, userId);
        handle.createUpdate(
                        "DELETE FROM user_session WHERE user_id = :user AND session_id IS DISTINCT FROM CAST(:kept AS uuid)")
                .bind("user", userId)
                .bind("kept", kept == null ? null : kept.toString())
                .execute();
    }

    public void deleteExpired(Instant before) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute("DELETE FROM user_session WHERE expires_at < ?", before));
    }

    private static void addToken(
            Handle handle, UUID sessionId, SecretToken token, @Nullable String tenantId, Instant now) {
        handle.createUpdate("""
                        INSERT INTO refresh_token (token_hash, session_id, for_tenant_id, issued_at)
                        VALUES (:hash, :session, :tenant, :now)
                        """)
                .bind("hash", token.hash())
                .bind("session", sessionId)
                .bind("tenant", tenantId)
                .bind("now", now)
                .execute();
    }
}
