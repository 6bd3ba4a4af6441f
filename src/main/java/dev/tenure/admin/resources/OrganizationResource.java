package dev.tenure.admin.resources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.change.TenantEditor;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.http.ApiException;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.hibernate.validator.constraints.CodePointLength;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Tenants as organizations, which is the shape that portals use. */
@Path("/api/v1")
@Tag(name = "Organizations")
public class OrganizationResource {
    record NewOrganization(
            @NotNull @CodePointLength(min = 1, max = 256) String name,
            @NotNull @Pattern(regexp = Formats.TENANT_ID) String slug,
            @Pattern(regexp = Formats.LABEL) @Nullable String planTier,
            @Min(1) @Max(1_000_000) @Nullable Long maxAgents,
            @Min(1) @Max(1_000_000_000_000_000L) @Nullable Long maxTokensPerMonth) {}

    @Schema(minProperties = 1)
    record OrganizationPatch(
            @CodePointLength(min = 1, max = 256) @Nullable String name,
            @Pattern(regexp = Formats.LABEL) @Nullable String planTier,
            @Min(1) @Max(1_000_000) @Nullable Long maxAgents,
            @Min(1) @Max(1_000_000_000_000_000L) @Nullable Long maxTokensPerMonth,
            @Pattern(regexp = "active|suspended") @Nullable String status) {}

    record Organization(
            UUID organizationId,
            String name,
            String slug,
            String planTier,
            long maxAgents,
            long maxTokensPerMonth,
            RowStatus status,
            Instant createdAt,
            Instant updatedAt) {
        private static final long UNLIMITED_AGENTS = 999_999;
        private static final long UNLIMITED_TOKENS = 999_999_999;

        static Organization of(StoredTenant tenant) {
            TenantRow row = tenant.row();
            return new Organization(
                    row.organizationId(),
                    row.displayName(),
                    row.tenantId(),
                    row.plan(),
                    requireNonNullElse(row.maxAgents(), UNLIMITED_AGENTS),
                    requireNonNullElse(row.maxTokensPerMonth(), UNLIMITED_TOKENS),
                    row.status(),
                    tenant.createdAt(),
                    tenant.updatedAt());
        }
    }

    private final TenantScope scope;
    private final TenantCreator creator;
    private final TenantEditor editor;

    OrganizationResource(TenantScope scope, TenantCreator creator, WriteContext writes) {
        this.scope = scope;
        this.creator = creator;
        this.editor = new TenantEditor(writes);
    }

    @POST
    @Path("/organizations")
    @RolesAllowed("admin:orgs")
    @ResponseStatus(201)
    @Operation(summary = "Create an organization", description = "Takes `admin:orgs`.")
    public Organization createOrganization(@Context Caller caller, JsonBody<NewOrganization> body) {
        String slug = Formats.newTenantId(body.get().slug(), "slug");
        ApiException taken = new ApiException(409, "ORG_SLUG_CONFLICT", "The slug is taken").with(Map.of("slug", slug));
        reportingPlanAsPlanTier(() -> creator.create(caller, slug, specOf(body.json()), Optional.empty(), taken));
        return Organization.of(scope.tenantEvenIfDeleted(caller, slug).tenant());
    }

    @GET
    @Path("/organizations")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "List organizations",
            description = "Takes `admin:orgs`. Deleted ones and `system` are among them.")
    public Page<Organization> listOrganizations(
            @Valid @BeanParam Paging paging,
            @QueryParam("status") @Pattern(regexp = "active|suspended|deleted") @Nullable String status) {
        Page<StoredTenant> page = status == null
                ? scope.tree().all(paging.request())
                : scope.tree().withStatus(RowStatus.valueOf(status.toUpperCase(Locale.ROOT)), paging.request());
        return page.map(Organization::of);
    }

    @GET
    @Path("/organizations/{orgId}")
    @RolesAllowed("**")
    @Operation(
            summary = "Read an organization",
            description = "Takes `admin:orgs`, or any token of the organization's own.")
    public Organization getOrganization(@Context Caller caller, @PathParam("orgId") String orgId) {
        if (!caller.isAdmin()
                && !caller.tenant().row().organizationId().toString().equalsIgnoreCase(orgId)) {
            throw ApiException.forbidden("This needs the permission admin:orgs");
        }
        return view(orgId);
    }

    @PATCH
    @Path("/organizations/{orgId}")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "Change an organization",
            description = "Takes `admin:orgs`. The status `active` also lifts every block.")
    public Organization updateOrganization(
            @Context Caller caller, @PathParam("orgId") String orgId, JsonBody<OrganizationPatch> body) {
        ObjectNode spec = specOf(body.json());
        StoredAncestry target = scope.organization(orgId);
        if ("active".equals(body.get().status())) {
            reportingPlanAsPlanTier(() -> editor.updateAndUnblock(caller, target, spec));
        } else {
            reportingPlanAsPlanTier(() -> editor.update(caller, target, before -> spec));
        }
        return view(orgId);
    }

    @DELETE
    @Path("/organizations/{orgId}")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "Delete an organization",
            description = "Takes `admin:orgs`. Its agents stop, and its data stays.")
    public void deleteOrganization(
            @Context Caller caller,
            @PathParam("orgId") String orgId,
            @QueryParam("cascade") @DefaultValue("true") boolean cascade) {
        StoredAncestry target = scope.organizationEvenIfDeleted(orgId);
        if (!cascade && !target.tenant().isDeleted() && scope.tree().countAgents(target.id()) > 0) {
            throw new ApiException(409, "ORG_HAS_ACTIVE_AGENTS", "The organization, or a tenant below it, has agents");
        }
        editor.delete(
                caller, target, new ApiException(409, "ORG_ALREADY_DELETED", "The organization is deleted already"));
    }

    private Organization view(String orgId) {
        return Organization.of(scope.organizationEvenIfDeleted(orgId).tenant());
    }

    private static ObjectNode specOf(ObjectNode body) {
        ObjectNode spec = body.objectNode();
        body.forEachEntry((field, value) -> {
            switch (field) {
                case "name" -> spec.set("displayName", value);
                case "planTier" -> spec.set("plan", value);
                case "maxAgents", "maxTokensPerMonth" ->
                    spec.withObjectProperty("limits").set(field, value);
                case "status" -> spec.put("suspended", value.asText().equals("suspended"));
                default -> {}
            }
        });
        return spec;
    }

    private static void reportingPlanAsPlanTier(Runnable write) {
        try {
            write.run();
        } catch (InvalidSpecException e) {
            throw e.path().equals("spec.plan") ? ApiException.invalid("planTier", e.getMessage()) : e;
        }
    }
}
