package dev.tenure.registry.key;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.db.TransactionScope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The agent or the tenant that a key belongs to.
 *
 * @param agentId null if the key belongs to the tenant itself
 */
public record KeyOwner(String tenantId, @Nullable String agentId) {
    /** The value of {@code agent_instance_id} in the row of a tenant's key. */
    private static final String NO_AGENT = "";

    public static KeyOwner of(AgentId agent) {
        return new KeyOwner(agent.tenantId(), agent.agentId());
    }

    public static KeyOwner ofTenant(String tenantId) {
        return new KeyOwner(tenantId, null);
    }

    public boolean isTenant() {
        return agentId == null;
    }

    /** The word for the owner in messages. */
    public String kind() {
        return isTenant() ? "tenant" : "agent";
    }

    static KeyOwner read(ResultSet row) throws SQLException {
        String agent = row.getString("agent_instance_id");
        return new KeyOwner(row.getString("tenant_id"), agent.equals(NO_AGENT) ? null : agent);
    }

    Map<String, String> bindings() {
        return Map.of("tenant", tenantId, "agent", agentId == null ? NO_AGENT : agentId);
    }

    /** Locks the owner against its deletion, and against other writers of its keys. */
    TransactionScope changing() {
        return agentId == null
                ? TransactionScope.changing(tenantId)
                : TransactionScope.changing(new AgentId(tenantId, agentId));
    }

    /** Also sees all rows, because a key's holder may be a member of another tenant. */
    TransactionScope changingWithHolder() {
        TransactionScope own = changing();
        return new TransactionScope(
                own.tenantId(),
                own.agentId(),
                TransactionScope.allTenants().acrossTenants(),
                own.locks(),
                own.timeout());
    }
}
