package dev.tenure.identity.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.ethereum.TestWallet;
import dev.tenure.identity.oidc.ScriptedIssuer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ChallengesTest extends ProviderFixture {
    @Test
    void aLoginThatOnlyBeginsWritesNothingAndAnotherReplicaFinishesIt() {
        String before = registry.writeMark();
        OidcChallenges.Started started = oidc.start("sso", LOGIN);
        wallets.start(new TestWallet(1).address(), 1, LOGIN);
        ScriptedIssuer.Callback back = issuer.authorize(started.authorizationUrl(), "owner", claims -> claims);

        assertThat(replica()
                        .verify("sso", started.cookie(), back.state(), back.code())
                        .user()
                        .subject())
                .isEqualTo("owner");
        assertThat(rows("provider_login")).isZero();
        assertThat(registry.writeMark()).isEqualTo(before);
    }

    @Test
    void theStateHoldsForOneBrowserAndProviderAndExpires() {
        OidcChallenges.Started started = oidc.start("sso", LOGIN);
        ScriptedIssuer.Callback back = issuer.authorize(started.authorizationUrl(), "owner", claims -> claims);
        String ofAWallet = wallets.start(new TestWallet(1).address(), 1, LOGIN).cookie();

        for (String cookie : Arrays.asList(
                null,
                "",
                "%",
                started.cookie().substring(4),
                ofAWallet,
                oidc.start("sso", LOGIN).cookie())) {
            assertRefused(401, "this browser", () -> oidc.verify("sso", cookie, back.state(), back.code()));
        }
        assertRefused(401, "this browser", () -> oidc.verify("other", started.cookie(), back.state(), back.code()));
        assertRefused(404, "identity provider", () -> oidc.start("unknown", LOGIN));
        clock.advance(BrowserState.LIFETIME);
        assertRefused(401, "10 minutes", () -> oidc.verify("sso", started.cookie(), back.state(), back.code()));
    }

    @Test
    void theNonceHoldsForOneBrowserAndExpires() {
        var wallet = new TestWallet(1);
        WalletChallenges.Started started = wallets.start(wallet.address(), 1, LOGIN);
        String signature = wallet.sign(started.message());
        String another = wallets.start(wallet.address(), 1, LOGIN).cookie();

        assertRefused(401, "nonce", () -> wallets.verify(another, started.message(), signature));
        assertRefused(
                404,
                "is off",
                () -> new WalletChallenges(false, PAGES, state, clock)
                        .verify(started.cookie(), started.message(), signature));
        clock.advance(BrowserState.LIFETIME);
        assertRefused(401, "10 minutes", () -> wallets.verify(started.cookie(), started.message(), signature));
    }

    @Test
    void aFreshLoginNeedsARecentAuthTime() {
        Purpose fresh = Purpose.login(null, true);
        long now = clock.instant().getEpochSecond();

        assertRefused(401, "does not confirm", () -> atProvider("owner", fresh));
        assertRefused(
                401,
                "does not confirm",
                () -> atProvider("owner", fresh, claims -> claims.claim("auth_time", now - 31)));
        assertThat(atProvider("owner", fresh, claims -> claims.claim("auth_time", now))
                        .fresh())
                .isTrue();
    }
}
