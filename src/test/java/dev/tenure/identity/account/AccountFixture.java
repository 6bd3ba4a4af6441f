package dev.tenure.identity.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenure.http.ApiException;
import dev.tenure.identity.TestAccounts;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.identity.session.ProvenUser;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.registry.user.RegistrationRepository.Registrant;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The services of accounts on a test's own registry, with one tenant. It counts the passwords that are hashed. */
final class AccountFixture {
    static final String PASSWORD = "correct horse battery staple";
    static final String NEW_PASSWORD = "seven quiet lanterns drift north";
    static final String TENANT = "acme";
    static final Actor REQUEST = TestAccounts.REQUEST;

    /** A user with a second factor, and the session that has enrolled it. */
    record Enrolled(Session session, String secret, List<String> recoveryCodes) {}

    final MovedClock clock = new MovedClock();
    final AtomicInteger hashes = new AtomicInteger();
    final PasswordHasher hasher = new PasswordHasher(work -> {
        hashes.incrementAndGet();
        work.run();
    });
    final Database database;
    final TestAccounts accounts;
    final Reauthentication reauthentication;
    final Registrations registrations;
    final PasswordLogin login;
    final PasswordResets resets;
    final CredentialChanges changes;
    final TotpChanges totp;

    AccountFixture(TestRegistry registry) {
        database = registry.database;
        registry.tenants.save(SampleRows.tenant(TENANT), null, Actor.OPERATOR);
        accounts = new TestAccounts(database, clock);
        var secondFactor = new SecondFactor(database, accounts.sealingKey, clock);
        reauthentication = new Reauthentication(database, hasher, secondFactor, clock);
        registrations = registrations(true);
        login = new PasswordLogin(database, hasher, secondFactor, clock);
        resets = new PasswordResets(database, hasher, secondFactor, accounts.mail, clock);
        changes = new CredentialChanges(database, hasher, reauthentication, accounts.mail, clock);
        totp = new TotpChanges(database, accounts.sealingKey, reauthentication, accounts.mail, clock);
    }

    Registrations registrations(boolean open) {
        return new Registrations(database, hasher, accounts.mail, new Invitations(database, clock), open, clock);
    }

    static EmailAddress email(String name) {
        return new EmailAddress(name + "@example.com");
    }

    static Registrant registrant(String name) {
        return new Registrant(email(name), "Chosen first", "Chosen last", "Chosen firm");
    }

    static Actor requestFrom(String address) {
        return new Actor("anonymous", null, address, "request", "test");
    }

    static Reauthentication.Proof password() {
        return new Reauthentication.Proof(PASSWORD, null, null);
    }

    /** The status and the message of the call's refusal. */
    static String refusal(Runnable call) {
        ApiException refused = catchThrowableOfType(ApiException.class, call::run);
        assertThat(refused).as("a refusal").isNotNull();
        return refused.status() + " " + refused.code() + " " + refused.getMessage();
    }

    static int status(Runnable call) {
        try {
            call.run();
            return 200;
        } catch (ApiException refused) {
            return refused.status();
        }
    }

    /** A verified account with {@link #PASSWORD}, which is a member of the tenant. */
    User member(String name) {
        registrations.register(registrant(name), PASSWORD, null, REQUEST);
        registrations.verify(lastToken(), REQUEST);
        User user = new UserRepository(database)
                .credentials(email(name))
                .orElseThrow()
                .user();
        accounts.join(user, TENANT, "member");
        return user;
    }

    ProvenUser prove(String name, String password) {
        return login.prove(email(name), password, null, null, REQUEST);
    }

    Session session(User user) {
        return new SessionRepository(database)
                .find(accounts.pair(user).refreshToken())
                .orElseThrow()
                .session();
    }

    /** Leaves the clock at a step whose code has not been used. */
    Enrolled enroll(User user) {
        Session session = session(user);
        String secret = totp.begin(session, password()).secret();
        List<String> codes = totp.confirm(session, code(secret));
        clock.advance(Duration.ofSeconds(30));
        return new Enrolled(session, secret, codes);
    }

    String code(String secret) {
        return Totp.code(secret, clock.instant());
    }

    SealedMail.Message lastMail() {
        List<SealedMail.Message> outbox = accounts.outbox();
        return outbox.get(outbox.size() - 1);
    }

    SecretToken lastToken() {
        String text = lastMail().text();
        assertThat(text).contains("token=");
        return new SecretToken(text.replaceFirst("(?s).*token=(\\S+).*", "$1"));
    }
}
