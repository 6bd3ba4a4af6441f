package dev.tenure.registry.note;

import dev.tenure.registry.agent.StallReason;
import org.jspecify.annotations.Nullable;

/** Whether GitOps manages a resource, and why it is stalled. It is valid only for the resource with this UID. */
public record ResourceNote(
        String tenantId,
        String uid,
        boolean managedByGitOps,
        @Nullable StallReason stall) {
    /** Such a note is not stored. */
    public boolean isEmpty() {
        return !managedByGitOps && stall == null;
    }
}
