package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.TenantEditor;
import dev.tenure.admin.change.WriteContext;
import dev.tenure.admin.resources.TenantRequests.NewProject;
import dev.tenure.admin.rest.Json;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.crd.TenantSpec;
import dev.tenure.crd.TenantSpec.Project;
import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.tenant.StoredAncestry;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** A tenant's projects, which are a list in its spec. */
@Path("/api/v1")
@Tag(name = "Agents")
public class ProjectResource {
    private final TenantScope scope;
    private final TenantEditor editor;

    ProjectResource(TenantScope scope, WriteContext writes) {
        this.scope = scope;
        this.editor = new TenantEditor(writes);
    }

    @GET
    @Path("/tenants/{id}/projects")
    @RolesAllowed("agents.read")
    @Operation(summary = "List projects", description = "Takes `agents.read`. Every tenant has the project `default`.")
    public Page<Project> listProjects(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        List<Project> projects = new ArrayList<>(
                withDefault(scope.tenant(caller, id).tenant().spec().orElse(TenantSpec.DEFAULT)));
        projects.removeIf(project -> !ProjectAccess.allows(caller, project.id()));
        Collections.reverse(projects);
        return paging.request().of(projects);
    }

    @POST
    @Path("/tenants/{id}/projects")
    @RolesAllowed("agents.write")
    @ResponseStatus(201)
    @Operation(summary = "Add a project", description = "Takes `agents.write`.")
    public Project createProject(@Context Caller caller, @PathParam("id") String id, JsonBody<NewProject> body) {
        StoredAncestry target = scope.tenant(caller, id);
        ProjectAccess.requireWholeTenant(caller, "add a project");
        String projectId = body.get().id();
        editor.update(caller, target, before -> {
            if (withDefault(before).stream().anyMatch(project -> project.id().equals(projectId))) {
                throw new ApiException(409, "PROJECT_EXISTS", "The tenant already has a project with this id");
            }
            ObjectNode spec = JsonNodeFactory.instance.objectNode();
            spec.putArray("projects")
                    .addAll((ArrayNode) Json.tree(before.projects()))
                    .add(body.json());
            return spec;
        });
        return Json.read(body.json(), Project.class);
    }

    /** Returns the oldest project first. */
    private static List<Project> withDefault(TenantSpec spec) {
        return spec.projects().stream().anyMatch(project -> project.id().equals(TenantSpec.DEFAULT_PROJECT))
                ? spec.projects()
                : Stream.concat(
                                Stream.of(new Project(TenantSpec.DEFAULT_PROJECT, null, Map.of())),
                                spec.projects().stream())
                        .toList();
    }
}
