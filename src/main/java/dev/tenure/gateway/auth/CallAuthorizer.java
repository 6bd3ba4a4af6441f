package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.GatewayQueries;
import dev.tenure.registry.lookup.TenantState;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks a call's API key, and that its agent and tenants are active. Cached rows cost no database query. */
public final class CallAuthorizer {

    private final RowCache<String, ApiKey> keys;
    private final RowCache<AgentId, CachedAgent> agents;
    private final RowCache<String, TenantState> tenants;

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

        this.clock = clock;
    }

    /** Checks the credential alone. This and the other checks fail with an {@link ApiException}. */
    public CompletableFuture<Caller> authenticate(@Nullable String credential) {
        ApiKeySecret secret =
                credential == null ? null : ApiKeySecret.parse(credential).orElse(null);
        if (secret == null) {
            return CompletableFuture.failedFuture(invalidKey());
        }
        return keys.get(secret.id()).thenCompose(found -> {
            ApiKey key = found.filter(known -> known.accepts(secret, clock.instant()))
                    .orElseThrow(CallAuthorizer::invalidKey);
            return tenantAndAncestors(key.tenantId()).thenApply(tenantChain -> new Caller(key, tenantChain));
        });
    }

    public CompletableFuture<AuthorizedCall> authorizeRun(Caller caller, String agentId) {
        if (!agentId.equals(caller.key().agentId()) || !caller.has(KeyScope.INVOKE)) {
            return CompletableFuture.failedFuture(ApiException.forbidden("This key may not run this agent"));
        }
        return activeAgent(caller, agentId).thenApply(agent -> new AuthorizedCall(caller, agent));
    }

    public CompletableFuture<ModelCaller> authorizeModels(Caller caller) {
        if (!caller.has(KeyScope.INFERENCE)) {
            return CompletableFuture.failedFuture(ApiException.forbidden("This key does not have the scope inference"));
        }
        String agentId = caller.key().agentId();
        return agentId == null
                ? CompletableFuture.completedFuture(caller)
                        .thenApply(tenant -> new ModelCaller(requireActive(tenant), null))
                : activeAgent(caller, agentId).thenApply(agent -> new ModelCaller(caller, agent));
    }

    /** Checks a model call of a run against today's rows, so that a suspension or a new limit holds at once. */
    public CompletableFuture<ModelCaller> authorizeModels(AuthorizedCall run) {
        return tenantAndAncestors(run.caller().tenantId()).thenCompose(tenantChain -> {
            Caller caller = new Caller(run.caller().key(), tenantChain);
            return activeAgent(caller, run.agent().id().agentId()).thenApply(agent -> new ModelCaller(caller, agent));
        });
    }

    /** Reloads all cached rows. Throws {@link RegistryUnavailableException}. */
    public void refresh() {
        keys.refresh();
        tenants.refresh();
        agents.refresh();
    }

    public void keyChanged(String id) {
        keys.invalidate(id);
    }

    public void agentChanged(AgentId id) {
        agents.invalidate(id);
    }

    public void tenantChanged(String id) {
        tenants.invalidate(id);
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

    private CompletableFuture<CachedAgent> activeAgent(Caller caller, String agentId) {
        return agents.get(new AgentId(caller.key().tenantId(), agentId)).thenApply(found -> {
            if (found.isEmpty() || caller.tenantChain().isEmpty()) {
                // The key exists, but its agent's or tenant's row does not. The operator will recreate that row.
                throw CachedAgent.runtimeUnavailable();
            }
            CachedAgent agent = found.get();
            if (agent.status() == RowStatus.DELETED
                    || caller.tenantChain().get(0).status() == RowStatus.DELETED) {
                throw new ApiException(404, "NOT_FOUND", "This agent has been deleted");
            }
            requireActive(caller);
            if (agent.status() == RowStatus.SUSPENDED) {
                throw new ApiException(402, "AGENT_SUSPENDED", "This agent is suspended");
            }
            return agent;
        });
    }

    private static Caller requireActive(Caller caller) {
        if (caller.tenantChain().isEmpty()) {
            throw ApiException.unavailable("The tenant is not ready; try again shortly");
        }
        if (caller.tenantChain().get(0).status() == RowStatus.DELETED) {
            throw new ApiException(404, "NOT_FOUND", "This tenant has been deleted");
        }
        for (TenantState tenant : caller.tenantChain()) {
            if (tenant.status() != RowStatus.ACTIVE) {
                throw new ApiException(402, "TENANT_SUSPENDED", "The tenant is suspended");
            }
        }
        return caller;
    }

    private static ApiException invalidKey() {
        return new ApiException(
                401, "INVALID_API_KEY", "Send a valid key as Authorization: Bearer <key>, or as X-API-Key");
    }
}
