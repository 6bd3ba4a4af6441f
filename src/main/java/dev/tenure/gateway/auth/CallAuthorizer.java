package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.ChangeFeed;
import dev.tenure.registry.lookup.GatewayQueries;
import dev.tenure.registry.lookup.TenantState;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Checks a call's API key, and that its agent and tenants are active. Cached rows cost no database query. */
public final class CallAuthorizer implements ChangeFeed.Listener {
    private static final Logger LOG = Logger.getLogger(CallAuthorizer.class);

    private final RowCache<String, ApiKey> keys;
    private final RowCache<AgentId, CachedAgent> agents;
    private final RowCache<String, TenantState> tenants;
    private final ScheduledExecutorService executor;
    private final Clock clock;

    public CallAuthorizer(
            GatewayQueries queries, @Nullable String sharedApiKey, ScheduledExecutorService executor, Clock clock) {
        this.keys = new RowCache<>(queries::apiKeys, key -> 0, executor);
        this.agents = new RowCache<>(
                ids -> queries.agents(ids).values().stream()
                        .collect(Collectors.toMap(AgentRow::id, row -> CachedAgent.of(row, sharedApiKey))),
                CachedAgent::bytes,
                executor);
        this.tenants = new RowCache<>(
                ids -> queries.tenants(ids, YearMonth.now(clock.withZone(ZoneOffset.UTC))), tenant -> 0, executor);
        this.executor = executor;
        this.clock = clock;
    }

    /** Fails with an {@link ApiException}. */
    public CompletableFuture<AuthorizedCall> authorize(@Nullable String credential, String agentId) {
        ApiKeySecret secret =
                credential == null ? null : ApiKeySecret.parse(credential).orElse(null);
        if (secret == null) {
            return CompletableFuture.failedFuture(invalidKey());
        }
        return keys.get(secret.id()).thenCompose(found -> {
            ApiKey key = found.filter(known -> known.accepts(secret, clock.instant()))
                    .orElseThrow(CallAuthorizer::invalidKey);
            if (!agentId.equals(key.agentId()) || !key.scopes().contains(KeyScope.INVOKE)) {
                throw ApiException.forbidden("This key may not run this agent");
            }
            return agents.get(key.agent())
                    .thenCombine(
                            tenantAndAncestors(key.agent().tenantId()),
                            (agent, tenantChain) -> requireActive(key, agent, tenantChain));
        });
    }

    /** Reloads all cached rows, in case a notification was lost. Returns whether the registry could be read. */
    public boolean refresh() {
        try {
            keys.refresh();
            tenants.refresh();
            agents.refresh();
            return true;
        } catch (RegistryUnavailableException e) {
            LOG.warnf("The cache was not refreshed, so calls use the cached rows: %s", e.getMessage());
            return false;
        }
    }

    @Override
    public void keyChanged(String id) {
        keys.invalidate(id);
    }

    @Override
    public void agentChanged(AgentId id) {
        agents.invalidate(id);
    }

    @Override
    public void tenantChanged(String id) {
        tenants.invalidate(id);
    }

    @Override
    public void reconnected() {
        var unused = CompletableFuture.supplyAsync(this::refresh, executor).exceptionally(failure -> {
            LOG.error("Refreshing the cache failed", failure);
            return false;
        });
    }

    /** Empty if the tenant has no row. An ancestor without a row is skipped: the tenant's own status covers that. */
    private CompletableFuture<List<TenantState>> tenantAndAncestors(String tenantId) {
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

    private static AuthorizedCall requireActive(
            ApiKey key, Optional<CachedAgent> found, List<TenantState> tenantChain) {
        CachedAgent agent = found.orElse(null);
        if (agent == null || tenantChain.isEmpty()) {
            // The key exists, but its agent's or tenant's row does not. The operator will recreate that row.
            throw CachedAgent.runtimeUnavailable();
        }
        if (agent.status() == RowStatus.DELETED || tenantChain.get(0).status() == RowStatus.DELETED) {
            throw new ApiException(404, "NOT_FOUND", "This agent has been deleted");
        }
        for (TenantState tenant : tenantChain) {
            if (tenant.status() != RowStatus.ACTIVE) {
                throw new ApiException(402, "TENANT_SUSPENDED", "This agent's tenant is suspended");
            }
        }
        if (agent.status() == RowStatus.SUSPENDED) {
            throw new ApiException(402, "AGENT_SUSPENDED", "This agent is suspended");
        }
        return new AuthorizedCall(key, agent, tenantChain);
    }

    private static ApiException invalidKey() {
        return new ApiException(
                401, "INVALID_API_KEY", "Send a valid key as Authorization: Bearer <key>, or as X-API-Key");
    }
}
