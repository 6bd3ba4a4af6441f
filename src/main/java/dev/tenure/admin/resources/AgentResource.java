package dev.tenure.admin.resources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.AgentEditor;
import dev.tenure.admin.change.FlowCatalogue;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.resources.AgentRequests.AgentPatch;
import dev.tenure.admin.resources.AgentRequests.NewAgent;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.agent.AgentQueries;
import dev.tenure.registry.agent.StoredAgent;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.tenant.StoredAncestry;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** A tenant's agents, by project. */
@Path("/api/v1")
@Tag(name = "Agents")
public class AgentResource {
    private static final String AGENTS = "/tenants/{id}/projects/{project}/agents";
    private static final Set<String> RESERVED = JsonBody.fieldsExcept(
            AgentSpec.class,
            "project",
            "variables",
            "suspended",
            "limits",
            "flow",
            "model",
            "embeddingModel",
            "displayName",
            "description");

    private final TenantScope scope;
    private final AgentQueries agents;
    private final AgentEditor editor;

    private final FlowCatalogue catalogue;

    AgentResource(TenantScope scope, Database database, WriteContext writes, FlowCatalogue catalogue) {
        this.catalogue = catalogue;
        this.scope = scope;
        this.agents = new AgentQueries(database);
        this.editor = new AgentEditor(writes);
    }

    @GET
    @Path("/tenants/{id}/modules")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "List a tenant's agents",
            description = "Takes `tenants.list`. Gives the agents of all its projects.")
    public Page<AgentView> listModules(
            @Context Caller caller,
            @PathParam("id") String id,
            @Valid @BeanParam Paging paging,
            @QueryParam("search")
                    @Parameter(description = "A part of the id or the name, in any case.")
                    @Size(max = 256)
                    @Nullable
                    String search) {
        return agents.matching(
                        scope.tenant(caller, id).id(),
                        caller.projects(),
                        requireNonNullElse(search, ""),
                        paging.request())
                .map(agent -> AgentView.of(agent, caller));
    }

    @GET
    @Path("/tenants/{id}/agents/{agent}")
    @RolesAllowed("agents.read")
    @Operation(summary = "Read an agent of any project", description = "Takes `agents.read`.")
    public AgentView getTenantAgent(
            @Context Caller caller, @PathParam("id") String id, @PathParam("agent") String agent) {
        return agents.find(new AgentId(scope.tenant(caller, id).id(), agent))
                .filter(found -> ProjectAccess.allows(caller, found.row().projectId()))
                .map(found -> AgentView.of(found, caller, catalogue))
                .orElseThrow(() -> ApiException.notFound("agent"));
    }

    @GET
    @Path(AGENTS)
    @RolesAllowed("agents.read")
    @Operation(summary = "List a project's agents", description = "Takes `agents.read`.")
    public Page<AgentView> listAgents(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("project") String project,
            @Valid @BeanParam Paging paging) {
        return agents.ofProject(tenant(caller, id, project).id(), project, paging.request())
                .map(agent -> AgentView.of(agent, caller));
    }

    @POST
    @Path(AGENTS)
    @RolesAllowed("agents.write")
    @ResponseStatus(201)
    @Operation(
            summary = "Install an agent",
            description = "Takes `agents.write`, and a flow that is offered to the tenant or an ancestor."
                    + " The server makes the id.")
    public AgentView createAgent(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("project") String project,
            JsonBody<NewAgent> body) {
        StoredAncestry tenant = tenant(caller, id, project);
        if (!requireNonNullElse(body.reserving(RESERVED, caller).get().project(), project)
                .equals(project)) {
            throw ApiException.invalid("project", "it differs from the project in the path");
        }
        return view(caller, editor.create(caller, tenant, body.json().put("project", project)));
    }

    @GET
    @Path(AGENTS + "/{agent}")
    @RolesAllowed("agents.read")
    @Operation(summary = "Read an agent", description = "Takes `agents.read`.")
    public AgentView getAgent(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("project") String project,
            @PathParam("agent") String agent) {
        return AgentView.of(find(tenant(caller, id, project), project, agent), caller, catalogue);
    }

    @PATCH
    @Path(AGENTS + "/{agent}")
    @RolesAllowed("agents.write")
    @Operation(
            summary = "Change an agent",
            description = "Takes `agents.write`. Fields other than `project`, `flow`, `variables`, `suspended`,"
                    + " `limits`, `model`, `embeddingModel`, `displayName` and `description` take `admin:orgs`.")
    public AgentView updateAgent(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("project") String project,
            @PathParam("agent") String agent,
            JsonBody<AgentPatch> body) {
        StoredAncestry tenant = tenant(caller, id, project);
        AgentId agentId = find(tenant, project, agent).row().id();
        ObjectNode patch = body.reserving(RESERVED, caller).json();
        if (patch.has("project")) {
            // A null moves the agent to the default project.
            ProjectAccess.require(caller, patch.get("project").asText(TenantSpec.DEFAULT_PROJECT));
        }
        editor.update(caller, tenant, agentId, patch);
        return view(caller, agentId);
    }

    @DELETE
    @Path(AGENTS + "/{agent}")
    @RolesAllowed("agents.write")
    @Operation(
            summary = "Delete an agent",
            description = "Takes `agents.write`. The tenant's `deletionPolicy` decides about its data.")
    public void deleteAgent(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("project") String project,
            @PathParam("agent") String agent) {
        editor.delete(
                caller, find(tenant(caller, id, project), project, agent).row().id());
    }

    private StoredAncestry tenant(Caller caller, String id, String project) {
        StoredAncestry tenant = scope.tenant(caller, id);
        ProjectAccess.require(caller, project);
        if (!tenant.tenant().row().projects().containsKey(project)) {
            throw ApiException.notFound("project");
        }
        return tenant;
    }

    private StoredAgent find(StoredAncestry tenant, String project, String agent) {
        return agents.find(new AgentId(tenant.id(), agent))
                .filter(found -> found.row().projectId().equals(project))
                .orElseThrow(() -> ApiException.notFound("agent"));
    }

    private AgentView view(Caller caller, AgentId id) {
        return AgentView.of(agents.find(id).orElseThrow(() -> ApiException.notFound("agent")), caller, catalogue);
    }
}
