package dev.tenure.registry.model;

import dev.tenure.registry.db.Timestamps;
import dev.tenure.routing.ProviderHealth;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway's jobs last found out about a model provider.
 *
 * @param healthy null until the provider has been checked
 * @param problem why the check failed, in Tenure's own words
 * @param unlistedModels those that the provider offers and the spec lacks
 * @param missingModels those of the spec that the provider does not list
 */
public record ProviderCheck(
        @Nullable Boolean healthy,
        @Nullable String problem,
        double score,
        long latencyMs,
        @Nullable Instant checkedAt,
        List<String> unlistedModels,
        List<String> missingModels) {

    public static final ProviderCheck NONE = new ProviderCheck(null, null, 1, 0, null, List.of(), List.of());

    public boolean failed() {
        return Boolean.FALSE.equals(healthy);
    }

    /** The health as of the check, for those who do not see the gateway's calls. */
    public ProviderHealth health() {
        return new ProviderHealth(failed() ? 0 : score, latencyMs, false);
    }

    /** Reads from a query that has a LEFT JOIN with {@code model_provider_check}. */
    public static ProviderCheck read(ResultSet row) throws SQLException {
        if (row.getObject("score") == null) {
            return NONE;
        }
        return new ProviderCheck(
                row.getObject("healthy", Boolean.class),
                row.getString("problem"),
                row.getDouble("score"),
                row.getLong("latency_ms"),
                Timestamps.orNull(row, "checked_at"),
                List.of((String[]) row.getArray("unlisted_models").getArray()),
                List.of((String[]) row.getArray("missing_models").getArray()));
    }
}
