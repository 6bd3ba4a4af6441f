package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.NEW_PASSWORD;
import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.email;
import static dev.tenure.identity.account.AccountFixture.password;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.registrant;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.session.ProvenUser;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.PasswordRepository;
import dev.tenure.registry.user.User;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CredentialChangesTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void aResetEndsAllSessionsAndAllLinks() {
        fixture.session(fixture.member("owner"));
        fixture.resets.begin(email("owner"), REQUEST);
        SecretToken first = fixture.lastToken();
        fixture.resets.begin(email("owner"), REQUEST);
        SecretToken second = fixture.lastToken();
        assertThat(fixture.lastMail().text()).contains("/reset-password?token=");
        assertThat(status(() -> fixture.resets.finish(first, "short", null, null, REQUEST)))
                .isEqualTo(400);

        fixture.resets.finish(first, NEW_PASSWORD, null, null, REQUEST);

        assertThat(fixture.lastMail().subject()).isEqualTo("Your password was changed");
        assertThat(registry.query("SELECT session_id FROM user_session")).isEmpty();
        assertThat(Stream.of(first, second)
                        .map(token -> status(() -> fixture.resets.finish(token, PASSWORD, null, null, REQUEST))))
                .containsOnly(401);
        assertThat(Stream.of(PASSWORD, NEW_PASSWORD).map(password -> status(() -> fixture.prove("owner", password))))
                .containsExactly(401, 200);
    }

    @Test
    void aResetLinkExpires() {
        fixture.member("owner");
        fixture.resets.begin(email("owner"), REQUEST);
        fixture.clock.advance(Duration.ofHours(1));
        assertThat(refusal(() -> fixture.resets.finish(fixture.lastToken(), NEW_PASSWORD, null, null, REQUEST)))
                .contains("401", "expired");
    }

    @Test
    void whatAnIntruderHasBegunDoesNotSurviveAReset() {
        Session intruder = fixture.session(fixture.member("owner"));
        ProvenUser racingLogin = fixture.prove("owner", PASSWORD);
        fixture.changes.beginEmailChange(intruder, password(), email("intruder"));
        SecretToken newAddress = fixture.lastToken();
        fixture.clock.advance(Duration.ofSeconds(1));

        fixture.resets.begin(email("owner"), REQUEST);
        fixture.resets.finish(fixture.lastToken(), NEW_PASSWORD, null, null, REQUEST);

        assertThat(status(() -> fixture.changes.confirmEmailChange(newAddress))).isEqualTo(401);
        assertThat(status(() -> fixture.accounts.sessions.start(racingLogin, REQUEST)))
                .isEqualTo(401);
        assertThat(new PasswordRepository(fixture.database, fixture.clock).change(intruder, "hash", null))
                .isFalse();
    }

    @Test
    void changingThePasswordNeedsTheOldOneAndKeepsOnlyThisSession() {
        User user = fixture.member("owner");
        fixture.session(user);
        Session session = fixture.session(user);
        assertThat(status(() -> fixture.changes.changePassword(
                        session, new Reauthentication.Proof(null, null, null), NEW_PASSWORD)))
                .isEqualTo(401);

        fixture.changes.changePassword(session, password(), NEW_PASSWORD);

        assertThat(registry.query("SELECT session_id FROM user_session"))
                .containsExactly(session.id().toString());
        assertThat(fixture.lastMail().subject()).isEqualTo("Your password was changed");
        assertThat(fixture.prove("owner", NEW_PASSWORD).user().id()).isEqualTo(user.id());
    }

    @Test
    void aRecentSignInStandsForThePasswordOnlyIfThereIsNone() {
        Session without = fixture.session(fixture.accounts.member("provided", AccountFixture.TENANT, "member"));
        Session with = fixture.session(fixture.member("owner"));
        assertThat(status(() -> fixture.reauthentication.require(without, null, null)))
                .isEqualTo(200);
        assertThat(status(() -> fixture.reauthentication.require(with, null, null)))
                .isEqualTo(401);
        fixture.clock.advance(Duration.ofSeconds(301));
        assertThat(status(() -> fixture.reauthentication.require(without, "anything", null)))
                .isEqualTo(401);
    }

    @Test
    void aNewAddressNeedsThePasswordAndItsOwnConfirmation() {
        User user = fixture.member("old");
        Session session = fixture.session(user);
        fixture.resets.begin(email("old"), REQUEST);
        assertThat(status(() -> fixture.changes.beginEmailChange(
                        session, new Reauthentication.Proof("wrong", null, null), email("new"))))
                .isEqualTo(401);
        fixture.changes.beginEmailChange(session, password(), email("new"));
        assertThat(fixture.lastMail().to()).isEqualTo("new@example.com");
        assertThat(status(() -> fixture.prove("new", PASSWORD))).isEqualTo(401);

        fixture.changes.confirmEmailChange(fixture.lastToken());

        assertThat(fixture.lastMail().to()).isEqualTo("old@example.com");
        assertThat(fixture.prove("new", PASSWORD).user().id()).isEqualTo(user.id());
        assertThat(registry.query("SELECT email FROM password_reset")).isEmpty();
    }

    @Test
    void anAddressThatIsTakenIsRefusedOnlyOnConfirming() {
        fixture.member("taken");
        fixture.changes.beginEmailChange(fixture.session(fixture.member("owner")), password(), email("taken"));
        assertThat(status(() -> fixture.changes.confirmEmailChange(fixture.lastToken())))
                .isEqualTo(409);
    }

    @Test
    void theCleanupDeletesOnlyWhatHasExpired() {
        Session session = fixture.session(fixture.member("owner"));
        fixture.registrations.register(registrant("other"), PASSWORD, null, REQUEST);
        fixture.resets.begin(email("owner"), REQUEST);
        fixture.changes.beginEmailChange(session, password(), email("new"));
        fixture.totp.begin(session, password());
        var cleanup = new AccountCleanup(fixture.database, fixture.accounts.sealingKey, fixture.clock);
        Function<Duration, List<String>> leftAfter = time -> {
            cleanup.deleteExpired(fixture.clock.instant().plus(time));
            return Stream.of(
                            "registration",
                            "password_reset",
                            "email_change",
                            "totp_enrollment",
                            "attempt_count",
                            "user_session")
                    .filter(table -> !registry.query("SELECT 1 FROM " + table).isEmpty())
                    .toList();
        };
        assertThat(leftAfter.apply(Duration.ofMinutes(1))).hasSize(6);
        assertThat(leftAfter.apply(Duration.ofDays(2))).containsExactly("user_session");
        assertThat(leftAfter.apply(Duration.ofDays(31))).isEmpty();
    }
}
