package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.NEW_PASSWORD;
import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.email;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.registrant;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.mail.SealedMail;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UnknownUsersTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    /** What a call has answered, and the work that it has done. */
    private record Effect(String answer, int hashes, long transactionsThatWrite) {}

    @Test
    void aLoginDoesTheSameForAnUnknownAddressAsForAWrongPassword() {
        fixture.member("known");
        fixture.accounts.user("passwordless");
        Function<String, Effect> login = name -> effect(() -> refusal(() -> fixture.prove(name, NEW_PASSWORD)));
        Effect known = login.apply("known");
        assertThat(known.hashes()).isOne();
        assertThat(List.of(login.apply("unknown"), login.apply("passwordless"))).containsOnly(known);
    }

    @Test
    void aRegistrationDoesTheSameForAKnownAddress() {
        fixture.member("known");
        Function<String, Effect> register = name -> effect(() -> String.valueOf(
                status(() -> fixture.registrations.register(registrant(name), PASSWORD, null, REQUEST))));
        assertThat(register.apply("known")).isEqualTo(register.apply("unknown")).isEqualTo(new Effect("200", 1, 3));
    }

    @Test
    void aForgottenPasswordDoesTheSameForAnUnknownAddressButMailsNothing() {
        fixture.member("known");
        Function<String, Effect> forgot =
                name -> effect(() -> String.valueOf(status(() -> fixture.resets.begin(email(name), REQUEST))));
        assertThat(forgot.apply("known")).isEqualTo(forgot.apply("unknown")).isEqualTo(new Effect("200", 0, 3));
        assertThat(fixture.accounts.outbox()).extracting(SealedMail.Message::to).containsOnly("known@example.com");
    }

    private Effect effect(Supplier<String> call) {
        int hashes = fixture.hashes.get();
        long mark = Long.parseLong(registry.writeMark());
        return new Effect(call.get(), fixture.hashes.get() - hashes, Long.parseLong(registry.writeMark()) - mark);
    }
}
