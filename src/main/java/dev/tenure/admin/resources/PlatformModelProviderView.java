package dev.tenure.admin.resources;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.model.ProviderCheck;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.note.ResourceNote;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model provider of the platform, as its row has it. It has neither the key nor the name of the key's Secret. */
record PlatformModelProviderView(
        String id,
        ModelProviderType type,
        @Nullable String displayName,
        @Nullable String description,
        String baseUrl,
        int priority,
        ModelProviderSpec.Limits limits,
        List<ModelProviderSpec.Model> models,
        boolean suspended,
        boolean ready,
        @Nullable Boolean healthy,
        @Nullable StallReason stalled,
        @Nullable TimedCheck lastCheck,
        List<String> unlistedModels,
        List<String> missingModels,
        Instant createdAt) {

    record TimedCheck(
            boolean healthy,
            @Nullable String problem,
            long latencyMs,
            double score,
            @Nullable Instant at) {}

    static PlatformModelProviderView of(StoredProvider provider, @Nullable ResourceNote note) {
        ModelProviderSpec spec = provider.definition().spec();
        ProviderCheck check = provider.check();
        StallReason stall = note == null ? null : note.stall();
        return new PlatformModelProviderView(
                provider.id().name(),
                spec.type(),
                spec.displayName(),
                spec.description(),
                spec.effectiveBaseUrl(),
                spec.priority(),
                spec.limits(),
                spec.models(),
                spec.suspended(),
                !spec.suspended() && stall == null,
                check.healthy(),
                stall,
                check.healthy() == null
                        ? null
                        : new TimedCheck(
                                !check.failed(), check.problem(), check.latencyMs(), check.score(), check.checkedAt()),
                check.unlistedModels(),
                check.missingModels(),
                provider.createdAt());
    }
}
