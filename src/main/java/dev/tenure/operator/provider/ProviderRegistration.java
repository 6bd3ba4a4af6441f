package dev.tenure.operator.provider;

import dev.tenure.crd.ModelProvider;
import dev.tenure.manifest.Ancestry;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.ResourceState;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.routing.ProviderDefinition;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a model provider's registry row, which also holds its last good version. */
@Singleton
record ProviderRegistration(
        RegistrySync<ModelProviderId, ModelProviderRow> rows, ClusterCache cluster, RoutedAgents agents) {

    void write(ModelProviderRow row) {
        rows.write(row);
    }

    /**
     * Keeps the last good version in service, less what the current spec takes away. Its Secret is not read again,
     * because that may by now hold the key for another address.
     */
    void restrictLastGood(ModelProvider provider) {
        deleteRowOfPredecessor(provider);
        rows.amend(
                id(provider),
                provider,
                row -> row.definition()
                        .map(last -> row.withSpec(
                                SpecRestrictions.apply(provider.getSpec(), last.spec(), this::withAncestors)))
                        .orElseGet(() -> row.withStatus(RowStatus.DELETED)));
        if (served(provider).isEmpty()) {
            throw RegistrySync.notRegistered();
        }
    }

    /** The row, if it already mirrors the resource's current spec. */
    Optional<ModelProviderRow> rowOfCurrentSpec(ModelProvider provider) {
        return rows.lastGoodFor(id(provider), provider)
                .filter(row -> row.definition().equals(Optional.of(ProviderDefinition.of(provider))));
    }

    void keepDeleted(ModelProvider provider) {
        deleteRowOfPredecessor(provider);
        rows.keepDeleted(id(provider), provider);
    }

    void markDeleted(ModelProvider provider) {
        deleteRowOfPredecessor(provider);
        rows.markDeleted(id(provider), provider.getMetadata().getUid(), Actor.OPERATOR);
    }

    /** The version in the row. While the registry has never been reached, the current spec stands in for it. */
    Optional<ProviderDefinition> served(ModelProvider provider) {
        return StepException.recover(
                () -> rows.lastGoodFor(id(provider), provider).flatMap(ModelProviderRow::definition),
                unknown -> Optional.of(ProviderDefinition.of(provider)));
    }

    /** Queues the agents that may be affected, if the served version has changed. */
    void tellAgents(ModelProvider provider, ResourceState state) {
        Optional<ProviderDefinition> before = Optional.ofNullable(state.servedProvider);
        Optional<ProviderDefinition> now = served(provider);
        state.servedProvider = now.orElse(null);
        if (!now.equals(before)) {
            Stream.concat(before.stream(), now.stream()).forEach(agents::queueServedBy);
        }
    }

    static ModelProviderId id(ModelProvider provider) {
        return ModelProviderId.of(ProviderDefinition.of(provider));
    }

    /** An earlier resource of this name may have been deleted unseen. The sweep misses it, since the name is in use. */
    private void deleteRowOfPredecessor(ModelProvider provider) {
        rows.findIncludingDeleted(id(provider))
                .filter(row -> row.status() != RowStatus.DELETED
                        && !RegistrySync.belongsTo(row, provider)
                        && row.origin().clusterId().equals(cluster.crds().clusterId()))
                .ifPresent(row -> rows.markDeleted(row.id(), row.origin().uid(), Actor.OPERATOR));
    }

    private List<String> withAncestors(String tenantId) {
        Stream<String> ancestors = cluster.tenants().find(tenantId).stream()
                .flatMap(tenant -> Ancestry.of(tenant, cluster.tenants()::find).ancestors().stream());
        return Stream.concat(Stream.of(tenantId), ancestors).toList();
    }
}
