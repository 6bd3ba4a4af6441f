package dev.tenure.registry.agent;

import dev.tenure.crd.AgentSpec;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.usage.LastFailureRepository;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An agent's row without its secrets, with its timestamps and its last failed run.
 *
 * @param served whether the gateway has a version of it to run
 */
public record StoredAgent(
        AgentRow row,
        boolean served,
        boolean managedByGitOps,
        Instant createdAt,
        Instant updatedAt,
        LastFailureRepository.@Nullable LastFailure lastFailure) {
    /** Empty if the column is corrupt. */
    public Optional<AgentSpec> spec() {
        return SqlValues.typed(row.spec(), AgentSpec.class);
    }
}
