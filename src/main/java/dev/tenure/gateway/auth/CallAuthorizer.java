package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.AgentSummary;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Checks what a caller may reach, and that it is active. Each check fails with an {@link ApiException}. */
public final class CallAuthorizer {
    private final CachedRows rows;
    private final MemberResolver members;

    public CallAuthorizer(CachedRows rows, MemberResolver members) {
        this.members = members;
        this.rows = rows;
    }

    /** An agent of another tenant is as unknown as one that does not exist. */
    public CompletableFuture<AuthorizedCall> authorize(Caller caller, String agentId, KeyScope scope) {
        return CompletableFuture.completedFuture(caller).thenCompose(known -> {
            caller.require(scope);
            if (caller.ownAgentId() != null && !agentId.equals(caller.ownAgentId())) {
                throw notThisKey();
            } else if (!CachedRows.isId(agentId)) {
                throw ApiException.notFound("agent");
            }
            return activeAgent(caller, agentId).thenApply(agent -> new AuthorizedCall(caller, agent));
        });
    }

    /** The agents that the caller can run now, by id. */
    public CompletableFuture<List<AgentSummary>> runnableAgents(Caller caller) {
        return rows.runnableAgents.get(caller.tenantId()).thenApply(agents -> {
            caller.requireActive();
            return agents.orElse(List.of()).stream()
                    .filter(agent -> caller.reaches(agent.id(), agent.projectId()))
                    .toList();
        });
    }

    public CompletableFuture<ModelCaller> authorizeModels(Caller caller) {
        return CompletableFuture.completedFuture(caller).thenCompose(known -> {
            caller.require(KeyScope.INFERENCE);
            String agentId = caller.ownAgentId();
            return agentId == null
                    ? CompletableFuture.completedFuture(new ModelCaller(caller.requireActive(), null))
                    : activeAgent(caller, agentId).thenApply(agent -> new ModelCaller(caller, agent));
        });
    }

    /** Checks a model call of a run against today's rows, so that a suspension or a new limit holds at once. */
    public CompletableFuture<ModelCaller> authorizeModels(AuthorizedCall run) {
        return members.current(run.caller())
                .thenCompose(caller -> activeAgent(caller, run.agent().id().agentId())
                        .thenApply(agent -> new ModelCaller(caller, agent)));
    }

    private CompletableFuture<CachedAgent> activeAgent(Caller caller, String agentId) {
        return rows.agents.get(new AgentId(caller.tenantId(), agentId)).thenApply(found -> {
            if (caller.tenantChain().isEmpty() || (found.isEmpty() && caller.ownAgentId() != null)) {
                // The key exists, but its agent's or tenant's row does not. The operator will recreate that row.
                throw CachedAgent.runtimeUnavailable();
            }
            CachedAgent agent = found.orElseThrow(() -> ApiException.notFound("agent"));
            if (agent.status() == RowStatus.DELETED
                    || caller.tenantChain().get(0).status() == RowStatus.DELETED) {
                throw new ApiException(404, "NOT_FOUND", "This agent has been deleted");
            } else if (!caller.reaches(agentId, agent.projectId())) {
                throw caller.credential() instanceof Credential.Key
                        ? notThisKey()
                        : ApiException.forbidden("This agent is in none of the caller's projects");
            }
            caller.requireActive();
            if (agent.status() == RowStatus.SUSPENDED) {
                throw new ApiException(402, "AGENT_SUSPENDED", "This agent is suspended");
            }
            return agent;
        });
    }

    private static ApiException notThisKey() {
        return ApiException.forbidden("This key may not run this agent");
    }
}
