package dev.tenure.identity.account;

import static dev.tenure.identity.account.AccountFixture.REQUEST;
import static dev.tenure.identity.account.AccountFixture.password;
import static dev.tenure.identity.account.AccountFixture.refusal;
import static dev.tenure.identity.account.AccountFixture.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AccountEraserTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private AccountFixture fixture;

    @BeforeEach
    void makeServices() {
        fixture = new AccountFixture(registry);
    }

    @Test
    void anOwnerKeepsEverythingUntilTheTenantIsDeleted() {
        User user = fixture.member("owner");
        Session session = fixture.enroll(user).session();
        registry.byHand("UPDATE user_account SET totp_secret = NULL");
        registry.tenants.save(SampleRows.tenant("owned"), null, Actor.OPERATOR);
        fixture.accounts.join(user, "owned", "owner");
        var eraser = new AccountEraser(fixture.database, fixture.reauthentication, fixture.accounts.mail);
        assertThat(refusal(() -> eraser.erase(session, password(), REQUEST)))
                .startsWith("409")
                .endsWith("owned");
        assertThat(registry.query("SELECT tenant_id FROM membership")).hasSize(2);
        registry.byHand("UPDATE agent_tenant SET status = 'deleted' WHERE tenant_id = 'owned'");
        assertThat(status(() -> eraser.erase(session, new Reauthentication.Proof("wrong", null, null), REQUEST)))
                .isEqualTo(401);

        eraser.erase(session, password(), REQUEST);

        assertThat(registry.query("SELECT email FROM user_account")).isEmpty();
        assertThat(registry.query("SELECT tenant_id FROM audit_log WHERE action = 'user.removed'"))
                .containsExactlyInAnyOrder("acme", "owned");
        assertThat(fixture.lastMail().subject()).isEqualTo("Your account was erased");
    }
}
