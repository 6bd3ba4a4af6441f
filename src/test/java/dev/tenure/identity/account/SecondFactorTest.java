package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.NEW_PASSWORD;
import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.email;
import static dev.tenure.identity.account.AccountFixture.password;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.SecondFactorRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecondFactorTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void codesAreThoseOfRfc6238() {
        assertThat(Totp.code("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", Instant.ofEpochSecond(1111111109)))
                .isEqualTo("081804");
    }

    @Test
    void confirmingMarksTheSessionEndsTheOthersAndSendsANotice() {
        User user = fixture.member("owner");
        Session other = fixture.session(user);
        assertThat(status(() -> fixture.totp.begin(other, new Reauthentication.Proof("wrong", null, null))))
                .isEqualTo(401);
        assertThat(status(() -> fixture.totp.confirm(other, "000000"))).isEqualTo(409);

        AccountFixture.Enrolled enrolled = fixture.enroll(user);

        assertThat(registry.query("SELECT CAST(session_id AS text) FROM user_session WHERE second_factor"))
                .containsExactly(enrolled.session().id().toString());
        assertThat(registry.query("SELECT session_id FROM user_session")).hasSize(1);
        assertThat(fixture.lastMail().subject()).isEqualTo("A new authenticator was set up");
        assertThat(registry.query("SELECT encode(totp_secret, 'escape') FROM user_account")
                        .get(0))
                .doesNotContain(enrolled.secret());
        assertThat(refusal(() -> fixture.prove("owner", PASSWORD))).startsWith("401 MFA_REQUIRED");
        assertThat(refusal(() -> fixture.prove("owner", "wrong"))).startsWith("401 UNAUTHORIZED");
    }

    @Test
    void aCodeWorksOnceAcrossReplicas() throws Exception {
        AccountFixture.Enrolled enrolled = fixture.enroll(fixture.member("owner"));
        String codeOfConfirmation =
                Totp.code(enrolled.secret(), fixture.clock.instant().minusSeconds(30));
        assertThat(check(codeOfConfirmation, null)).isEqualTo(401);
        assertThat(SampleRows.together(4, i -> check(fixture.code(enrolled.secret()), null)))
                .containsExactlyInAnyOrder(200, 401, 401, 401);
        String recovery = enrolled.recoveryCodes().get(0).toUpperCase(Locale.ROOT);
        assertThat(SampleRows.together(4, i -> check(null, recovery))).containsExactlyInAnyOrder(200, 401, 401, 401);
    }

    @Test
    void guessesOfCodesAreSlowedAndARecoveryCodeStillWorks() {
        AccountFixture.Enrolled enrolled = fixture.enroll(fixture.member("owner"));
        assertThat(Stream.generate(() -> check("guess", null)).limit(10)).containsOnly(401);
        assertThat(check(fixture.code(enrolled.secret()), null)).isEqualTo(429);
        assertThat(check(null, enrolled.recoveryCodes().get(0))).isEqualTo(200);
    }

    @Test
    void replacingAFactorNeedsTheOldOneWhichHoldsUntilTheNewOneIsConfirmed() {
        AccountFixture.Enrolled old = fixture.enroll(fixture.member("owner"));
        assertThat(refusal(() -> fixture.totp.begin(old.session(), password()))).contains("MFA_REQUIRED");
        String secret = fixture.totp
                .begin(
                        old.session(),
                        new Reauthentication.Proof(
                                PASSWORD, null, old.recoveryCodes().get(0)))
                .secret();
        assertThat(check(fixture.code(old.secret()), null)).isEqualTo(200);
        assertThat(status(() -> fixture.totp.confirm(old.session(), "guess"))).isEqualTo(401);

        fixture.totp.confirm(old.session(), fixture.code(secret));

        fixture.clock.advance(Duration.ofSeconds(30));
        assertThat(List.of(
                        check(fixture.code(old.secret()), null),
                        check(null, old.recoveryCodes().get(1)),
                        check(fixture.code(secret), null)))
                .containsExactly(401, 401, 200);
    }

    @Test
    void newRecoveryCodesReplaceTheOldAndTurningOffClearsEverything() {
        AccountFixture.Enrolled enrolled = fixture.enroll(fixture.member("owner"));
        List<String> codes = fixture.totp.renewRecoveryCodes(
                enrolled.session(), new Reauthentication.Proof(PASSWORD, fixture.code(enrolled.secret()), null));
        assertThat(check(null, enrolled.recoveryCodes().get(0))).isEqualTo(401);
        assertThat(refusal(() -> fixture.totp.turnOff(enrolled.session(), password())))
                .contains("MFA_REQUIRED");

        fixture.totp.turnOff(enrolled.session(), new Reauthentication.Proof(PASSWORD, null, codes.get(0)));

        assertThat(fixture.prove("owner", PASSWORD).secondFactor()).isFalse();
        assertThat(registry.query("SELECT second_factor FROM user_session")).containsExactly("f");
        assertThat(registry.query("SELECT user_id FROM recovery_code")).isEmpty();
    }

    @Test
    void aResetNeverSkipsTheSecondFactor() {
        AccountFixture.Enrolled enrolled = fixture.enroll(fixture.member("owner"));
        fixture.resets.begin(email("owner"), REQUEST);
        SecretToken token = fixture.lastToken();
        assertThat(refusal(() -> fixture.resets.finish(token, NEW_PASSWORD, null, null, REQUEST)))
                .contains("MFA_REQUIRED");
        assertThat(status(() -> fixture.resets.finish(token, NEW_PASSWORD, "guess", null, REQUEST)))
                .isEqualTo(401);

        fixture.resets.finish(token, NEW_PASSWORD, fixture.code(enrolled.secret()), null, REQUEST);

        assertThat(refusal(() -> fixture.prove("owner", NEW_PASSWORD))).contains("MFA_REQUIRED");
    }

    @Test
    void theCleanupMovesSecretsToTheCurrentKey() {
        Session session = fixture.session(fixture.accounts.member("owner", AccountFixture.TENANT, "member"));
        SecondFactorRepository old = factors(SampleRows.key(1));
        old.beginEnrollment(session, "SECRET", fixture.clock.instant().plusSeconds(1));
        old.turnOn(session, "SECRET", 0, List.of(), null);
        SecondFactorRepository current = factors(SampleRows.key(2));
        assertThat(current.reseal()).isOne();

        new AccountCleanup(
                        fixture.database,
                        SealingKey.parse(SampleRows.key(2), List.of(SampleRows.key(1))),
                        fixture.clock)
                .deleteExpired(fixture.clock.instant());

        assertThat(current.secret(session.userId())).contains("SECRET");
    }

    private SecondFactorRepository factors(String key) {
        return new SecondFactorRepository(fixture.database, SealingKey.parse(key, List.of()), fixture.clock);
    }

    /** Each call has services of its own, as another replica would. */
    private int check(String totp, String recoveryCode) {
        User user = new UserRepository(fixture.database)
                .credentials(email("owner"))
                .orElseThrow()
                .user();
        return status(() -> new SecondFactor(fixture.database, fixture.accounts.sealingKey, fixture.clock)
                .check(user, totp, recoveryCode, REQUEST));
    }
}
