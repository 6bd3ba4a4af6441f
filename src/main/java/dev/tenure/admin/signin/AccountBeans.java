package dev.tenure.admin.signin;

import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.account.SecondFactor;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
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
}
