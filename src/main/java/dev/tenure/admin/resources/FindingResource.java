package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.finding.Finding;
import dev.tenure.registry.finding.FindingRepository;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The findings of the last security audit. */
@Path("/api/v1")
@Tag(name = "Reports")
public class FindingResource {
    private final TenantScope scope;
    private final FindingRepository findings;

    FindingResource(TenantScope scope, Database database) {
        this.scope = scope;
        this.findings = new FindingRepository(database);
    }

    @GET
    @Path("/tenants/{id}/findings")
    @RolesAllowed("audit.read")
    @Operation(
            summary = "List a tenant's security findings",
            description = "Takes `audit.read`. The newest come first.")
    public Page<Finding> listFindings(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return findings.ofTenant(scope.tenant(caller, id).id(), paging.request());
    }

    @GET
    @Path("/findings")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "List the security findings about the platform's model providers",
            description = "Takes `admin:orgs`. The newest come first.")
    public Page<Finding> listPlatformFindings(@Valid @BeanParam Paging paging) {
        return findings.ofPlatform(paging.request());
    }
}
