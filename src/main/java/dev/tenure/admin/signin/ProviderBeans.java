package dev.tenure.admin.signin;

import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.account.SecondFactor;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.provider.BrowserState;
import dev.tenure.identity.provider.IdentityLinks;
import dev.tenure.identity.provider.OidcChallenges;
import dev.tenure.identity.provider.ProviderLogins;
import dev.tenure.identity.provider.WalletChallenges;
import dev.tenure.identity.session.Sessions;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.settings.IdentityProviderSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Makes the beans of identity providers, each on first use. */
final class ProviderBeans {
    @Produces
    @Singleton
    IdentityProviderSettings providers() {
        return IdentityProviderSettings.read(System.getenv());
    }

    @Produces
    @Singleton
    BrowserState browserState(SealingKey key, Clock clock) {
        return new BrowserState(key, clock);
    }

    @Produces
    @Singleton
    OidcChallenges oidc(IdentityProviderSettings providers, BrowserState state, Clock clock) {
        return new OidcChallenges(providers.oidc(), settings().pagesUrl(), state, clock);
    }

    @Produces
    @Singleton
    WalletChallenges wallets(IdentityProviderSettings providers, BrowserState state, Clock clock) {
        return new WalletChallenges(providers.ethereum(), settings().pagesUrl(), state, clock);
    }

    @Produces
    @Singleton
    ProviderLogins logins(
            Database database,
            Sessions sessions,
            SecondFactor secondFactor,
            Invitations invitations,
            BrowserState state,
            Clock clock) {
        return new ProviderLogins(
                database, sessions, secondFactor, invitations, state, settings().isSignUpOpen(), clock);
    }

    @Produces
    @Singleton
    IdentityLinks links(
            Database database,
            Reauthentication reauthentication,
            IdentityProviderSettings providers,
            MailWriter mail,
            Clock clock) {
        return new IdentityLinks(database, reauthentication, providers, mail, clock);
    }

    private static SignInSettings settings() {
        return Settings.read(SignInSettings.class);
    }
}
