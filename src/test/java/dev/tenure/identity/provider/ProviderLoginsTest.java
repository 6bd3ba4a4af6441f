package dev.tenure.identity.provider;

import static dev.tenure.identity.TestAccounts.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tenure.http.ApiException;
import dev.tenure.identity.account.Totp;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.identity.ProviderLoginRepository;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import dev.tenure.token.Permission;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProviderLoginsTest extends ProviderFixture {
    private static final String TOTP_SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    @Test
    void aUserIsIssuerAndSubjectWhateverTheAddressBecomes() {
        MemberId first = signIn(openSignUp, atProvider("owner", LOGIN)).member();

        assertThat(signIn(byInvitation, atProvider("owner", LOGIN, claims -> claims.claim("email", "new@example.com")))
                        .member())
                .isEqualTo(first);
        assertThat(registry.query("SELECT email FROM user_account")).containsExactly("owner@example.com");
    }

    @Test
    void anEqualAddressNeverLinks() {
        User known = accounts.member("owner", "acme", "owner");

        assertRefused(409, "then link", () -> signIn(openSignUp, atProvider("owner", LOGIN)));
        assertRefused(409, "then link", () -> signIn(byInvitation, atProvider("owner", LOGIN)));
        assertThat(signIn(openSignUp, atProvider("owner", LOGIN, claims -> claims.claim("email_verified", false)))
                        .member()
                        .id())
                .isNotEqualTo(known.id());
        assertThat(registry.query("SELECT email FROM user_account"))
                .containsExactlyInAnyOrder("owner@example.com", null);
    }

    @Test
    void strangersLeaveNoRowUnlessSignUpIsOpen() {
        assertRefused(403, "invitation", () -> signIn(byInvitation, atProvider("stranger", LOGIN)));
        assertRefused(403, "invitation", () -> signIn(byInvitation, withWallet(1, LOGIN)));
        assertRefused(403, "invitation", () -> signIn(openSignUp, withWallet(1, Purpose.login("unknown", false))));
        assertThat(rows("user_account") + rows("provider_login")).isZero();
    }

    @Test
    void anInvitationMakesAnAccountForItsOwnAddressOnly() {
        Purpose invited = invite("colleague");

        assertRefused(403, "invitation", () -> signIn(byInvitation, atProvider("stranger", invited)));
        assertThat(signIn(byInvitation, atProvider("colleague", invited))
                        .member()
                        .tenantId())
                .isEqualTo("acme");
    }

    @Test
    void anInvitationMakesOneAccountWithoutAnAddress() {
        Purpose invited = invite("colleague");

        assertThat(signIn(byInvitation, withWallet(1, invited)).member().tenantId())
                .isEqualTo("acme");
        assertRefused(403, "invitation", () -> signIn(byInvitation, withWallet(2, invited)));
    }

    @Test
    void firstLoginsAtOnceMakeOneAccount() throws Exception {
        List<Proof> proofs =
                Stream.generate(() -> atProvider("owner", LOGIN)).limit(4).toList();

        assertThat(Set.copyOf(SampleRows.together(
                        4, i -> signIn(openSignUp, proofs.get(i)).member())))
                .hasSize(1);
        assertThat(rows("user_account")).isOne();
    }

    @Test
    void aLoginWorksOnceEvenWhenSentTwiceAtOnce() throws Exception {
        Proof proof = withWallet(1, LOGIN);

        assertThat(SampleRows.together(4, i -> {
                    try {
                        return signIn(openSignUp, proof).role();
                    } catch (ApiException refused) {
                        return refused.getMessage();
                    }
                }))
                .containsOnlyOnce("owner")
                .containsOnly("owner", "This sign-in has been used; begin again");
    }

    @Test
    void aDisabledAccountGetsNoSession() {
        signIn(openSignUp, withWallet(1, LOGIN));
        registry.byHand("UPDATE user_account SET disabled_at = now()");

        assertRefused(403, "disabled", () -> signIn(openSignUp, withWallet(1, LOGIN)));
    }

    @Test
    void aUserWithTotpFinishesWithACodeOnce() {
        String cookie = loginThatNeedsACode();

        assertThat(rows("user_session")).isZero();
        assertRefused(401, "wrong", () -> openSignUp.finishWithCode(cookie, "wrong", null, REQUEST));
        assertThat(sessionOf(finish(cookie)).secondFactor()).isTrue();
        clock.advance(Duration.ofMinutes(1));
        assertRefused(401, "has been used", () -> finish(cookie));
    }

    @Test
    void theSecondFactorHasFiveAttemptsAndNeedsTheFirst() {
        String cookie = loginThatNeedsACode();
        for (int i = 0; i < ProviderLoginRepository.MAX_CODES_PER_LOGIN; i++) {
            assertRefused(401, "wrong", () -> openSignUp.finishWithCode(cookie, null, "wrong", REQUEST));
        }

        assertRefused(401, "too many wrong codes", () -> finish(cookie));
        assertRefused(401, "this browser", () -> finish(oidc.start("sso", LOGIN).cookie()));
    }

    @Test
    void aChangeOfCredentialsEndsALoginThatWaitsForItsCode() {
        String cookie = loginThatNeedsACode();
        clock.advance(Duration.ofSeconds(1));
        registry.byHand("UPDATE user_account SET sessions_ended_at = '%s'".formatted(clock.instant()));

        assertRefused(401, "just changed", () -> finish(cookie));
    }

    @Test
    void onlyALoginWithCredentialsStandsForAPassword() {
        long now = clock.instant().getEpochSecond();
        Session first = sessionOf(signIn(openSignUp, atProvider("owner", LOGIN)));
        Session silent = sessionOf(signIn(
                openSignUp, atProvider("owner", LOGIN, claims -> claims.claim("auth_time", now - 3600))));
        Session unknown = sessionOf(signIn(openSignUp, atProvider("owner", LOGIN)));
        Session fresh =
                sessionOf(signIn(openSignUp, atProvider("owner", LOGIN, claims -> claims.claim("auth_time", now))));

        assertRefused(401, "fresh: true", () -> reauthentication.require(silent, null, null));
        assertRefused(401, "fresh: true", () -> reauthentication.require(unknown, null, null));
        assertThatCode(() -> List.of(first, fresh).forEach(session -> reauthentication.require(session, null, null)))
                .doesNotThrowAnyException();
    }

    @Test
    void tooManyLoginsStopOnlyThatUserForAWhile() {
        signIn(openSignUp, withWallet(1, LOGIN));
        registry.byHand(
                "INSERT INTO provider_login (login_id, user_id, expires_at) SELECT gen_random_uuid(), user_id, expires_at FROM provider_login, generate_series(2, %d)"
                        .formatted(ProviderLoginRepository.MAX_LOGINS_PER_USER));

        assertRefused(429, "too often", () -> signIn(openSignUp, withWallet(1, LOGIN)));
        signIn(openSignUp, withWallet(2, LOGIN));
        clock.advance(Duration.ofMinutes(22));
        signIn(openSignUp, withWallet(1, LOGIN));
        assertThat(rows("provider_login")).isEqualTo(2);
    }

    @Test
    void accountsThatGetNoTenantAreBoundedAndExpire() {
        UUID finished = signIn(openSignUp, withWallet(1, LOGIN)).member().id();
        registry.byHand("""
                WITH made AS (INSERT INTO user_account (user_id, first_name, last_name)
                              SELECT gen_random_uuid(), '', '' FROM generate_series(1, %d) RETURNING user_id)
                INSERT INTO linked_identity (identity_id, user_id, issuer, subject, unfinished, linked_at)
                SELECT user_id, user_id, 'ethereum', user_id, true, '%s' FROM made
                """.formatted(
                IdentityRepository.MAX_UNFINISHED_ACCOUNTS, clock.instant().minusSeconds(1)));
        ProviderLogins full = withSignUp((id, name, actor) -> {
            throw ApiException.forbidden("No room");
        });

        assertRefused(403, "No room", () -> signIn(full, withWallet(2, LOGIN)));
        assertThat(rows("user_account")).isEqualTo(1 + IdentityRepository.MAX_UNFINISHED_ACCOUNTS);

        new ProviderCleanup(registry.database).deleteExpired(clock.instant().plus(Duration.ofDays(8)));
        assertThat(registry.query("SELECT user_id FROM user_account")).containsExactly(finished.toString());
        assertThat(rows("provider_login")).isZero();
    }

    private String loginThatNeedsACode() {
        UUID user = signIn(openSignUp, atProvider("owner", LOGIN)).member().id();
        registry.byHand("UPDATE user_account SET totp_secret = decode('%s', 'hex')"
                .formatted(HexFormat.of()
                        .formatHex(accounts.sealingKey.seal(TOTP_SECRET, user, "user_account.totp_secret"))));
        registry.byHand("DELETE FROM user_session");
        return ((ProviderLogins.CodeNeeded) openSignUp.signIn(atProvider("owner", LOGIN), REQUEST)).cookie();
    }

    private LoginResult.TokenPair finish(String cookie) {
        return (LoginResult.TokenPair)
                openSignUp.finishWithCode(cookie, Totp.code(TOTP_SECRET, clock.instant()), null, REQUEST);
    }

    private Purpose invite(String name) {
        SecretToken token = SecretToken.generate("");
        String permissions =
                Stream.of(Permission.values()).map(Permission::scope).collect(Collectors.joining(","));
        registry.byHand("""
        INSERT INTO invitation (invitation_id, tenant_id, email, role, token_hash, invited_by, inviter_permissions, created_at, expires_at)
        VALUES (gen_random_uuid(), 'acme', '%s@example.com', 'member', decode('%s', 'hex'), 'admin', '{%s}', now(), '2031-01-01')
        """.formatted(name, HexFormat.of().formatHex(token.hash()), permissions));
        return new Purpose(null, token, false);
    }
}
