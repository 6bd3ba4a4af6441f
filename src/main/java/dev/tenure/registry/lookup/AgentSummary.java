package dev.tenure.registry.lookup;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What lists of models and tools show of an agent that can run. */
public record AgentSummary(
        String id,
        String projectId,
        @Nullable String displayName,
        @Nullable String description,
        Instant createdAt) {}
