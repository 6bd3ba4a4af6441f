package dev.tenure.admin.signin;

import dev.tenure.identity.account.AccountCleanup;
import dev.tenure.identity.account.AccountEraser;
import dev.tenure.identity.account.CredentialChanges;
import dev.tenure.identity.account.PasswordLogin;
import dev.tenure.identity.account.PasswordResets;
import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.account.Registrations;
import dev.tenure.identity.account.SecondFactor;
import dev.tenure.identity.account.TotpChanges;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.identity.task.Cleanup;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;

/** Makes the beans of accounts. Each is made on first use, so they need no setting while sign-in is off. */
final class AccountBeans {
    @Produces
    @Singleton
    PasswordHasher passwordHasher() {
        return new PasswordHasher();
    }

    @Produces
    @Singleton
    SecondFactor secondFactor(Database database, SealingKey key, Clock clock) {
        return new SecondFactor(database, key, clock);
    }

    @Produces
    @Singleton
    Reauthentication reauthentication(
            Database database, PasswordHasher hasher, SecondFactor secondFactor, Clock clock) {
        return new Reauthentication(database, hasher, secondFactor, clock);
    }

    @Produces
    @Singleton
    Registrations registrations(
            Database database, PasswordHasher hasher, MailWriter mail, Invitations invitations, Clock clock) {
        return new Registrations(
                database,
                hasher,
                mail,
                invitations,
                Settings.read(SignInSettings.class).isSignUpOpen(),
                clock);
    }

    @Produces
    @Singleton
    PasswordLogin passwordLogin(Database database, PasswordHasher hasher, SecondFactor secondFactor, Clock clock) {
        return new PasswordLogin(database, hasher, secondFactor, clock);
    }

    @Produces
    @Singleton
    PasswordResets passwordResets(
            Database database, PasswordHasher hasher, SecondFactor secondFactor, MailWriter mail, Clock clock) {
        return new PasswordResets(database, hasher, secondFactor, mail, clock);
    }

    @Produces
    @Singleton
    CredentialChanges credentialChanges(
            Database database, PasswordHasher hasher, Reauthentication reauthentication, MailWriter mail, Clock clock) {
        return new CredentialChanges(database, hasher, reauthentication, mail, clock);
    }

    @Produces
    @Singleton
    TotpChanges totpChanges(
            Database database, SealingKey key, Reauthentication reauthentication, MailWriter mail, Clock clock) {
        return new TotpChanges(database, key, reauthentication, mail, clock);
    }

    @Produces
    @Singleton
    AccountEraser accountEraser(Database database, Reauthentication reauthentication, MailWriter mail) {
        return new AccountEraser(database, reauthentication, mail);
    }

    @Produces
    @Singleton
    Cleanup accountCleanup(Database database, SealingKey key, Clock clock) {
        return new AccountCleanup(database, key, clock);
    }
}
