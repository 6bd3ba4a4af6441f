package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.email;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.requestFrom;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.http.ApiException;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ThrottleTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void parallelGuessesGainNothingAndUnknownAddressesAreSlowedAlike() throws Exception {
        fixture.member("known");
        for (String name : List.of("known", "unknown")) {
            int before = fixture.hashes.get();
            List<Integer> statuses = SampleRows.together(16, i -> status(() -> fixture.prove(name, "guess " + i)));
            assertThat(statuses)
                    .containsOnly(401, 429)
                    .filteredOn(status -> status == 401)
                    .hasSize(10);
            assertThat(fixture.hashes.get() - before).isEqualTo(10);
        }
        assertThat(status(() -> fixture.prove("known", PASSWORD))).isEqualTo(429);
        fixture.clock.advance(Duration.ofMinutes(1));
        assertThat(status(() -> fixture.prove("known", PASSWORD))).isEqualTo(200);
    }

    @Test
    void guessesFromManyNetworksSlowEachOfThemAndDoNotLockTheAccount() {
        for (int i = 0; i < 20; i++) {
            assertThat(attempt("owner", "192.0.2." + i, false)).isEqualTo(200);
        }
        assertThat(Stream.generate(() -> attempt("owner", "198.51.100.1", false))
                        .limit(3))
                .containsExactly(200, 200, 429);
        assertThat(Stream.generate(() -> attempt("owner", "203.0.113.1", true)).limit(12))
                .containsOnly(200);
    }

    @Test
    void aNetworkIsSlowedOnlyAfterManyFailuresAndRefusedAttemptsDoNotCount() {
        for (int i = 0; i < 110; i++) {
            attempt("forgetful", "2001:db8::1", false);
        }
        for (int i = 0; i < 90; i++) {
            assertThat(attempt("user" + i, "2001:db8::2", false)).isEqualTo(200);
        }
        assertThat(attempt("next", "2001:db8::3", false)).isEqualTo(429);
        assertThat(attempt("next", "2001:db8:1::1", false)).isEqualTo(200);
    }

    @Test
    void aPasswordThatWasNotCheckedIsNoFailure() {
        var throttle = new Throttle(fixture.database, fixture.clock);
        for (int i = 0; i < 11; i++) {
            assertThat(refusal(() -> throttle.login(email("owner"), REQUEST, () -> {
                        throw ApiException.unavailable("busy");
                    })))
                    .endsWith("busy");
        }
    }

    @Test
    void guessesWithAStolenSessionAreSlowedAndLeaveOtherSessionsAlone() {
        User user = fixture.member("owner");
        Session stolen = fixture.session(user);
        assertThat(Stream.generate(() -> status(() -> fixture.reauthentication.require(stolen, "guess", null)))
                        .limit(11))
                .startsWith(401)
                .endsWith(401, 429);
        assertThat(status(() -> fixture.reauthentication.require(fixture.session(user), PASSWORD, null)))
                .isEqualTo(200);
    }

    @Test
    void mailsToOneAddressAreCappedWithoutChangingTheAnswer() {
        fixture.member("owner");
        assertThat(Stream.generate(() -> status(() -> fixture.resets.begin(email("owner"), REQUEST)))
                        .limit(8))
                .containsOnly(200);
        assertThat(fixture.accounts.outbox())
                .filteredOn(mail -> mail.subject().equals("Reset your password"))
                .hasSize(5);
    }

    /** 200 if the guess was checked. */
    private int attempt(String name, String address, boolean right) {
        return status(() ->
                new Throttle(fixture.database, fixture.clock).login(email(name), requestFrom(address), () -> right));
    }
}
