package dev.tenure.registry.lookup;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.Optional;

/**
 * Tells the other gateway replicas that a model provider has failed. It travels as a PostgreSQL notification, so
 * replicas share cooldowns without Redis.
 *
 * @param tree the root of the tenants whose call failed
 * @param checkFailed whether the provider's last health check failed too
 */
public record FailureNotice(
        String replica, String providerUid, String tree, int retryAfterSeconds, boolean checkFailed) {
    static final String CHANNEL = "tenure_provider_failures";

    /** Throws {@link RegistryUnavailableException}. */
    public void send(Database database) {
        database.execute(
                TransactionScope.reading(tree),
                handle -> handle.createUpdate("SELECT pg_notify(:channel, :notice)")
                        .bind("channel", CHANNEL)
                        .bind("notice", SqlValues.write(this))
                        .execute());
    }

    static Optional<FailureNotice> parse(String payload) {
        return SqlValues.typed(SqlValues.parse(payload), FailureNotice.class);
    }
}
