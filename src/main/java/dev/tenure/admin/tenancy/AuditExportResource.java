package dev.tenure.admin.tenancy;

import static java.util.Objects.requireNonNull;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.admin.resources.AuditQuery;
import dev.tenure.admin.resources.Csv;
import dev.tenure.http.ApiException;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.tenant.StoredAncestry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;

/** The whole audit log as a file. */
@Path("/api/v1")
@Tag(name = "Reports")
public class AuditExportResource {
    private final ExportSlots slots = new ExportSlots();
    private final TenantScope scope;
    private final PeopleLimits limits;
    private final AuditRepository audit;

    AuditExportResource(TenantScope scope, PeopleLimits limits, Database database) {
        this.scope = scope;
        this.limits = limits;
        this.audit = new AuditRepository(database);
    }

    @GET
    @Path("/tenants/{id}/audit/export")
    @RolesAllowed("audit.read")
    @Operation(
            summary = "Export the audit log",
            description =
                    "Takes `audit.read`, and a plan with `auditExport`. Newest first. A failure midway breaks the connection.")
    @APIResponse(
            responseCode = "200",
            content = {
                @Content(mediaType = Csv.MEDIA_TYPE, schema = @Schema(implementation = String.class)),
                @Content(mediaType = AuditFormat.JSON_LINES, schema = @Schema(implementation = String.class))
            })
    public void exportAudit(
            @Context Caller caller,
            @Context RoutingContext context,
            @PathParam("id") String id,
            @Parameter(description = "CSV, or JSON Lines.", schema = @Schema(enumeration = {"csv", "jsonl"}))
                    @QueryParam("format")
                    @DefaultValue("csv")
                    @Pattern(regexp = "csv|jsonl")
                    String format,
            @Valid @BeanParam AuditQuery query) {
        AuditRepository.Filter filter = query.filter();
        StoredAncestry tenant = scope.tenantEvenIfDeleted(caller, id);
        requirePlan(tenant);
        var stream = new AuditStream(
                requireNonNull(Vertx.currentContext()),
                context.request(),
                AuditFormat.valueOf(format.toUpperCase(Locale.ROOT)),
                before -> audit.readBefore(tenant.id(), filter, before));
        String tree = tenant.root().id();
        slots.take(tree);
        try {
            audit.recordExport(tenant.id(), format, filter, caller.actor());
            stream.start("audit-" + tenant.id() + "." + format).onComplete(ended -> slots.release(tree));
        } catch (RuntimeException e) {
            slots.release(tree);
            throw e;
        }
        // With no handlers left, Quarkus finishes without ending the response, which frees the caller's share of
        // workers.
        CurrentRequestManager.get().restart(new ServerRestHandler[0], /* keepTarget= */ true);
    }

    private void requirePlan(StoredAncestry tenant) {
        if (!limits.allowsAuditExport(tenant)) {
            String plan = tenant.tenant().row().plan();
            throw ApiException.forbidden(
                    limits.allowsAuditExport(new StoredAncestry(List.of(tenant.tenant())))
                            ? "The plan " + plan + " has auditExport, but that of a tenant above does not"
                            : "The plan " + plan + " does not have auditExport");
        }
    }
}
