package dev.tenure.identity.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jwt.JWTClaimsSet;
import dev.tenure.http.ApiException;
import dev.tenure.identity.TestAccounts;
import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.account.SecondFactor;
import dev.tenure.identity.ethereum.TestWallet;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.oidc.ScriptedIssuer;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.identity.session.Sessions;
import dev.tenure.identity.session.SignUp;
import dev.tenure.identity.session.SignUpTenants;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A registry with the tenant "acme", a scripted issuer, and wallets. */
abstract class ProviderFixture {
    static final URI PAGES = URI.create("https://tenure.example/console");
    static final Purpose LOGIN = Purpose.login(null, false);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    final MovedClock clock = new MovedClock();
    final ScriptedIssuer issuer = new ScriptedIssuer();

    TestAccounts accounts;
    BrowserState state;
    OidcChallenges oidc;
    WalletChallenges wallets;
    SecondFactor secondFactor;
    Reauthentication reauthentication;
    ProviderLogins openSignUp;
    ProviderLogins byInvitation;

    @BeforeEach
    void wire() {
        Database database = registry.database;
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        accounts = new TestAccounts(database, clock);
        state = new BrowserState(accounts.sealingKey, clock);
        oidc = replica();
        wallets = new WalletChallenges(true, PAGES, state, clock);
        secondFactor = new SecondFactor(database, accounts.sealingKey, clock);
        reauthentication = new Reauthentication(database, new PasswordHasher(Runnable::run), secondFactor, clock);
        openSignUp = withSignUp((id, name, actor) -> registry.tenants.save(SampleRows.tenant(id), null, actor));
        byInvitation = new ProviderLogins(
                database, accounts.sessions, secondFactor, new Invitations(database, clock), state, false, clock);
    }

    @AfterEach
    void stopIssuer() {
        issuer.close();
    }

    ProviderLogins withSignUp(SignUpTenants tenants) {
        Database database = registry.database;
        var sessions = new Sessions(
                database, accounts.issuer, Optional.of(new SignUp(new UserTenants(database), tenants)), clock);
        return new ProviderLogins(
                database, sessions, secondFactor, new Invitations(database, clock), state, true, clock);
    }

    OidcChallenges replica() {
        return new OidcChallenges(
                List.of(issuer.as("sso"), issuer.as("other")),
                PAGES,
                new BrowserState(accounts.sealingKey, clock),
                clock);
    }

    Proof atProvider(String subject, Purpose purpose) {
        return atProvider(subject, purpose, claims -> claims);
    }

    Proof atProvider(String subject, Purpose purpose, UnaryOperator<JWTClaimsSet.Builder> edit) {
        OidcChallenges.Started started = oidc.start("sso", purpose);
        ScriptedIssuer.Callback callback = issuer.authorize(started.authorizationUrl(), subject, edit);
        return oidc.verify("sso", started.cookie(), callback.state(), callback.code());
    }

    Proof withWallet(long key, Purpose purpose) {
        var wallet = new TestWallet(key);
        WalletChallenges.Started started = wallets.start(wallet.address(), 1, purpose);
        return wallets.verify(started.cookie(), started.message(), wallet.sign(started.message()));
    }

    static LoginResult.TokenPair signIn(ProviderLogins logins, Proof proof) {
        return (LoginResult.TokenPair) ((ProviderLogins.SignedIn) logins.signIn(proof, TestAccounts.REQUEST)).result();
    }

    Session sessionOf(LoginResult.TokenPair pair) {
        return new SessionRepository(registry.database)
                .find(pair.refreshToken())
                .orElseThrow()
                .session();
    }

    int rows(String table) {
        return Integer.parseInt(registry.query("SELECT count(*) FROM " + table).get(0));
    }

    static void assertRefused(int status, String reason, ThrowingCallable call) {
        assertThatThrownBy(call)
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        ApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(status));
    }
}
