package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.crd.Routing;
import dev.tenure.crd.TenantSpec;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.note.ResourceNote;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A tenant as responses show it.
 *
 * @param limits the effective limits: the plan's, overridden by the tenant's own
 * @param routing as the tenant's own resource has it, without what it inherits
 */
record TenantView(
        String id,
        UUID organizationId,
        String name,
        @Nullable String domain,
        String plan,
        String role,
        @Nullable String parent,
        RowStatus status,
        List<String> blockedBy,
        TenantSpec.Limits limits,
        @Nullable Routing routing,
        List<TenantSpec.Project> projects,
        List<String> origins,
        boolean suspended,
        List<TenantSpec.Owner> owners,
        Map<String, JsonNode> quota,
        List<TenantSpec.Egress> egress,
        Map<String, String> externalIds,
        int auditRetentionDays,
        TenantSpec.DeletionPolicy deletionPolicy,
        boolean deletionProtection,
        boolean reseller,
        long childCount,
        @Nullable StallReason stalled,
        boolean managedByGitOps,
        Instant createdAt,
        Instant updatedAt) {
    static TenantView of(
            StoredTenant entry, PeopleLimits people, Caller caller, long childCount, @Nullable ResourceNote note) {
        TenantRow row = entry.row();
        TenantSpec spec = entry.spec().orElse(TenantSpec.DEFAULT);
        return new TenantView(
                row.tenantId(),
                row.organizationId(),
                row.displayName(),
                row.domain(),
                row.plan(),
                row.role(),
                row.parentId(),
                row.status(),
                row.blockers().orElseThrow(),
                row.limits().with(people.of(entry)),
                spec.routing(),
                spec.projects().stream()
                        .filter(project -> ProjectAccess.allows(caller, project.id()))
                        .toList(),
                spec.origins(),
                spec.suspended(),
                spec.owners(),
                spec.quota(),
                spec.egress(),
                spec.externalIds(),
                row.auditRetentionDays(),
                spec.deletionPolicy(),
                spec.deletionProtection(),
                Boolean.TRUE.equals(spec.reseller()),
                childCount,
                stallFor(caller, note),
                note != null && note.managedByGitOps(),
                entry.createdAt(),
                entry.updatedAt());
    }

    /** The operator's message can name other tenants, and only the administrator can act on it. */
    private static @Nullable StallReason stallFor(Caller caller, @Nullable ResourceNote note) {
        StallReason stall = note == null ? null : note.stall();
        return stall == null || caller.isAdmin()
                ? stall
                : new StallReason(stall.reason(), "The platform's administrator must correct this tenant");
    }
}
