package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.NEW_PASSWORD;
import static dev.tenure.identity.account.AccountFixture.PASSWORD;
import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.email;
import static dev.tenure.identity.account.AccountFixture.password;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.user.AccountAdministration;
import dev.tenure.registry.user.User;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AccountAdministrationTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void disablingEndsSessionsAndLinksAndIsAuditedOnce() {
        User user = fixture.member("owner");
        fixture.session(user);
        fixture.resets.begin(email("owner"), REQUEST);
        SecretToken reset = fixture.lastToken();

        accounts().setDisabled(user.id(), true, REQUEST);
        accounts().setDisabled(user.id(), true, REQUEST);

        assertThat(registry.query("SELECT session_id FROM user_session")).isEmpty();
        assertThat(status(() -> fixture.resets.finish(reset, NEW_PASSWORD, null, null, REQUEST)))
                .isEqualTo(401);
        assertThat(Stream.of(PASSWORD, "wrong").map(password -> status(() -> fixture.prove("owner", password))))
                .containsExactly(403, 401);
        accounts().setDisabled(user.id(), false, REQUEST);
        assertThat(fixture.accounts.sessions.start(fixture.prove("owner", PASSWORD), REQUEST))
                .isInstanceOf(LoginResult.TokenPair.class);
        assertThat(registry.query("SELECT action FROM audit_log WHERE tenant_id = 'system' ORDER BY audit_id"))
                .containsExactly("account.disabled", "account.enabled");
        assertThat(accounts().setDisabled(UUID.randomUUID(), true, REQUEST)).isEmpty();
    }

    @Test
    void aSearchTakesItsTextLiterally() {
        fixture.accounts.member("a_b", AccountFixture.TENANT, "member");
        fixture.accounts.user("axb");
        var first = new PageRequest(1, 1);
        assertThat(accounts().page("", first).total()).isEqualTo(2);
        assertThat(accounts().page(" A_B", first).total()).isOne();
        assertThat(accounts().page("a_b", first).data())
                .extracting(AccountAdministration.Listed::tenantCount)
                .containsExactly(1L);
        assertThat(accounts().page("%", first).total()).isZero();
    }

    private AccountAdministration accounts() {
        return new AccountAdministration(fixture.database, "system", fixture.clock);
    }
}
