package dev.tenure.registry.model;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;

/** Finds the tenant ids that model providers name, so that a new tenant inherits neither a provider nor an offer. */
public final class ModelProviderGrants {
    private static final String NAMED = """
            SELECT EXISTS (SELECT FROM model_provider WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM model_provider WHERE tenant_id = :platform AND status <> 'deleted'
                           AND spec -> 'offeredTo' @> to_jsonb(CAST(:tenant AS text)))
            """;

    private final Database database;

    public ModelProviderGrants(Database database) {
        this.database = database;
    }

    public boolean names(String tenantId) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(NAMED)
                        .bind("tenant", tenantId)
                        .bind("platform", ModelProviderId.PLATFORM)
                        .mapTo(Boolean.class)
                        .one());
    }
}
