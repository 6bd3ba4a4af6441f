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
import org.jspecify.annotations.Nullable;

/** Finds and lists a tenant's agents for the admin API, newest first. Deleted agents are left out. */
public final class AgentQueries {
    private static final String FROM =
            "FROM agent_instance LEFT JOIN agent_failure USING (tenant_id, agent_instance_id) WHERE tenant_id = :tenant AND status <> 'deleted' ";

    private static final String COLUMNS = """
            *, EXISTS (SELECT FROM resource_note n
                       WHERE (n.kind, n.name, n.resource_uid) = ('AgentInstance', agent_instance_id, agent_instance.resource_uid)
                         AND n.managed_by_gitops) AS managed_by_gitops
            """;

    private static final String MATCHING = """
            AND (:projects = '*' OR project_id = ANY (string_to_array(:projects, ',')))
            AND (strpos(agent_instance_id, lower(:search)) > 0 OR strpos(lower(spec ->> 'displayName'), lower(:search)) > 0)
            """;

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

    public Page<StoredAgent> ofProject(String tenantId, String project, PageRequest request) {
        return page(
                FROM + "AND project_id = :project", tenantId, Map.of("tenant", tenantId, "project", project), request);
    }

    /** The agents with the text in their id or name, in any case. Null projects stands for all. */
    public Page<StoredAgent> matching(
            String tenantId, @Nullable Set<String> projects, String text, PageRequest request) {
        return page(
                FROM + MATCHING,
                tenantId,
                Map.of(
                        "tenant",
                        tenantId,
                        "projects",
                        projects == null ? "*" : String.join(",", projects),
                        "search",
                        text),
                request);
    }

    private Page<StoredAgent> page(String from, String tenantId, Map<String, String> values, PageRequest request) {
        return database.transaction(
                TransactionScope.reading(tenantId),
                handle -> request.counted(
                        handle,
                        COLUMNS,
                        from,
                        "created_at DESC, agent_instance_id",
                        values,
                        (row, context) -> new StoredAgent(
                                rows.read(row),
                                row.getObject("flow_id") != null,
                                row.getBoolean("managed_by_gitops"),
                                Timestamps.of(row, "created_at"),
                                Timestamps.of(row, "updated_at"),
                                LastFailureRepository.read(row))));
    }
}
