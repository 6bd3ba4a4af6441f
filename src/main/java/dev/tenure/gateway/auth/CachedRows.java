package dev.tenure.gateway.auth;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.lookup.AgentSummary;
import dev.tenure.registry.lookup.GatewayQueries;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.tenant.TenantRow;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The gateway's cache of keys, tenants and agents. A lookup costs no database query once its row is here. */
public final class CachedRows {
    private static final int BYTES_PER_LISTED_AGENT = 512;

    final RowCache<String, ApiKey> keys;
    final RowCache<AgentId, CachedAgent> agents;
    final RowCache<String, List<AgentSummary>> runnableAgents;
    final RowCache<UUID, String> organizations;
    final RowCache<String, Boolean> listedOrigins;
    private final RowCache<String, TenantState> tenants;

    public CachedRows(
            GatewayQueries queries, @Nullable String sharedApiKey, ScheduledExecutorService executor, Clock clock) {
        keys = new RowCache<>(queries::apiKeys, key -> 0, executor);
        agents = new RowCache<>(
                ids -> queries.agents(ids).values().stream()
                        .collect(Collectors.toMap(AgentRow::id, row -> CachedAgent.of(row, sharedApiKey))),
                CachedAgent::bytes,
                executor);
        runnableAgents =
                new RowCache<>(queries::runnableAgents, list -> list.size() * BYTES_PER_LISTED_AGENT, executor);
        organizations = new RowCache<>(queries::tenantsOfOrganizations, tenant -> 0, executor);
        listedOrigins = new RowCache<>(queries::listedOrigins, listed -> 0, executor);
        tenants = new RowCache<>(
                ids -> queries.tenants(ids, YearMonth.now(clock.withZone(ZoneOffset.UTC))), tenant -> 0, executor);
    }

    /** Reloads the rows that calls need, and drops the others. Throws {@link RegistryUnavailableException}. */
    public void refresh() {
        keys.refresh();
        tenants.refresh();
        agents.refresh();
        organizations.refresh();
        // Anyone can make up origins, and reloading them all would make that expensive.
        listedOrigins.invalidateAll();
        runnableAgents.invalidateAll();
    }

    public void keyChanged(String id) {
        keys.invalidate(id);
    }

    public void agentChanged(AgentId id) {
        agents.invalidate(id);
        runnableAgents.invalidate(id.tenantId());
    }

    public void tenantChanged(String id) {
        tenants.invalidate(id);
        organizations.invalidate(TenantRow.organizationIdOf(id));
        listedOrigins.invalidateAll();
    }

    /** Empty if the tenant has no row. An ancestor without a row is skipped: the tenant's own status covers that. */
    CompletableFuture<List<TenantState>> tenantAndAncestors(String tenantId) {
        return tenants.get(tenantId).thenCompose(tenant -> {
            List<TenantState> tenantChain = new ArrayList<>(4);
            tenant.ifPresent(tenantChain::add);
            CompletableFuture<List<TenantState>> all = CompletableFuture.completedFuture(tenantChain);
            for (String ancestorId : tenant.map(TenantState::ancestors).orElse(List.of())) {
                all = all.thenCombine(tenants.get(ancestorId), (found, ancestor) -> {
                    ancestor.ifPresent(found::add);
                    return found;
                });
            }
            return all;
        });
    }

    /** Whether the text could be the id of a tenant or an agent. Other texts are not looked up. */
    static boolean isId(String text) {
        boolean valid = !text.isEmpty() && text.length() <= 63;
        for (int i = 0; valid && i < text.length(); i++) {
            char c = text.charAt(i);
            valid = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-';
        }
        return valid;
    }
}
