package dev.tenure.registry.job;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.routing.ProviderHealth;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** Writes what the gateway finds out about model providers. Every method may throw {@link RegistryUnavailableException}. */
public final class ProviderCheckRepository {
    /**
     * A provider that may be checked.
     *
     * @param tree the root of its owner's tree
     * @param changed whether it is new, or has a new spec or key. Only one caller is told so for each change
     */
    public record Target(ModelProviderId id, String version, String tree, boolean changed) {}

    /** The result of a health check. The problem is null if the provider is healthy. */
    public record Health(@Nullable String problem, ProviderHealth live, Instant checkedAt) {}

    public record Models(List<String> unlisted, List<String> missing) {
        public static final Models NONE = new Models(List.of(), List.of());
    }

    private static final String OF_OWNER = "(CAST(:owner AS text) IS NULL OR tenant_id = :owner)";

    private static final String CHECKABLE = """
            WITH checkable AS (
                SELECT tenant_id, model_provider_id, resource_uid,
                    encode(sha256(convert_to(resource_uid || CAST(spec AS text), 'UTF8') || coalesce(sealed_key, '')), 'hex')
                        AS provider_version
                FROM model_provider p
                WHERE status = 'active' AND NOT spec @> '{"healthCheck": false}' AND NOT spec @> '{"suspended": true}'
                  AND NOT EXISTS (SELECT FROM agent_tenant t WHERE t.tenant_id = p.tenant_id AND t.status <> 'active')
                  AND
            """ + OF_OWNER + ")";

    private static final String CLEAR = CHECKABLE + """
            DELETE FROM model_provider_check
            WHERE provider_version IS NOT NULL AND (tenant_id, model_provider_id, resource_uid) NOT IN (
                SELECT tenant_id, model_provider_id, resource_uid FROM checkable) AND
            """ + OF_OWNER;

    /** ON CONFLICT locks a row even if it changes nothing, so unchanged providers are left out before it. */
    private static final String CLAIM = CHECKABLE + """
            , claimed AS (
                INSERT INTO model_provider_check AS c (tenant_id, model_provider_id, resource_uid, provider_version)
                SELECT * FROM checkable
                WHERE (tenant_id, model_provider_id, provider_version) NOT IN (
                    SELECT tenant_id, model_provider_id, coalesce(provider_version, '') FROM model_provider_check)
                ORDER BY tenant_id, model_provider_id
                ON CONFLICT (tenant_id, model_provider_id) DO UPDATE
                SET provider_version = excluded.provider_version, resource_uid = excluded.resource_uid
                WHERE c.provider_version IS DISTINCT FROM excluded.provider_version
                RETURNING tenant_id, model_provider_id, true AS changed)
            SELECT tenant_id, model_provider_id, provider_version, changed,
                coalesce((SELECT ancestor_id FROM tenant_closures WHERE descendant_id = checkable.tenant_id
                          ORDER BY depth DESC LIMIT 1), tenant_id) AS tree
            FROM checkable LEFT JOIN claimed USING (tenant_id, model_provider_id)
            """;

    /** A slow answer about an earlier spec or key must not replace the result for the present one. */
    private static final String SAVE = """
            UPDATE model_provider_check SET %s
            WHERE tenant_id = :tenant AND model_provider_id = :name AND provider_version = :version
            """;

    private final Database database;

    public ProviderCheckRepository(Database database) {
        this.database = database;
    }

    /**
     * Removes the results of providers that are not checked any more, and returns the others. It writes nothing if no
     * provider has changed.
     *
     * @param owner null for all owners
     */
    public Map<ModelProviderId, Target> claim(@Nullable String owner) {
        String ownerId = SqlValues.textOrNull(owner);
        return database.transaction(TransactionScope.allTenants(), handle -> {
            handle.createUpdate(CLEAR).bind("owner", ownerId).execute();
            return handle.createQuery(CLAIM)
                    .bind("owner", ownerId)
                    .map((row, context) -> new Target(
                            new ModelProviderId(row.getString("tenant_id"), row.getString("model_provider_id")),
                            row.getString("provider_version"),
                            row.getString("tree"),
                            row.getBoolean("changed")))
                    .collect(Collectors.toMap(Target::id, target -> target));
        });
    }

    /** A null part keeps its stored value. */
    public void save(Target target, @Nullable Health health, @Nullable Models models) {
        database.execute(TransactionScope.allTenants(), handle -> {
            if (health != null) {
                update(
                                handle,
                                target,
                                "healthy = :healthy, problem = :problem, score = :score, latency_ms = :latency, checked_at = :at")
                        .bind("healthy", health.problem() == null)
                        .bind("problem", health.problem())
                        .bind("score", health.live().score())
                        .bind("latency", health.live().latencyMs())
                        .bind("at", health.checkedAt())
                        .execute();
            }
            if (models != null) {
                update(
                                handle,
                                target,
                                "unlisted_models = CAST(:unlisted AS text[]), missing_models = CAST(:missing AS text[])")
                        .bind("unlisted", new SqlArrays<>(models.unlisted()).text(SqlValues::text))
                        .bind("missing", new SqlArrays<>(models.missing()).text(SqlValues::text))
                        .execute();
            }
        });
    }

    private static Update update(Handle handle, Target target, String assignments) {
        return handle.createUpdate(SAVE.formatted(assignments))
                .bind("tenant", target.id().tenantId())
                .bind("name", target.id().name())
                .bind("version", target.version());
    }
}
