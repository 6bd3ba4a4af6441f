package dev.tenure.registry.user;

import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** TOTP secrets, which it seals, and the hashes of recovery codes. A change returns false if its session has ended. */
public final class SecondFactorRepository {
    private static final String SECRET = "user_account.totp_secret";
    private static final String ENROLLING = "totp_enrollment.secret";

    private final Database database;
    private final SealingKey key;
    private final Clock clock;

    public SecondFactorRepository(Database database, SealingKey key, Clock clock) {
        this.database = database;
        this.key = key;
        this.clock = clock;
    }

    /** Empty if the user has none, or if no key opens it. */
    public Optional<String> secret(UUID userId) {
        return database.transaction(TransactionScope.accounts(), handle -> secret(handle, userId));
    }

    /** True for one caller, and only if no code of this or a later time step has been used. */
    public boolean useStep(UUID userId, long step) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.execute(
                                "UPDATE user_account SET totp_last_step = ? WHERE user_id = ? AND (totp_last_step >= ?) IS NOT TRUE",
                                step,
                                userId,
                                step)
                        > 0);
    }

    public boolean useRecoveryCode(UUID userId, SecretToken code) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.execute(
                                "DELETE FROM recovery_code WHERE user_id = ? AND code_hash = ?", userId, code.hash())
                        > 0);
    }

    public int recoveryCodesLeft(UUID userId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select("SELECT count(*) FROM recovery_code WHERE user_id = ?", userId)
                        .mapTo(Integer.class)
                        .one());
    }

    public boolean beginEnrollment(Session session, String secret, Instant expiresAt) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> AccountChange.lock(handle, session)
                        && handle.execute("""
                        INSERT INTO totp_enrollment (session_id, secret, expires_at) VALUES (?, ?, ?)
                        ON CONFLICT (session_id) DO UPDATE SET secret = excluded.secret, expires_at = excluded.expires_at
                        """, session.id(), key.seal(secret, session.id(), ENROLLING), expiresAt) > 0);
    }

    public Optional<String> enrollingSecret(Session session) {
        return database.transaction(TransactionScope.accounts(), handle -> enrollingSecret(handle, session));
    }

    /** Also false if {@code secret} is no longer the one that the session is enrolling. */
    public boolean turnOn(
            Session session, String secret, long usedStep, List<SecretToken> codes, @Nullable SealedMail notice) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (!AccountChange.lock(handle, session)
                    || !enrollingSecret(handle, session).equals(Optional.of(secret))) {
                return false;
            }
            handle.execute("DELETE FROM totp_enrollment WHERE session_id = ?", session.id());
            handle.execute(
                    "UPDATE user_account SET totp_secret = ?, totp_last_step = ? WHERE user_id = ?",
                    key.seal(secret, session.userId(), SECRET),
                    usedStep,
                    session.userId());
            handle.execute("UPDATE user_session SET second_factor = true WHERE session_id = ?", session.id());
            finish(handle, session, codes, notice);
            return true;
        });
    }

    public boolean turnOff(Session session, @Nullable SealedMail notice) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (!AccountChange.lock(handle, session)) {
                return false;
            }
            handle.execute(
                    "UPDATE user_account SET totp_secret = NULL, totp_last_step = NULL WHERE user_id = ?",
                    session.userId());
            handle.execute("UPDATE user_session SET second_factor = false WHERE session_id = ?", session.id());
            finish(handle, session, List.of(), notice);
            return true;
        });
    }

    public boolean replaceRecoveryCodes(Session session, List<SecretToken> codes, @Nullable SealedMail notice) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (!AccountChange.lock(handle, session)) {
                return false;
            }
            finish(handle, session, codes, notice);
            return true;
        });
    }

    /** Seals with the current key what a previous key has sealed. Returns how many secrets no key opens. */
    public int reseal() {
        byte[] header = key.header();
        List<UUID> stale = database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select(
                                "SELECT user_id FROM user_account WHERE substring(totp_secret FOR ?) <> ?",
                                header.length,
                                header)
                        .mapTo(UUID.class)
                        .list());
        int unreadable = 0;
        for (UUID userId : stale) {
            if (!database.transaction(TransactionScope.accounts(), handle -> reseal(handle, userId))) {
                unreadable++;
            }
        }
        return unreadable;
    }

    private boolean reseal(Handle handle, UUID userId) {
        if (AccountChange.lock(handle, userId).filter(User::hasTotp).isEmpty()) {
            return true;
        }
        Optional<String> secret = secret(handle, userId);
        secret.ifPresent(text -> handle.execute(
                "UPDATE user_account SET totp_secret = ? WHERE user_id = ?", key.seal(text, userId, SECRET), userId));
        return secret.isPresent();
    }

    private Optional<String> secret(Handle handle, UUID userId) {
        return handle.select(
                        "SELECT totp_secret FROM user_account WHERE user_id = ? AND totp_secret IS NOT NULL", userId)
                .mapTo(byte[].class)
                .findOne()
                .flatMap(value -> key.open(value, userId, SECRET));
    }

    private Optional<String> enrollingSecret(Handle handle, Session session) {
        return handle.select(
                        "SELECT secret FROM totp_enrollment WHERE session_id = ? AND expires_at > ?",
                        session.id(),
                        clock.instant())
                .mapTo(byte[].class)
                .findOne()
                .flatMap(value -> key.open(value, session.id(), ENROLLING));
    }

    private void finish(Handle handle, Session session, List<SecretToken> codes, @Nullable SealedMail notice) {
        handle.execute("DELETE FROM recovery_code WHERE user_id = ?", session.userId());
        codes.forEach(code -> handle.execute(
                "INSERT INTO recovery_code (user_id, code_hash) VALUES (?, ?)", session.userId(), code.hash()));
        AccountChange.finish(handle, session.userId(), session.id(), notice, clock);
    }
}
