package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.RuntimeSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.plan.AgentRates;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.agent.StoredAgent;
import dev.tenure.registry.usage.LastFailureRepository;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An agent as responses show it. Its row never holds the value of a variable.
 *
 * @param limits the effective limits
 * @param tweaks shown only to the administrator, because they may hold a provider's prompts
 */
record AgentView(
        String id,
        String tenant,
        String project,
        @Nullable String displayName,
        @Nullable String description,
        AgentSpec.FlowRef flow,
        AgentSpec.@Nullable Offering offering,
        List<AgentSpec.Variable> variables,
        AgentRates limits,
        @Nullable String model,
        @Nullable String embeddingModel,
        boolean suspended,
        RowStatus status,
        boolean ready,
        @Nullable StallReason stalled,
        LastFailureRepository.@Nullable LastFailure lastFailure,
        @Nullable Tenancy tenancyModel,
        @Nullable RuntimeSpec runtime,
        @Nullable Map<String, Map<String, JsonNode>> tweaks,
        Map<String, String> externalIds,
        Instant createdAt,
        Instant updatedAt) {
    static AgentView of(StoredAgent entry, Caller caller) {
        AgentRow row = entry.row();
        AgentSpec spec = entry.spec().orElse(AgentSpec.EMPTY);
        return new AgentView(
                row.id().agentId(),
                row.id().tenantId(),
                row.projectId(),
                spec.displayName(),
                spec.description(),
                spec.flow(),
                spec.offering(),
                spec.variables(),
                new AgentRates(row.requestsPerMinute(), row.tokensPerMinute()),
                spec.model(),
                spec.embeddingModel(),
                spec.suspended(),
                row.status(),
                entry.served() && row.status() == RowStatus.ACTIVE,
                row.stall(),
                entry.lastFailure(),
                spec.tenancyModel(),
                spec.runtime(),
                caller.isAdmin() ? spec.tweaks() : null,
                spec.externalIds(),
                entry.createdAt(),
                entry.updatedAt());
    }
}
