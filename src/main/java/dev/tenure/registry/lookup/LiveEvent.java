package dev.tenure.registry.lookup;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A committed change that clients may be told of. Triggers send it as a PostgreSQL notification.
 *
 * @param tenant empty for the platform's own model providers, and the findings about them
 */
public record LiveEvent(String type, String tenant, Data data) {
    static final String CHANNEL = "tenure_events";

    private static final Map<String, Class<? extends Data>> TYPES = Map.of(
            "tenant.updated", TenantUpdated.class,
            "agent.updated", AgentUpdated.class,
            "usage.updated", UsageUpdated.class,
            "modelProvider.health", HealthChanged.class,
            "routing.optimized", RoutingOptimized.class,
            "security.finding", FindingAdded.class);

    /** Clients see these fields by their names. */
    public sealed interface Data {}

    public record TenantUpdated(RowStatus status) implements Data {}

    public record AgentUpdated(
            String agentId,
            String project,
            RowStatus status,
            boolean ready,
            @Nullable String stalled) implements Data {}

    public record UsageUpdated() implements Data {}

    public record HealthChanged(String modelProvider, boolean healthy) implements Data {}

    public record RoutingOptimized(String model, String modelProvider, String reason) implements Data {}

    public record FindingAdded(
            String kind, String subject, @Nullable String agentId, String message, String foundAt) implements Data {}

    /** Empty for an event that was too long to send, or that only a later release knows. */
    static Optional<LiveEvent> parse(String payload) {
        JsonNode json = SqlValues.parse(payload);
        String type = json.path("type").asText();
        return Optional.ofNullable(TYPES.get(type))
                .flatMap(shape -> SqlValues.typed(json.path("data"), shape))
                .map(data -> new LiveEvent(type, json.path("tenant").asText(), data));
    }
}
