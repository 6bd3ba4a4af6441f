package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.FlowCatalogue;
import dev.tenure.admin.change.FlowNeeds;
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
import java.util.stream.Stream;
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
        List<String> missingVariables,
        boolean managedByGitOps,
        LastFailureRepository.@Nullable LastFailure lastFailure,
        @Nullable Tenancy tenancyModel,
        @Nullable RuntimeSpec runtime,
        @Nullable Map<String, Map<String, JsonNode>> tweaks,
        Map<String, String> externalIds,
        Instant createdAt,
        Instant updatedAt) {
    /** Of the missing variables it has only the one that the stall names, so that a list reads no flow. */
    static AgentView of(StoredAgent entry, Caller caller) {
        return of(entry, caller, namedByStall(entry));
    }

    static AgentView of(StoredAgent entry, Caller caller, FlowCatalogue catalogue) {
        List<String> named = namedByStall(entry);
        List<String> all = named.isEmpty()
                ? named
                : entry.spec().map(catalogue::missingVariables).orElse(named);
        return of(entry, caller, all.isEmpty() ? named : all);
    }

    private static List<String> namedByStall(StoredAgent entry) {
        return Stream.ofNullable(entry.row().stall())
                .flatMap(stall -> FlowNeeds.missingVariable(stall.reason(), stall.message()).stream())
                .toList();
    }

    private static AgentView of(StoredAgent entry, Caller caller, List<String> missingVariables) {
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
                missingVariables,
                entry.managedByGitOps(),
                entry.lastFailure(),
                spec.tenancyModel(),
                spec.runtime(),
                caller.isAdmin() ? spec.tweaks() : null,
                spec.externalIds(),
                entry.createdAt(),
                entry.updatedAt());
    }
}
