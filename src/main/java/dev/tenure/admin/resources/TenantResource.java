package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.change.TenantEditor;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.resources.TenantRequests.NewTenant;
import dev.tenure.admin.resources.TenantRequests.TenantPatch;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.note.ResourceNote;
import dev.tenure.registry.note.ResourceNoteRepository;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantFilter;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Creates, reads, changes, blocks, deletes and restores tenants. */
@Path("/api/v1")
@Tag(name = "Tenants")
public class TenantResource {
    private static final Set<String> RESERVED_ON_ITSELF =
            JsonBody.fieldsExcept(TenantSpec.class, "displayName", "domain", "projects", "origins", "routing");
    private static final Set<String> RESERVED_ON_A_DESCENDANT = JsonBody.fieldsExcept(
            TenantSpec.class, "displayName", "domain", "projects", "origins", "routing", "plan", "limits");
    private static final Set<String> RESERVED_ON_CREATION = JsonBody.fieldsExcept(
            TenantSpec.class, "displayName", "domain", "projects", "origins", "routing", "plan", "limits", "parent");

    private final TenantScope scope;
    private final TenantCreator creator;
    private final TenantEditor editor;
    private final PeopleLimits people;
    private final ResourceNoteRepository notes;

    TenantResource(
            TenantScope scope, TenantCreator creator, WriteContext writes, PeopleLimits people, Database database) {
        this.people = people;
        this.notes = new ResourceNoteRepository(database);
        this.scope = scope;
        this.creator = creator;
        this.editor = new TenantEditor(writes);
    }

    @POST
    @Path("/tenants")
    @RolesAllowed("tenants.create")
    @ResponseStatus(201)
    @Operation(
            summary = "Create a tenant",
            description = "Takes `tenants.create`. Without `admin:orgs`, it is a descendant of the caller's tenant,"
                    + " with a plan and limits within the caller's own.")
    public TenantView createTenant(@Context Caller caller, JsonBody<NewTenant> body) {
        NewTenant tenant = body.reserving(RESERVED_ON_CREATION, caller).get();
        String id = Formats.newTenantId(tenant.id(), "id");
        Optional<StoredAncestry> parent = parent(caller, tenant.parent());
        ObjectNode spec = specOf(body.json());
        // A new tenant has no alias that null could remove.
        if (spec.at("/routing/aliases") instanceof ObjectNode aliases) {
            aliases.removeNulls();
        }
        parent.ifPresent(above -> spec.put("parent", above.id()));
        creator.create(caller, id, spec, parent, new ApiException(409, "TENANT_EXISTS", "The id is taken"));
        return view(caller, id);
    }

    @GET
    @Path("/tenants")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "List tenants",
            description = "Takes `tenants.list`. Gives the caller's tenant and its descendants, deleted ones too.")
    public Page<TenantView> listTenants(
            @Context Caller caller, @Valid @BeanParam Paging paging, @Valid @BeanParam TenantQuery query) {
        TenantFilter filter =
                query.filter(caller.isAdmin() ? null : caller.tenant().id(), caller.projects() != null);
        Page<StoredTenant> page = scope.tree().matching(filter, paging.request());
        return page.map(viewsOf(caller, page.data()));
    }

    @GET
    @Path("/tenants/{id}")
    @RolesAllowed("tenants.list")
    @Operation(summary = "Read a tenant", description = "Takes `tenants.list`.")
    public TenantView getTenant(@Context Caller caller, @PathParam("id") String id) {
        return view(caller, id);
    }

    @PATCH
    @Path("/tenants/{id}")
    @RolesAllowed("tenants.update")
    @Operation(
            summary = "Change a tenant",
            description = "Takes `tenants.update`. A tenant can change its own `name`, `domain`, `projects`,"
                    + " `origins` and `routing`, whose restrictions it can only tighten, and those, `plan` and `limits`"
                    + " of a descendant. The rest, and `routing.prices`, takes `admin:orgs`.")
    public TenantView updateTenant(@Context Caller caller, @PathParam("id") String id, JsonBody<TenantPatch> body) {
        StoredAncestry target = scope.tenant(caller, id);
        Set<String> reserved = caller.belongsTo(target.id()) ? RESERVED_ON_ITSELF : RESERVED_ON_A_DESCENDANT;
        ObjectNode spec = specOf(body.reserving(reserved, caller).json());
        editor.update(caller, target, before -> spec);
        return view(caller, id);
    }

    @PATCH
    @Path("/tenants/{id}/block")
    @RolesAllowed("tenants.block")
    @Operation(
            summary = "Block a tenant",
            description = "Takes `tenants.block`. Closes the tenant and its descendants, even under GitOps.")
    public TenantView blockTenant(@Context Caller caller, @PathParam("id") String id) {
        editor.block(caller, scope.tenant(caller, id));
        return view(caller, id);
    }

    @PATCH
    @Path("/tenants/{id}/unblock")
    @RolesAllowed("tenants.block")
    @Operation(
            summary = "Unblock a tenant",
            description = "Takes `tenants.block`. Lifts the caller's block, and those of tenants below the caller.")
    public TenantView unblockTenant(@Context Caller caller, @PathParam("id") String id) {
        editor.unblock(caller, scope.tenant(caller, id));
        return view(caller, id);
    }

    @DELETE
    @Path("/tenants/{id}")
    @RolesAllowed("tenants.delete")
    @Operation(
            summary = "Delete a tenant",
            description = "Takes `tenants.delete`. Its agents stop, and all that it has stays for a restore.")
    public void deleteTenant(@Context Caller caller, @PathParam("id") String id) {
        editor.delete(
                caller,
                scope.tenantEvenIfDeleted(caller, id),
                new ApiException(409, "TENANT_ALREADY_DELETED", "The tenant is deleted already"));
    }

    @PATCH
    @Path("/tenants/{id}/restore")
    @RolesAllowed("tenants.delete")
    @Operation(
            summary = "Restore a deleted tenant",
            description = "Takes `tenants.delete`. It comes back with its agents, keys, volumes and blocks.")
    public TenantView restoreTenant(@Context Caller caller, @PathParam("id") String id) {
        creator.restore(caller, scope.tenantEvenIfDeleted(caller, id));
        return view(caller, id);
    }

    private Optional<StoredAncestry> parent(Caller caller, @Nullable String parentId) {
        if (parentId == null) {
            return caller.isAdmin() ? Optional.empty() : Optional.ofNullable(caller.home());
        }
        if (!caller.isAdmin() && scope.find(caller, parentId).isEmpty()) {
            throw ApiException.forbidden("The parent must be the caller's tenant or one of its descendants");
        }
        return Optional.of(scope.tenant(caller, parentId));
    }

    private TenantView view(Caller caller, String id) {
        StoredTenant tenant = scope.tenantEvenIfDeleted(caller, id).tenant();
        return viewsOf(caller, List.of(tenant)).apply(tenant);
    }

    private Function<StoredTenant, TenantView> viewsOf(Caller caller, List<StoredTenant> tenants) {
        List<String> ids = tenants.stream().map(StoredTenant::id).toList();
        Map<String, Long> children = caller.projects() == null ? scope.tree().countChildren(ids) : Map.of();
        Map<String, ResourceNote> byUid = notes.byUid("Tenant", ids);
        return tenant -> TenantView.of(
                tenant,
                people,
                caller,
                children.getOrDefault(tenant.id(), 0L),
                byUid.get(tenant.row().origin().uid()));
    }

    private static ObjectNode specOf(ObjectNode body) {
        body.remove("id");
        if (body.has("name")) {
            body.set("displayName", body.remove("name"));
        }
        return body;
    }
}
