package dev.tenure.admin.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Reach;
import dev.tenure.admin.change.AgentChanges;
import dev.tenure.crd.AgentSpec;
import dev.tenure.http.ApiError;
import dev.tenure.registry.AgentEntries;
import dev.tenure.registry.AgentEntry;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.Ancestry;
import dev.tenure.registry.Page;
import java.util.Set;

/** A tenant's agents, by project. */
record AgentRoutes(Reach reach, AgentEntries agents, AgentChanges changes) {
    private static final Set<String> RESERVED =
            Call.fieldsOf(AgentSpec.class, Set.of("project", "variables", "suspended", "limits", "flow"));

    Page<AgentView> modules(Call call) {
        return agents.ofTenant(reach.tenant(call.caller(), call.path("id")).id(), call.paging())
                .map(entry -> AgentView.of(entry, call.caller()));
    }

    Page<AgentView> list(Call call) {
        return agents.ofProject(tenant(call).id(), call.path("project"), call.paging())
                .map(entry -> AgentView.of(entry, call.caller()));
    }

    AgentView create(Call call) {
        Ancestry tenant = tenant(call);
        ObjectNode spec = call.body(RESERVED);
        String project = call.path("project");
        if (!spec.path("project").asText(project).equals(project)) {
            throw ApiError.invalid("project", "it differs from the project in the path");
        }
        return view(call, changes.create(call.caller(), tenant, spec.put("project", project)));
    }

    AgentView get(Call call) {
        return AgentView.of(agent(call, tenant(call)), call.caller());
    }

    AgentView update(Call call) {
        Ancestry tenant = tenant(call);
        AgentId id = agent(call, tenant).row().id();
        changes.update(call.caller(), tenant, id, call.body(RESERVED));
        return view(call, id);
    }

    void delete(Call call) {
        changes.delete(call.caller(), agent(call, tenant(call)).row().id());
    }

    private Ancestry tenant(Call call) {
        Ancestry tenant = reach.tenant(call.caller(), call.path("id"));
        if (!tenant.tenant().row().projects().containsKey(call.path("project"))) {
            throw ApiError.notFound("project");
        }
        return tenant;
    }

    private AgentEntry agent(Call call, Ancestry tenant) {
        return agents.find(new AgentId(tenant.id(), call.path("agent")))
                .filter(entry -> entry.row().projectId().equals(call.path("project")))
                .orElseThrow(() -> ApiError.notFound("agent"));
    }

    private AgentView view(Call call, AgentId id) {
        return AgentView.of(agents.find(id).orElseThrow(() -> ApiError.notFound("agent")), call.caller());
    }
}
