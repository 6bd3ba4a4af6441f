package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.NEW_PASSWORD;
import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.registrant;
import static dev.tenure.identity.account.AccountFixture.requestFrom;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.token.Permission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RegistrationsTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void aRegistrationIsNoAccountUntilItsLinkIsOpened() {
        fixture.registrations.register(registrant("owner"), PASSWORD, null, REQUEST);
        SecretToken token = fixture.lastToken();
        assertThat(fixture.lastMail().subject()).isEqualTo("Confirm your email address");
        assertThat(fixture.lastMail().text())
                .contains("https://tenure.example/console/verify-email?token=")
                .doesNotContain("Chosen");
        assertThat(registry.query("SELECT CAST(r AS text) FROM registration r").get(0))
                .doesNotContain(token.text(), PASSWORD);
        assertThat(status(() -> fixture.prove("owner", PASSWORD))).isEqualTo(401);

        fixture.registrations.verify(token, REQUEST);

        assertThat(fixture.prove("owner", PASSWORD).user().firstName()).isEqualTo("Chosen first");
        assertThat(registry.query("SELECT organization_name FROM user_account")).containsExactly("Chosen firm");
        assertThat(status(() -> fixture.registrations.verify(token, REQUEST))).isEqualTo(401);
    }

    @Test
    void eachLinkActivatesOnlyThePasswordThatWasSentWithIt() {
        fixture.registrations.register(registrant("owner"), PASSWORD, null, REQUEST);
        SecretToken own = fixture.lastToken();
        fixture.registrations.register(registrant("owner"), NEW_PASSWORD, null, requestFrom("192.0.2.1"));
        SecretToken strangers = fixture.lastToken();

        fixture.registrations.verify(own, REQUEST);

        assertThat(status(() -> fixture.registrations.verify(strangers, REQUEST)))
                .isEqualTo(401);
        assertThat(status(() -> fixture.prove("owner", NEW_PASSWORD))).isEqualTo(401);
        assertThat(status(() -> fixture.prove("owner", PASSWORD))).isEqualTo(200);
    }

    @Test
    void ofSeveralLinksOpenedTogetherOneMakesTheAccount() throws Exception {
        List<SecretToken> tokens = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            fixture.registrations.register(registrant("owner"), PASSWORD, null, REQUEST);
            tokens.add(fixture.lastToken());
        }
        assertThat(SampleRows.together(4, i -> status(() -> fixture.registrations.verify(tokens.get(i % 2), REQUEST))))
                .containsExactlyInAnyOrder(200, 401, 401, 401);
    }

    @Test
    void aLinkExpires() {
        fixture.registrations.register(registrant("owner"), PASSWORD, null, REQUEST);
        fixture.clock.advance(Duration.ofHours(24));
        assertThat(refusal(() -> fixture.registrations.verify(fixture.lastToken(), REQUEST)))
                .contains("401", "expired");
    }

    @Test
    void aKnownAddressGetsAMailWithoutAToken() {
        fixture.member("owner");
        fixture.registrations.register(registrant("owner"), NEW_PASSWORD, null, REQUEST);
        assertThat(fixture.lastMail().text()).contains("has an account already").doesNotContain("token=", "Chosen");
    }

    @Test
    void closedSignUpNeedsAnOpenInvitation() {
        Registrations closed = fixture.registrations(false);
        assertThat(refusal(() -> closed.register(registrant("owner"), PASSWORD, null, REQUEST)))
                .contains("403", "needs an invitation");
        assertThat(status(() -> closed.register(registrant("owner"), PASSWORD, new SecretToken("unknown"), REQUEST)))
                .isEqualTo(403);
        assertThat(fixture.accounts.outbox()).isEmpty();
    }

    @Test
    void anInvitationAdmitsOnlyItsAddressAndIsAcceptedOnVerifying() {
        registry.byHand("""
                INSERT INTO invitation (invitation_id, tenant_id, email, role, token_hash, invited_by, inviter_permissions,
                                        created_at, expires_at)
                VALUES (gen_random_uuid(), 'acme', 'guest@example.com', 'member', sha256('invited'), 'test', '{%s}',
                        '2030-01-01', '2031-01-01')
                """.formatted(String.join(
                ",", Stream.of(Permission.values()).map(Permission::scope).toList())));
        var invitation = new SecretToken("invited");
        Registrations closed = fixture.registrations(false);
        assertThat(status(() -> closed.register(registrant("other"), PASSWORD, invitation, REQUEST)))
                .isEqualTo(403);

        closed.register(registrant("guest"), PASSWORD, invitation, REQUEST);
        closed.verify(fixture.lastToken(), REQUEST);

        assertThat(registry.query("SELECT tenant_id || ' ' || role FROM membership"))
                .containsExactly("acme member");
    }
}
