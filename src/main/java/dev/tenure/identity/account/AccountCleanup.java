package dev.tenure.identity.account;

import dev.tenure.identity.task.Cleanup;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.registry.user.ExpiredCredentials;
import dev.tenure.registry.user.SecondFactorRepository;
import java.time.Clock;
import java.time.Instant;
import org.jboss.logging.Logger;

/** Deletes expired sessions, links and counts, and moves TOTP secrets to the current sealing key. */
public final class AccountCleanup implements Cleanup {
    private static final Logger LOG = Logger.getLogger(AccountCleanup.class);

    private final SessionRepository sessions;
    private final ExpiredCredentials expired;
    private final SecondFactorRepository factors;

    public AccountCleanup(Database database, SealingKey key, Clock clock) {
        this.sessions = new SessionRepository(database);
        this.expired = new ExpiredCredentials(database);
        this.factors = new SecondFactorRepository(database, key, clock);
    }

    @Override
    public void deleteExpired(Instant now) {
        sessions.deleteExpired(now);
        expired.delete(now);
        int unreadable = factors.reseal();
        if (unreadable > 0) {
            LOG.errorf(
                    "No sealing key opens the TOTP secrets of %d users; add the key to TENURE_SIGN_IN_PREVIOUS_SEALING_KEYS",
                    unreadable);
        }
    }
}
