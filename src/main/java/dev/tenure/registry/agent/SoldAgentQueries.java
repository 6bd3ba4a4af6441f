package dev.tenure.registry.agent;

import dev.tenure.registry.RowStatus;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The agents whose offering names a provider. The queries read no column that holds a buyer's data. */
public final class SoldAgentQueries {
    public record Counts(long agents, long stalledAgents, long buyers) {
        public static final Counts NONE = new Counts(0, 0, 0);
    }

    /** It has no message of a stall, because that can quote the buyer's spec. */
    public record SoldAgent(
            String id,
            String buyerId,
            String buyerName,
            String offering,
            @Nullable String offeringVersion,
            RowStatus status,
            boolean ready,
            @Nullable String stalledReason,
            Instant createdAt) {}

    private static final String COUNTS = """
            SELECT offering_id, count(*) AS agents, count(stall) AS stalled, count(DISTINCT tenant_id) AS buyers
            FROM agent_instance WHERE provider_id = :provider AND offering_id IS NOT NULL AND status <> 'deleted'
            GROUP BY 1
            """;

    private static final String COLUMNS = """
            agent_instance_id, tenant_id, offering_id, offering_version, status, created_at,
            flow_id IS NOT NULL AND status = 'active' AS ready, stall ->> 'reason' AS reason,
            coalesce((SELECT display_name FROM agent_tenant t WHERE t.tenant_id = a.tenant_id), tenant_id) AS buyer
            """;

    private static final String FROM =
            "FROM agent_instance a WHERE provider_id = :provider AND offering_id IS NOT NULL AND status <> 'deleted'";

    private final Database database;

    public SoldAgentQueries(Database database) {
        this.database = database;
    }

    /** By the offering's id. */
    public Map<String, Counts> counts(String providerId) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(COUNTS)
                        .bind("provider", providerId)
                        .map((row, context) -> Map.entry(
                                row.getString("offering_id"),
                                new Counts(row.getLong("agents"), row.getLong("stalled"), row.getLong("buyers"))))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** Newest first. */
    public Page<SoldAgent> list(String providerId, @Nullable String offering, PageRequest request) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.counted(
                        handle,
                        COLUMNS,
                        offering == null ? FROM : FROM + " AND offering_id = :offering",
                        "created_at DESC, agent_instance_id",
                        Map.of("provider", providerId, "offering", Objects.requireNonNullElse(offering, "")),
                        (row, context) -> new SoldAgent(
                                row.getString("agent_instance_id"),
                                row.getString("tenant_id"),
                                row.getString("buyer"),
                                row.getString("offering_id"),
                                row.getString("offering_version"),
                                RowStatus.read(row),
                                row.getBoolean("ready"),
                                row.getString("reason"),
                                Timestamps.of(row, "created_at"))));
    }
}
