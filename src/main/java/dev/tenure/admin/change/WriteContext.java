package dev.tenure.admin.change;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.http.ApiException;
import dev.tenure.manifest.Installation;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.model.ModelProviderGrants;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.InstallationSettings;
import io.fabric8.kubernetes.client.KubernetesClient;

/** The clients, repositories and checks that all writes of resources share. */
public final class WriteContext {
    final ResourceClient<Tenant> tenants;
    final ResourceClient<AgentInstance> agents;
    final ResourceClient<ModelProvider> providers;
    final ProviderKeySecrets providerKeys;
    final ModelProviderQueries providerRows;
    final ModelProviderGrants providerGrants;
    final OfferedFlows flows;
    final TenantRepository tenantRows;
    final AgentRepository agentRows;
    final TenantTreeRepository tree;
    final WriteRunner runner;
    final PlanCatalogue plans;
    final DelegationRules delegation;
    final Installation installation;
    final int maxRetained;

    public WriteContext(
            KubernetesClient kubernetes, Database database, InstallationSettings settings, ApiSettings api) {
        maxRetained = api.maxRetainedAgents();
        KubernetesClient client = ResourceClient.withShortTimeout(kubernetes);
        tenants = new ResourceClient<>(client, Tenant.class);
        agents = new ResourceClient<>(client, AgentInstance.class);
        providers = new ResourceClient<>(client, ModelProvider.class);
        providerKeys = new ProviderKeySecrets(client);
        providerRows = new ModelProviderQueries(database, null);
        providerGrants = new ModelProviderGrants(database);
        flows = new OfferedFlows(client, settings.flowNamespace());
        tenantRows = new TenantRepository(database);
        agentRows = AgentRepository.withoutSecrets(database);
        tree = new TenantTreeRepository(database);
        runner = new WriteRunner(new AuditRepository(database));
        plans = settings.plans();
        delegation = new DelegationRules(plans, api.hasSignIn());
        installation = settings.installation();
    }

    /**
     * Reads the tenant again, because an ancestor may have been blocked or unblocked while the write waited for its
     * lock.
     */
    StoredAncestry reload(StoredAncestry tenant) {
        return tree.ancestry(tenant.id())
                .filter(now -> now.ids().equals(tenant.ids()))
                .orElseThrow(ResourceClient::registryIsBehind);
    }

    /** The plans of all ancestors must allow it too. */
    boolean allowsCustomProviders(StoredAncestry tenant) {
        return tenant.chain().stream()
                .allMatch(entry -> plans.find(entry.row().plan())
                        .filter(Plan::customProviders)
                        .isPresent());
    }

    /** Refuses new agents beyond a {@code maxAgents}, or in a tree that retains too many deleted agents. */
    void requireRoomForAgents(StoredAncestry tenant, int more) {
        requireWithinMaxAgents(tenant, more);
        if (tree.countRetainedAgents(tenant.root().id()) >= maxRetained) {
            throw new ApiException(
                    409,
                    "LIMIT_REACHED",
                    "The tree of tenants has reached its limit of " + maxRetained
                            + " deleted agents whose data is retained");
        }
    }

    /** Refuses agents for which the tenant, or one above it, has no room. */
    void requireWithinMaxAgents(StoredAncestry tenant, int more) {
        for (StoredTenant holder : tenant.chain()) {
            Long max = holder.row().maxAgents();
            if (max != null && more > 0 && tree.countAgents(holder.id()) + more > max) {
                throw new ApiException(
                        409, "LIMIT_REACHED", "The tenant, or one above it, has reached its limit of agents");
            }
        }
    }
}
