package dev.tenure.admin.signin;

import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.session.AccessTokenIssuer;
import dev.tenure.identity.session.Sessions;
import dev.tenure.identity.session.SignUp;
import dev.tenure.identity.session.SignUpTenants;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** Makes the beans of sessions. Each is made on first use, so they need no setting while sign-in is off. */
final class SessionBeans {

    @Produces
    @Singleton
    AccessTokenIssuer issuer(Database database, Clock clock) {
        return new AccessTokenIssuer(settings().signingKey(), new SigningKeyRepository(database), clock);
    }

    @Produces
    @Singleton
    Sessions sessions(Database database, AccessTokenIssuer issuer, Provider<SignUpTenants> tenants, Clock clock) {
        Optional<SignUp> signUp = settings().isSignUpOpen()
                ? Optional.of(new SignUp(new UserTenants(database), tenants.get()))
                : Optional.empty();
        return new Sessions(database, issuer, signUp, clock);
    }

    @Produces
    @Singleton
    SealingKey sealingKey() {
        return settings().sealingKey();
    }

    @Produces
    @Singleton
    MailWriter mailWriter(SealingKey key) {
        return new MailWriter(settings().pagesUrl(), key);
    }

    private static SignInSettings settings() {
        return Settings.read(SignInSettings.class);
    }
}
