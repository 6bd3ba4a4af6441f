package dev.tenure.identity.provider;

import dev.tenure.identity.task.Cleanup;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.identity.ProviderLoginRepository;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Deletes expired logins, and the accounts whose first login never led to a tenant. */
@Singleton
final class ProviderCleanup implements Cleanup {
    private static final Duration UNFINISHED_ACCOUNT_LIFETIME = Duration.ofDays(7);

    private final Database database;

    ProviderCleanup(Database database) {
        this.database = database;
    }

    @Override
    public void deleteExpired(Instant now) {
        new ProviderLoginRepository(database).deleteExpired(now);
        new IdentityRepository(database).deleteUnfinished(now.minus(UNFINISHED_ACCOUNT_LIFETIME));
    }
}
