package dev.tenure.registry.tenant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.Decimals;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.mirror.Row;
import dev.tenure.registry.mirror.RowOrigin;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's row, with its projects and ancestors. A null limit means unlimited. Do not rename these fields: audit rows
 * store their names.
 *
 * @param keyRequestsPerMinute with {@code keyTokensPerMinute}, the plan's rates for a key of the tenant that
 *     has none of its own; null in a row of an earlier release
 * @param projects those that are not deleted, by id
 * @param closures the depth of each ancestor, and of the tenant itself at 0
 */
public record TenantRow(
        String tenantId,
        UUID organizationId,
        String displayName,
        String plan,
        String role,
        @Nullable String parentId,
        @Nullable String domain,
        @Nullable Long maxAgents,
        @Nullable Long maxTokensPerMonth,
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        @Nullable Long maxSharedRuns,
        @Nullable BigDecimal maxSpendPerMonth,
        @Nullable Long maxBodyBytes,
        @Nullable Long keyRequestsPerMinute,
        @Nullable Long keyTokensPerMinute,
        int auditRetentionDays,
        @Nullable String blockedBy,
        JsonNode externalIds,
        JsonNode spec,
        Map<String, Project> projects,
        Map<String, Integer> closures,
        RowStatus status,
        RowOrigin origin)
        implements Row<String, TenantRow> {

    public record Project(String displayName, JsonNode externalIds) {}

    public TenantRow {
        maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
        projects = Map.copyOf(projects);
        closures = Map.copyOf(closures);
    }

    /** A row without rates for the tenant's keys. */
    public static TenantRow of(
            Tenant resource, TenantLimits limits, List<String> ancestors, RowStatus status, String clusterId) {
        return of(resource, limits, null, ancestors, status, clusterId);
    }

    /** The row that a resource should have. The ancestors come parent first. */
    public static TenantRow of(
            Tenant resource,
            TenantLimits limits,
            @Nullable AgentRates keyRates,
            List<String> ancestors,
            RowStatus status,
            String clusterId) {
        String id = resource.getMetadata().getName();
        TenantSpec spec = resource.getSpec();

        return new TenantRow(
                id,
                organizationIdOf(id),
                SqlValues.text(requireNonNullElse(spec.displayName(), id)),
                spec.plan(),
                SqlValues.tree(spec.role()).asText(),
                spec.parent(),
                spec.domain(),
                limits.maxAgents(),
                limits.maxTokensPerMonth(),
                limits.requestsPerMinute(),
                limits.tokensPerMinute(),
                limits.maxSharedRuns(),
                limits.maxSpendPerMonth(),
                limits.maxBodyBytes(),
                keyRates == null ? null : keyRates.requestsPerMinute(),
                keyRates == null ? null : keyRates.tokensPerMinute(),
                spec.auditRetentionDays(),
                blockedByOf(resource),
                SqlValues.tree(spec.externalIds()),
                SqlValues.tree(spec),
                projectsOf(spec),
                closuresOf(id, ancestors),
                status,
                RowOrigin.of(resource, clusterId));
    }

    /** Derives the id from the name alone. Portals store these ids, so the derivation must never change. */
    public static UUID organizationIdOf(String tenantId) {
        return UUID.nameUUIDFromBytes(("tenure.dev/organization/" + tenantId).getBytes(UTF_8));
    }

    @Override
    public String key() {
        return tenantId;
    }

    @Override
    public Optional<List<String>> blockers() {
        return Optional.of(blockedBy == null ? List.of() : List.of(blockedBy.split(",")));
    }

    public TenantLimits limits() {
        return new TenantLimits(
                maxAgents,
                maxTokensPerMonth,
                requestsPerMinute,
                tokensPerMinute,
                maxSharedRuns,
                maxSpendPerMonth,
                maxBodyBytes);
    }

    @Override
    public TenantRow withStatus(RowStatus status) {
        return with(blockedBy, status);
    }

    /** Copies only the blocked-by annotation from the resource, so this works even if its spec is invalid. */
    public TenantRow withBlockersOf(Tenant resource) {
        return with(blockedByOf(resource), status);
    }

    private TenantRow with(@Nullable String blockedBy, RowStatus status) {
        return new TenantRow(
                tenantId,
                organizationId,
                displayName,
                plan,
                role,
                parentId,
                domain,
                maxAgents,
                maxTokensPerMonth,
                requestsPerMinute,
                tokensPerMinute,
                maxSharedRuns,
                maxSpendPerMonth,
                maxBodyBytes,
                keyRequestsPerMinute,
                keyTokensPerMinute,
                auditRetentionDays,
                blockedBy,
                externalIds,
                spec,
                projects,
                closures,
                status,
                origin);
    }

    private static @Nullable String blockedByOf(Tenant resource) {
        List<String> blockers = Annotations.blockedBy(resource);
        return blockers.isEmpty() ? null : SqlValues.text(String.join(",", blockers));
    }

    private static Map<String, Project> projectsOf(TenantSpec spec) {
        var projects = new HashMap<String, Project>();
        projects.put(TenantSpec.DEFAULT_PROJECT, new Project(TenantSpec.DEFAULT_PROJECT, SqlValues.tree(Map.of())));
        for (TenantSpec.Project project : spec.projects()) {
            String name = SqlValues.text(requireNonNullElse(project.displayName(), project.id()));
            projects.put(project.id(), new Project(name, SqlValues.tree(project.externalIds())));
        }
        return projects;
    }

    private static Map<String, Integer> closuresOf(String id, List<String> ancestors) {
        var closures = new HashMap<>(Map.of(id, 0));
        ancestors.forEach(ancestor -> closures.putIfAbsent(ancestor, closures.size()));
        return closures;
    }
}
