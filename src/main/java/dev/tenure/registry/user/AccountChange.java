package dev.tenure.registry.user;

import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The first and the last step of each transaction that changes an account's credentials. */
final class AccountChange {
    private AccountChange() {}

    static Optional<User> lock(Handle handle, UUID userId) {
        return handle.select("SELECT * FROM user_account WHERE user_id = ? FOR NO KEY UPDATE", userId)
                .map((row, context) -> User.read(row))
                .findOne();
    }

    /** False if the session has ended. So a request that raced with a reset of the password changes nothing. */
    static boolean lock(Handle handle, Session session) {
        return lock(handle, session.userId()).isPresent()
                && handle.select("SELECT true FROM user_session WHERE session_id = ? FOR KEY SHARE", session.id())
                        .mapTo(Boolean.class)
                        .findOne()
                        .isPresent();
    }

    /**
     * Ends what the old credentials have opened. The clock is read here, under the lock, so that it is later than the
     * start of every login that has seen them.
     */
    static void finish(
            Handle handle, UUID userId, @Nullable UUID keptSession, @Nullable SealedMail notice, Clock clock) {
        SessionRepository.endAll(handle, userId, keptSession, clock.instant());
        handle.execute(
                "DELETE FROM password_reset WHERE email = (SELECT email FROM user_account WHERE user_id = ?)", userId);
        if (notice != null) {
            notice.addToOutbox(handle);
        }
    }
}
