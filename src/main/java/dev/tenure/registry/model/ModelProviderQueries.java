package dev.tenure.registry.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.routing.ProviderDefinition;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Reads model providers with their last checks. Every method may throw {@link RegistryUnavailableException}. */
public final class ModelProviderQueries {
    private static final String SELECT = """
            SELECT p.*, healthy, problem, score, latency_ms, checked_at, unlisted_models, missing_models
            FROM model_provider p LEFT JOIN model_provider_check USING (tenant_id, model_provider_id, resource_uid)
            WHERE status <> 'deleted'
            """;

    private final Database database;
    private final @Nullable MasterKey masterKey;

    /** @param masterKey null leaves the providers' keys out */
    public ModelProviderQueries(Database database, @Nullable MasterKey masterKey) {
        this.database = database;
        this.masterKey = masterKey;
    }

    /** The providers of each owner, by name. {@link ModelProviderId#PLATFORM} is an owner too. */
    public Map<String, List<StoredProvider>> ofOwners(Collection<String> owners) {
        Map<String, List<StoredProvider>> byOwner = new HashMap<>();
        owners.forEach(owner -> byOwner.put(owner, new ArrayList<>()));
        list(handle -> handle.createQuery(
                                SELECT + "AND tenant_id = ANY (CAST(:owners AS text[])) ORDER BY model_provider_id")
                        .bind("owners", new SqlArrays<>(owners).text(SqlValues::text)))
                .forEach(provider ->
                        requireNonNull(byOwner.get(provider.id().tenantId())).add(provider));
        return byOwner;
    }

    public List<StoredProvider> all() {
        return list(handle -> handle.createQuery(SELECT + "ORDER BY tenant_id, model_provider_id"));
    }

    private List<StoredProvider> list(Function<Handle, Query> query) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> query.apply(handle).map((row, context) -> read(row)).list().stream()
                        .flatMap(Optional::stream)
                        .toList());
    }

    /** Empty for a row that was damaged by hand, so that it does not fail the others. The operator repairs it. */
    private Optional<StoredProvider> read(ResultSet row) throws SQLException {
        var id = new ModelProviderId(row.getString("tenant_id"), row.getString("model_provider_id"));
        JsonNode stored = SqlValues.parse(row.getString("spec"));
        ProviderDefinition definition = SqlValues.typed(stored, ModelProviderSpec.class)
                .filter(spec -> spec.models().stream().allMatch(model -> model.name() != null && model.price() != null))
                .map(spec -> new ProviderDefinition(id.name(), spec))
                .orElse(null);
        if (definition == null || !ModelProviderId.of(definition).equals(id)) {
            return Optional.empty();
        }
        byte[] sealed = row.getBytes("sealed_key");
        String apiKey = sealed == null || masterKey == null
                ? null
                : id.open(sealed, stored, masterKey).orElse(null);
        boolean unreadable = sealed != null && masterKey != null && apiKey == null;
        return Optional.of(new StoredProvider(
                definition,
                row.getString("resource_uid"),
                Timestamps.of(row, "created_at"),
                apiKey,
                unreadable,
                ProviderCheck.read(row)));
    }
}
