package dev.tenure.registry.agent;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.usage.LastFailureRepository;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds and lists a tenant's agents for the admin API, newest first. Deleted agents are left out. */
public final class AgentQueries {
    private static final String FROM =
            "FROM agent_instance LEFT JOIN agent_failure USING (tenant_id, agent_instance_id) WHERE tenant_id = :tenant AND status <> 'deleted' ";

    private final Database database;
    private final AgentRepository rows;

    public AgentQueries(Database database) {
        this.database = database;
        this.rows = AgentRepository.withoutSecrets(database);
    }

    public Optional<StoredAgent> find(AgentId id) {
        return page(FROM + "AND agent_instance_id = :agent", id.tenantId(), id.bindings(), new PageRequest(1, 1))
                .data()
                .stream()
                .findFirst();
    }

    public Page<StoredAgent> ofTenant(String tenantId, PageRequest request) {
        return page(FROM, tenantId, Map.of("tenant", tenantId), request);
    }

    public Page<StoredAgent> ofProject(String tenantId, String project, PageRequest request) {
        return page(
                FROM + "AND project_id = :project", tenantId, Map.of("tenant", tenantId, "project", project), request);
    }

    public Page<StoredAgent> ofProjects(String tenantId, Set<String> projects, PageRequest request) {
        return page(
                FROM + "AND project_id = ANY (string_to_array(:projects, ','))",
                tenantId,
                Map.of("tenant", tenantId, "projects", String.join(",", projects)),
                request);
    }

    private Page<StoredAgent> page(String from, String tenantId, Map<String, String> values, PageRequest request) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> request.counted(
                        handle,
                        "*",
                        from,
                        "created_at DESC, agent_instance_id",
                        values,
                        (row, context) -> new StoredAgent(
                                rows.read(row),
                                row.getObject("flow_id") != null,
                                Timestamps.of(row, "created_at"),
                                Timestamps.of(row, "updated_at"),
                                LastFailureRepository.read(row))));
    }
}
