package dev.tenure.admin.resources;

import static java.util.Objects.requireNonNull;

import dev.tenure.admin.change.ModelProviderEditor;
import dev.tenure.crd.Condition;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.model.ProviderCheck;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's own model provider as responses show it. It has neither the key nor the name of the key's Secret.
 *
 * @param baseUrl the one in effect, which may be the type's default
 */
record ModelProviderView(
        String id,
        String tenant,
        ModelProviderType type,
        @Nullable String displayName,
        @Nullable String description,
        String baseUrl,
        boolean hasApiKey,
        int priority,
        ModelProviderSpec.Limits limits,
        List<ModelProviderSpec.Model> models,

        boolean healthCheck,
        boolean suspended,
        boolean editable,
        boolean ready,
        @Nullable StallReason stalled,
        @Nullable LastCheck lastCheck,
        List<String> unlistedModels,
        List<String> missingModels,
        Instant createdAt) {
    record LastCheck(
            boolean healthy,
            @Nullable String problem,
            @Nullable Instant at) {}

    static ModelProviderView of(ModelProvider provider, ProviderCheck check) {
        ModelProviderSpec spec = provider.getSpec();
        return new ModelProviderView(
                provider.getMetadata().getName(),
                requireNonNull(spec.tenant()),
                spec.type(),
                spec.displayName(),
                spec.description(),
                spec.effectiveBaseUrl(),
                spec.apiKeySecretRef() != null,
                spec.priority(),
                spec.limits(),
                spec.models(),
                spec.healthCheck(),
                spec.suspended(),
                ModelProviderEditor.isEditable(provider),
                holding(provider, "Ready").isPresent() && !spec.suspended(),
                holding(provider, "Stalled")
                        .map(stalled -> new StallReason(stalled.reason(), stalled.message()))
                        .orElse(null),
                check.healthy() == null ? null : new LastCheck(!check.failed(), check.problem(), check.checkedAt()),
                check.unlistedModels(),
                check.missingModels(),
                Instant.parse(provider.getMetadata().getCreationTimestamp()));
    }

    /** The condition, if it is true of the present spec. */
    private static Optional<Condition> holding(ModelProvider provider, String type) {
        return provider.getStatus().conditions().stream()
                .filter(condition -> condition.type().equals(type)
                        && condition.status().equals("True")
                        && condition.observedGeneration()
                                == provider.getMetadata().getGeneration())
                .findFirst();
    }
}
