package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.FlowCatalogue;
import dev.tenure.admin.change.FlowCatalogue.CatalogueFlow;
import dev.tenure.admin.change.FlowNeeds;
import dev.tenure.crd.AgentSpec;
import dev.tenure.http.ApiException;
import dev.tenure.registry.agent.SoldAgentQueries;
import dev.tenure.registry.agent.SoldAgentQueries.SoldAgent;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The catalogue, as buyers and as providers see it. */
@Path("/api/v1")
@Tag(name = "Offerings")
public class OfferingResource {
    record OfferedModelNeeds(FlowNeeds.Need model, FlowNeeds.Need embeddingModel) {}

    record OfferedFlowView(
            AgentSpec.FlowRef flow,
            String offering,
            @Nullable String version,
            String name,
            @Nullable String description,
            @Nullable String provider,
            List<FlowNeeds.NeededVariable> variables,
            OfferedModelNeeds models,
            @Nullable StallReason problem) {
        static OfferedFlowView of(CatalogueFlow entry) {
            FlowNeeds needs = entry.needs();
            return new OfferedFlowView(
                    entry.flow(),
                    entry.offering().id(),
                    entry.offering().version(),
                    entry.name(),
                    entry.description(),
                    entry.offering().provider(),
                    needs.variables(),
                    new OfferedModelNeeds(needs.model(), needs.embeddingModel()),
                    needs.problem());
        }
    }

    /** {@code flows} is empty if agents run the offering and the catalogue does not name it. */
    record ProviderOfferingView(
            String id,
            String name,
            @Nullable String description,
            List<AgentSpec.FlowRef> flows,
            long agents,
            long stalledAgents,
            long buyers) {
        static ProviderOfferingView of(String id, List<CatalogueFlow> flows, SoldAgentQueries.Counts counts) {
            return new ProviderOfferingView(
                    id,
                    flows.isEmpty() ? id : flows.get(0).name(),
                    flows.isEmpty() ? null : flows.get(0).description(),
                    flows.stream().map(CatalogueFlow::flow).toList(),
                    counts.agents(),
                    counts.stalledAgents(),
                    counts.buyers());
        }
    }

    private final TenantScope scope;
    private final FlowCatalogue catalogue;
    private final SoldAgentQueries sold;

    OfferingResource(TenantScope scope, FlowCatalogue catalogue, Database database) {
        this.scope = scope;
        this.catalogue = catalogue;
        this.sold = new SoldAgentQueries(database);
    }

    @GET
    @Path("/tenants/{id}/offerings")
    @RolesAllowed("agents.read")
    @Operation(
            summary = "List the flows that are offered to a tenant",
            description = "Takes `agents.read`. Says which variables and models each needs.")
    public Page<OfferedFlowView> listOfferings(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return paging.request()
                .of(catalogue.offeredTo(scope.tenant(caller, id)))
                .map(OfferedFlowView::of);
    }

    @GET
    @Path("/provider/offerings")
    @RolesAllowed("usage.read")
    @Operation(
            summary = "List a provider's offerings",
            description = "Takes `usage.read`, and a tenant whose role is `provider`.")
    public Page<ProviderOfferingView> listProviderOfferings(@Context Caller caller, @Valid @BeanParam Paging paging) {
        String provider = providerOf(caller, "read the provider's offerings");
        Map<String, SoldAgentQueries.Counts> counts = sold.counts(provider);
        Map<String, List<CatalogueFlow>> flows = catalogue.soldBy(provider).stream()
                .collect(Collectors.groupingBy(flow -> flow.offering().id()));
        List<String> ids = Stream.concat(counts.keySet().stream(), flows.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return paging.request()
                .of(ids)
                .map(id -> ProviderOfferingView.of(
                        id, flows.getOrDefault(id, List.of()), counts.getOrDefault(id, SoldAgentQueries.Counts.NONE)));
    }

    @GET
    @Path("/provider/agents")
    @RolesAllowed("usage.read")
    @Operation(
            summary = "List the agents that run a provider's offerings",
            description = "Takes `usage.read`, and a tenant whose role is `provider`. Newest first.")
    public Page<SoldAgent> listProviderAgents(
            @Context Caller caller,
            @Valid @BeanParam Paging paging,
            @QueryParam("offering") @Size(max = 256) @Nullable String offering) {
        return sold.list(providerOf(caller, "read the provider's agents"), offering, paging.request());
    }

    /** The id of the caller's tenant, which must be a provider. */
    static String providerOf(Caller caller, String action) {
        ProjectAccess.requireWholeTenant(caller, action);
        if (caller.home() == null || !caller.tenant().row().role().equals("provider")) {
            throw ApiException.forbidden("The caller's tenant is not a provider");
        }
        return caller.tenant().id();
    }
}
