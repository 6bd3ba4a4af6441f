package dev.tenure.operator.reconcile;

import dev.tenure.crd.Tenant;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.TenantModel;
import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.routing.ProviderDefinition;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the operator remembers about one resource between passes. Only that resource's passes write it. After a restart
 * the operator rebuilds what it needs from the resource's status and registry row.
 */
public final class ResourceState {

    /** A version of a tenant that passed every check. Its ancestors are listed parent first. */
    public record TenantVersion(Tenant resource, TenantModel model, List<String> ancestors) {}

    /**
     * What a tenant's pass tells its agents.
     *
     * @param model what the tenant's fences were made from, or null if it is not set up
     * @param suspension why the tenant is suspended, or null
     * @param blocked whether the suspension applies to paused agents too
     */
    public record TenantSummary(
            @Nullable TenantModel model, @Nullable String suspension, boolean blocked) {}

    /** An agent's variables, and the keys of its dedicated runtime if it has one. */
    public record SecretValues(
            Map<String, String> variables, @Nullable RuntimeKeys keys) {
        @Override
        public String toString() {
            return "SecretValues" + variables.keySet();
        }
    }

    public record CachedSecrets(String agentVersion, Instant expires, SecretValues values) {}

    public record FailedRevision(String revision, String cause) {}

    public record RuntimeMove(String target, Instant drainedAt) {}

    /** Whether the resource has a place under the limits on tenants and agents. */
    public volatile boolean admitted;

    public volatile @Nullable TenantVersion lastGoodTenant;
    public volatile @Nullable TenantSummary tenantSummary;

    public volatile @Nullable AgentModel lastGoodAgent;
    public volatile @Nullable AgentModel lastReadyAgent;
    public volatile @Nullable FailedRevision failedRevision;
    public volatile @Nullable CachedSecrets secrets;
    public volatile @Nullable RuntimeMove move;

    /** The version of a model provider that its agents were last told about. */
    public volatile @Nullable ProviderDefinition servedProvider;

    volatile @Nullable Duration retryDelay;
}
