package dev.tenure.operator.provider;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Ancestry;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.check.OfferedModels;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks an agent's models against the model providers that are in service. */
@Singleton
public final class ModelOffers {
    private final ClusterCache cluster;
    private final ProviderRegistration registration;

    ModelOffers(ClusterCache cluster, ProviderRegistration registration) {
        this.cluster = cluster;
        this.registration = registration;
    }

    /** Waits if a provider lists the model but does not serve it yet, and stalls if none does. */
    public void requireOffered(AgentModel agent, Tenant tenant) {
        if (!OfferedModels.usesRouter(agent.spec())) {
            return;
        }
        Ancestry ancestry = Ancestry.of(tenant, cluster.tenants()::find);
        if (ancestry.missing() != null) {
            // The tenant's own status reports this, and what it would inherit is not known.
            return;
        }
        List<ModelProvider> providers = providersOver(ancestry);
        Function<Stream<ProviderDefinition>, Optional<InvalidSpecException>> refusal =
                definitions -> new OfferedModels(ancestry.chain(), definitions.toList())
                        .refusal(agent.spec(), agent.runPlan().models());

        refusal.apply(providers.stream().flatMap(provider -> registration.served(provider).stream()))
                .ifPresent(notServed -> {
                    if (refusal.apply(providers.stream().map(ProviderDefinition::of))
                            .isPresent()) {
                        throw notServed;
                    }
                    throw StepException.waiting(
                            "ModelProviderNotReady",
                            notServed.path()
                                    + ": the ModelProvider that lists this model is not ready; see its status");
                });
    }

    private List<ModelProvider> providersOver(Ancestry ancestry) {
        Stream<String> tenantIds =
                ancestry.chain().stream().map(tenant -> tenant.getMetadata().getName());
        return Stream.concat(tenantIds, Stream.of(ModelProviderId.PLATFORM))
                .flatMap(owner -> cluster.providers().group(owner).stream())
                .filter(provider -> !provider.isMarkedForDeletion())
                .toList();
    }
}
