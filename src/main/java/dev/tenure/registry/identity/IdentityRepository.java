package dev.tenure.registry.identity;

import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.identity.IdentityOutcome.Done;
import dev.tenure.registry.identity.IdentityOutcome.Refused;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.registry.user.User;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;

/** Finds or makes the account of an identity, and links and unlinks identities. */
public final class IdentityRepository {
    public static final int MAX_IDENTITIES_PER_USER = 10;

    /** Wallets cost nothing, so accounts that never got a tenant must not pile up. The oldest make room. */
    public static final int MAX_UNFINISHED_ACCOUNTS = 1_000;

    private static final String DELETE_UNFINISHED = """
            DELETE FROM user_account WHERE user_id IN (
                SELECT user_id FROM user_account a
                WHERE user_id IN (
                        SELECT user_id FROM linked_identity WHERE unfinished AND linked_at < ? ORDER BY linked_at DESC OFFSET ?)
                    AND password_hash IS NULL AND disabled_at IS NULL AND NOT sign_up_done
                    AND NOT EXISTS (SELECT FROM membership m WHERE m.user_id = a.user_id)
                FOR UPDATE SKIP LOCKED)
            """;

    private final Database database;

    public IdentityRepository(Database database) {
        this.database = database;
    }

    /** Uses up the login. Of several first logins of one identity, one makes the account and the others find it. */
    public IdentityOutcome signIn(
            ProviderLoginRepository.Login login, ExternalUser user, boolean mayCreate, Instant now) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (ProviderLoginRepository.lockAndCheckUsed(handle, login)) {
                return Refused.LOGIN_USED;
            }
            IdentityOutcome outcome = lockAndFind(handle, user)
                    .<IdentityOutcome>map(known -> new Done(known, false))
                    .orElseGet(() -> createAccount(handle, user, mayCreate, now));
            if (outcome instanceof Done done
                    && !ProviderLoginRepository.add(
                            handle, login, done.identity().userId(), now)) {
                return Refused.TOO_MANY_LOGINS;
            }
            return outcome;
        });
    }

    /** Records that the identity has started the session that has this token. */
    public void signedIn(UUID identityId, SecretToken sessionToken, boolean silent, Instant now) {
        database.execute(TransactionScope.accounts(), handle -> {
            handle.execute("""
                    UPDATE user_session SET silent_login = ?
                    WHERE session_id = (SELECT session_id FROM refresh_token WHERE token_hash = ?)
                    """, silent, sessionToken.hash());
        });
        // Apart from the first, since unlinking takes the locks of identity and session in the other order.
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute(
                        "UPDATE linked_identity SET unfinished = false, last_used_at = ? WHERE identity_id = ?",
                        now,
                        identityId));
    }

    /** Whether the session began at a provider that recognised the browser, and asked the user for nothing. */
    public boolean isSilentLogin(UUID sessionId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select("SELECT silent_login FROM user_session WHERE session_id = ?", sessionId)
                        .mapTo(Boolean.class)
                        .findOne()
                        .orElse(false));
    }

    public List<LinkedIdentity> list(UUID userId) {
        return database.transaction(TransactionScope.accounts(), handle -> list(handle, userId));
    }

    /** Uses up the login. */
    public IdentityOutcome link(
            ProviderLoginRepository.Login login,
            UUID userId,
            ExternalUser user,
            Optional<SealedMail> notice,
            Instant now) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            if (ProviderLoginRepository.lockAndCheckUsed(handle, login)) {
                return Refused.LOGIN_USED;
            } else if (lockAndFind(handle, user).isPresent()) {
                return Refused.ALREADY_LINKED;
            } else if (lockAccount(handle, userId).isEmpty()) {
                return Refused.NO_ACCOUNT;
            } else if (list(handle, userId).size() >= MAX_IDENTITIES_PER_USER) {
                return Refused.TOO_MANY_IDENTITIES;
            } else if (!ProviderLoginRepository.add(handle, login, userId, now)) {
                return Refused.TOO_MANY_LOGINS;
            }
            notice.ifPresent(mail -> mail.addToOutbox(handle));
            return new Done(insert(handle, userId, user, false, now), false);
        });
    }

    /** Also ends the user's other sessions, since the identity may have started any of them. */
    public IdentityOutcome unlink(
            Session session,
            UUID identityId,
            Predicate<LinkedIdentity> usable,
            Optional<SealedMail> notice,
            Instant now) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            boolean hasPassword =
                    lockAccount(handle, session.userId()).map(User::hasPassword).orElse(false);
            List<LinkedIdentity> all = list(handle, session.userId());
            Optional<LinkedIdentity> target =
                    all.stream().filter(one -> one.id().equals(identityId)).findFirst();
            if (target.isEmpty()) {
                return Refused.NO_SUCH_IDENTITY;
            } else if (!hasPassword
                    && all.stream().filter(one -> !one.id().equals(identityId)).noneMatch(usable)) {
                return Refused.LAST_WAY_IN;
            }
            handle.execute("DELETE FROM linked_identity WHERE identity_id = ?", identityId);
            SessionRepository.endAll(handle, session.userId(), session.id(), now);
            notice.ifPresent(mail -> mail.addToOutbox(handle));
            return new Done(target.get(), false);
        });
    }

    /** Deletes the accounts that a first login made before this time, if they never got a tenant. */
    public void deleteUnfinished(Instant before) {
        database.execute(TransactionScope.accounts(), handle -> handle.execute(DELETE_UNFINISHED, before, 0));
    }

    private static IdentityOutcome createAccount(Handle handle, ExternalUser user, boolean mayCreate, Instant now) {
        String email = user.email() == null ? null : user.email().text();
        if (!mayCreate) {
            boolean taken = handle.createQuery("SELECT EXISTS (SELECT FROM user_account WHERE email = :email)")
                    .bind("email", email)
                    .mapTo(Boolean.class)
                    .one();
            return taken ? Refused.ADDRESS_TAKEN : Refused.NO_ACCOUNT;
        }
        UUID userId = UUID.randomUUID();
        int created = handle.createUpdate("""
                        INSERT INTO user_account (user_id, email, first_name, last_name)
                        VALUES (:id, :email, :firstName, :lastName) ON CONFLICT DO NOTHING
                        """)
                .bind("id", userId)
                .bind("email", email)
                .bind("firstName", user.firstName())
                .bind("lastName", user.lastName())
                .execute();
        if (created == 0) {
            return Refused.ADDRESS_TAKEN;
        }
        handle.execute(DELETE_UNFINISHED, now, MAX_UNFINISHED_ACCOUNTS - 1);
        return new Done(insert(handle, userId, user, true, now), true);
    }

    private static LinkedIdentity insert(
            Handle handle, UUID userId, ExternalUser user, boolean unfinished, Instant now) {
        return handle.createQuery("""
                        INSERT INTO linked_identity (identity_id, user_id, issuer, subject, label, unfinished, linked_at)
                        VALUES (gen_random_uuid(), :user, :issuer, :subject, :label, :unfinished, :now) RETURNING *
                        """)
                .bind("user", userId)
                .bind("issuer", user.issuer())
                .bind("subject", user.subject())
                .bind("label", user.label())
                .bind("unfinished", unfinished)
                .bind("now", now)
                .map((row, context) -> LinkedIdentity.read(row))
                .one();
    }

    /** The lock is advisory, because the row may not exist yet. */
    private static Optional<LinkedIdentity> lockAndFind(Handle handle, ExternalUser user) {
        handle.execute(
                "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))",
                "identity " + user.issuer() + " " + user.subject());
        return handle.select(
                        "SELECT * FROM linked_identity WHERE issuer = ? AND subject = ?", user.issuer(), user.subject())
                .map((row, context) -> LinkedIdentity.read(row))
                .findOne();
    }

    private static Optional<User> lockAccount(Handle handle, UUID userId) {
        return handle.select("SELECT * FROM user_account WHERE user_id = ? FOR NO KEY UPDATE", userId)
                .map((row, context) -> User.read(row))
                .findOne();
    }

    private static List<LinkedIdentity> list(Handle handle, UUID userId) {
        return handle.select("SELECT * FROM linked_identity WHERE user_id = ? ORDER BY linked_at, identity_id", userId)
                .map((row, context) -> LinkedIdentity.read(row))
                .list();
    }
}
