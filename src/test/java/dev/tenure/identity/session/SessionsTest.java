package dev.tenure.identity.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.http.ApiException;
import dev.tenure.identity.TestAccounts;
import dev.tenure.identity.session.LoginResult.TenantSelection;
import dev.tenure.identity.session.LoginResult.TokenPair;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.registry.user.User;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionsTest {

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();
    private TestAccounts accounts;
    private Sessions sessions;
    private User user;

    @BeforeEach
    void aMemberOfAcme() {
        accounts = new TestAccounts(registry.database, clock);
        sessions = accounts.sessions;
        Stream.of("acme", "beta", "rival").forEach(this::addTenant);
        user = accounts.member("user", "acme", "admin");
    }

    @Test
    void aUserWithOneTenantGetsAPairForIt() {
        TokenPair pair = accounts.pair(user);

        assertThat(pair.member()).isEqualTo(new MemberId("acme", user.id()));
        assertThat(pair.role()).isEqualTo("admin");
        assertThat(pair.accessToken().expiresInSeconds()).isEqualTo(900);
    }

    @Test
    void aUserWithoutATenantIsRefusedUnlessSignUpIsOpen() {
        assertRefused(() -> accounts.login(accounts.user("stranger")), 403, "forbidden");
    }

    @Test
    void aUserWithSeveralTenantsSelectsOneOnceWithinFiveMinutes() {
        accounts.join(user, "beta", "member");
        var selection = (TenantSelection) accounts.login(user);
        var late = (TenantSelection) accounts.login(user);

        assertThat(selection.token().text()).startsWith("tmp_").doesNotContain(".");
        assertThat(selection.tenants()).extracting(UserTenants.Choice::id).containsExactly("acme", "beta");
        assertRefused(() -> sessions.refresh(selection.token()), 401, "unauthorized");
        assertRefused(() -> sessions.selectTenant(selection.token(), "rival", false), 403, "forbidden");
        TokenPair pair = sessions.selectTenant(selection.token(), "beta", false);
        assertThat(pair.role()).isEqualTo("member");
        assertRefused(() -> sessions.selectTenant(selection.token(), "acme", false), 401, "unauthorized");
        assertRefused(() -> sessions.selectTenant(pair.refreshToken(), "acme", false), 401, "unauthorized");
        clock.advance(Duration.ofMinutes(5));
        assertRefused(() -> sessions.selectTenant(late.token(), "acme", false), 401, "token-expired");
    }

    @Test
    void aRememberedTenantIsUsedOnlyWhileItIsOpen() {
        accounts.join(user, "beta", "member");
        sessions.selectTenant(((TenantSelection) accounts.login(user)).token(), "beta", true);
        assertThat(accounts.pair(user).member().tenantId()).isEqualTo("beta");

        setStatus("beta", "suspended");

        assertThat(((TenantSelection) accounts.login(user)).tenants())
                .extracting(UserTenants.Choice::open)
                .containsExactly(true, false);
    }

    @Test
    void aSwitchNeedsTheUsersOwnRefreshTokenAndRevokesIt() {
        TokenPair first = accounts.pair(user);
        TokenPair others = accounts.pair(accounts.member("other", "beta", "owner"));
        accounts.join(user, "beta", "member");

        assertRefused(() -> sessions.switchTenant(user.id(), others.refreshToken(), "beta"), 401, "unauthorized");
        TokenPair second = sessions.switchTenant(user.id(), first.refreshToken(), "beta");

        assertRefused(() -> sessions.refresh(first.refreshToken()), 401, "unauthorized");
        assertThat(sessions.refresh(second.refreshToken()).member().tenantId()).isEqualTo("beta");
    }

    @Test
    void onlyAMemberLearnsThatATenantIsBlockedOrDeleted() {
        SecretToken token = accounts.pair(user).refreshToken();
        accounts.join(user, "beta", "member");

        setStatus("rival", "suspended");
        assertRefused(() -> sessions.switchTenant(user.id(), token, "rival"), 403, "forbidden");
        assertRefused(() -> sessions.switchTenant(user.id(), token, "never"), 403, "forbidden");
        setStatus("beta", "suspended");
        assertRefused(() -> sessions.switchTenant(user.id(), token, "beta"), 402, "tenant-suspended");
        setStatus("beta", "deleted");
        assertRefused(() -> sessions.switchTenant(user.id(), token, "beta"), 404, "not-found");
        setStatus("beta", "active");
        assertThat(sessions.switchTenant(user.id(), token, "beta").role()).isEqualTo("member");
    }

    @Test
    void aReusedRefreshTokenEndsItsFamilyUnlessItComesWithinTenSeconds() {
        SecretToken first = accounts.pair(user).refreshToken();
        SecretToken otherDevice = accounts.pair(user).refreshToken();
        SecretToken second = sessions.refresh(first).refreshToken();

        clock.advance(Duration.ofSeconds(10));
        assertRefused(() -> sessions.refresh(first), 401, "unauthorized");
        SecretToken third = sessions.refresh(second).refreshToken();
        clock.advance(Duration.ofSeconds(1));
        assertRefused(() -> sessions.refresh(first), 401, "unauthorized");

        assertRefused(() -> sessions.refresh(third), 401, "unauthorized");
        assertThat(sessions.refresh(otherDevice).role()).isEqualTo("admin");
    }

    @Test
    void refreshingDoesNotPostponeTheEndOfAFamily() {
        SecretToken token = accounts.pair(user).refreshToken();
        clock.advance(Sessions.LIFETIME.minusMinutes(1));
        TokenPair last = sessions.refresh(token);
        clock.advance(Duration.ofMinutes(1));

        assertThat(last.accessToken().expiresInSeconds()).isEqualTo(60);
        assertRefused(() -> sessions.refresh(last.refreshToken()), 401, "token-expired");
    }

    @Test
    void refreshTokensAreStoredHashed() {
        String token = accounts.pair(user).refreshToken().text();

        assertThat(registry.query(
                        "SELECT count(*) FROM refresh_token WHERE token_hash = sha256('%s')".formatted(token)))
                .containsExactly("1");
        assertThat(registry.query("SELECT CAST((t, s) AS text) FROM refresh_token t, user_session s"))
                .noneMatch(row -> row.contains(token));
    }

    @Test
    void ofManyRefreshesAtOnceOneWins() throws Exception {
        SecretToken token = accounts.pair(user).refreshToken();

        List<Optional<TokenPair>> results = SampleRows.together(6, i -> {
            try {
                return Optional.of(sessions.refresh(token));
            } catch (ApiException lost) {
                return Optional.empty();
            }
        });

        assertThat(results.stream().flatMap(Optional::stream))
                .singleElement()
                .satisfies(winner -> sessions.refresh(winner.refreshToken()));
    }

    @Test
    void aTenantsSettingsHoldAtASwitch() {
        SecretToken token = accounts.pair(user).refreshToken();
        accounts.join(user, "beta", "member");
        registry.byHand("INSERT INTO tenant_settings VALUES ('beta', true, 60)");

        TokenPair enrolling = sessions.switchTenant(user.id(), token, "beta");
        clock.advance(Duration.ofHours(1));

        assertThat(enrolling.enrollOnly()).isTrue();
        assertRefused(() -> sessions.refresh(enrolling.refreshToken()), 401, "token-expired");
        TokenPair back = sessions.switchTenant(user.id(), enrolling.refreshToken(), "acme");
        assertThat(back.enrollOnly()).isFalse();
        assertRefused(() -> sessions.switchTenant(user.id(), back.refreshToken(), "beta"), 401, "token-expired");
    }

    @Test
    void aLoginThatWasCheckedBeforeThePasswordChangedStartsNoSession() {
        var proven = new ProvenUser(user, false, clock.instant());
        clock.advance(Duration.ofMillis(1));
        registry.database.execute(
                TransactionScope.accounts(),
                handle -> SessionRepository.endAll(handle, user.id(), null, clock.instant()));

        assertRefused(() -> sessions.start(proven, TestAccounts.REQUEST), 401, "unauthorized");
    }

    @Test
    void firstLoginsAtOnceMakeOneTenantAndLaterOnesNone() throws Exception {
        Set<String> made = ConcurrentHashMap.newKeySet();
        Sessions open = withSignUp((id, name, actor) -> {
            made.add(id);
            addTenant(id);
        });
        var stranger = new ProvenUser(accounts.user("stranger"), false, clock.instant());

        List<TokenPair> pairs = SampleRows.together(4, i -> (TokenPair) open.start(stranger, TestAccounts.REQUEST));

        assertThat(made).singleElement().asString().matches("team-[0-9a-f]{10}");
        assertThat(pairs)
                .allMatch(pair ->
                        made.contains(pair.member().tenantId()) && pair.role().equals("owner"));
        assertThat(registry.query("SELECT name FROM user_group WHERE tenant_id LIKE 'team-%'"))
                .containsExactly("Default");
        setStatus(made.iterator().next(), "deleted");
        assertRefused(() -> open.start(stranger, TestAccounts.REQUEST), 403, "forbidden");
    }

    @Test
    void aSignUpThatFailedHalfWayResumesWithTheSameTenant() {
        List<String> tried = new ArrayList<>();
        Sessions open = withSignUp((id, name, actor) -> {
            tried.add(id);
            addTenant(id);
            if (tried.size() == 1) {
                throw ApiException.unavailable("The answer was lost");
            }
        });
        var stranger = new ProvenUser(accounts.user("stranger"), false, clock.instant());

        assertRefused(() -> open.start(stranger, TestAccounts.REQUEST), 503, "service-unavailable");

        assertThat(((TokenPair) open.start(stranger, TestAccounts.REQUEST))
                        .member()
                        .tenantId())
                .isEqualTo(tried.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "Café Zoë & Co., cafe-zoe-co",
        "株式会社, team",
        "my agent shop, myagent-shop",
        "the agent, theagent",
        "--system--, system",
        "abcdefghijklmnopqrstuvw xyz, abcdefghijklmnopqrstuvw"
    })
    void theIdOfANewTenantIsItsNameAndARandomSuffix(String name, String prefix) {
        assertThat(SignUp.newTenantId(name)).matches(prefix + "-[0-9a-f]{10}").isNotEqualTo(SignUp.newTenantId(name));
    }

    private Sessions withSignUp(SignUpTenants tenants) {
        return new Sessions(
                registry.database,
                accounts.issuer,
                Optional.of(new SignUp(new UserTenants(registry.database), tenants)),
                clock);
    }

    private void addTenant(String id) {
        registry.tenants.save(SampleRows.tenant(id), null, Actor.OPERATOR);
    }

    private void setStatus(String tenant, String status) {
        registry.byHand("UPDATE agent_tenant SET status = '%s' WHERE tenant_id = '%s'".formatted(status, tenant));
    }

    private static void assertRefused(ThrowingCallable call, int status, String type) {
        assertThatThrownBy(call).isInstanceOfSatisfying(ApiException.class, error -> {
            assertThat(error.status()).as(error.json()).isEqualTo(status);
            assertThat(error.json()).contains("/" + type + "\"");
        });
    }
}
