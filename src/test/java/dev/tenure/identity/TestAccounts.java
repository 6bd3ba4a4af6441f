package dev.tenure.identity;

import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.session.AccessTokenIssuer;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.identity.session.ProvenUser;
import dev.tenure.identity.session.Sessions;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.member.NewMembers;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.settings.SigningKeys;
import java.net.URI;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Accounts, memberships and sessions in a test's own registry, on a clock that the test moves. */
public final class TestAccounts {

    public static final Actor REQUEST = new Actor("anonymous", null, "127.0.0.1", "request", "test");

    public final SealingKey sealingKey = SealingKey.parse(randomKey(), List.of());
    public final MailWriter mail = new MailWriter(URI.create("https://tenure.example/console"), sealingKey);
    public final AccessTokenIssuer issuer;
    public final Sessions sessions;

    private final Database database;
    private final Clock clock;

    public TestAccounts(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        this.issuer = new AccessTokenIssuer(
                SigningKeys.parse(SigningKeys.generate()), new SigningKeyRepository(database), clock);
        this.sessions = new Sessions(database, issuer, Optional.empty(), clock);
    }

    /** An account without a password, whose address is the name at example.com. */
    public User user(String name) {
        UUID id = UUID.randomUUID();
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute(
                        "INSERT INTO user_account (user_id, email, first_name, last_name) VALUES (?, ?, ?, '')",
                        id,
                        name + "@example.com",
                        name));
        return new UserRepository(database).find(id).orElseThrow();
    }

    public User member(String name, String tenantId, String role) {
        User user = user(name);
        join(user, tenantId, role);
        return user;
    }

    public void join(User user, String tenantId, String role) {
        database.execute(
                TransactionScope.changingMembers(tenantId),
                handle -> NewMembers.add(handle, tenantId, user.id(), role, null, REQUEST));
    }

    public LoginResult login(User user) {
        return sessions.start(new ProvenUser(user, user.hasTotp(), clock.instant()), REQUEST);
    }

    /** For a user with one tenant. */
    public LoginResult.TokenPair pair(User user) {
        return (LoginResult.TokenPair) login(user);
    }

    /** The mail that waits in the outbox, oldest first. */
    public List<SealedMail.Message> outbox() {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery("SELECT * FROM mail_outbox ORDER BY created_at")
                        .map((row, context) ->
                                SealedMail.read(row).open(sealingKey).orElseThrow())
                        .list());
    }

    private static String randomKey() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return Base64.getEncoder().encodeToString(bytes);
    }
}
