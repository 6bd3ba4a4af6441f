package dev.tenure.gateway.models;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.RowCache;
import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.http.ApiException;
import dev.tenure.http.Futures;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.RoutingPolicy;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Collectors;

/** Caches the providers' rows, and the catalogue that they give each tenant. */
public final class CatalogueCache {
    private static final int BYTES_PER_MODEL = 512;

    /** A catalogue is valid while the caches return the very rows that it was computed from. */
    private record Computed(
            List<TenantState> tenants, List<Optional<List<ProviderEndpoint>>> providers, TenantModels models) {}

    private final RowCache<String, List<ProviderEndpoint>> byOwner;
    private final Cache<String, Computed> byTenant = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 32)
            .<String, Computed>weigher((tenant, computed) ->
                    BYTES_PER_MODEL + bytes(computed.models().endpoints().values()) / 4)
            .executor(Runnable::run)
            .build();

    public CatalogueCache(ModelProviderQueries queries, ScheduledExecutorService executor) {
        byOwner = new RowCache<>(
                owners -> queries.ofOwners(owners).entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                entry -> entry.getValue().stream()
                                        .map(ProviderEndpoint::new)
                                        .toList())),
                CatalogueCache::bytes,
                executor);
    }

    /** Fails with an {@link ApiException} if the rows are not cached and the registry is down. */
    public Future<TenantModels> of(Caller caller) {
        List<String> owners = new ArrayList<>(caller.tenantIds());
        owners.add(ModelProviderId.PLATFORM);
        return Futures.onContext(byOwner.getAll(owners)).map(providers -> {
            Computed computed = byTenant.getIfPresent(caller.tenantId());
            if (computed == null
                    || !sameObjects(computed.tenants(), caller.tenantChain())
                    || !sameObjects(computed.providers(), providers)) {
                computed = new Computed(caller.tenantChain(), providers, compute(caller, providers));
                byTenant.put(caller.tenantId(), computed);
            }
            return computed.models();
        });
    }

    public void ownerChanged(String owner) {
        byOwner.invalidate(owner);
    }

    /** Reloads the cached rows. Throws {@link RegistryUnavailableException}. */
    public void refresh() {
        byOwner.refresh();
    }

    private static TenantModels compute(Caller caller, List<Optional<List<ProviderEndpoint>>> providers) {
        List<String> tenantIds = caller.tenantIds();
        // Two rows share a name only until the sweep finds one's resource gone.
        Map<String, ProviderEndpoint> endpoints = providers.stream()
                .flatMap(ofOwner -> ofOwner.orElse(List.of()).stream())
                .filter(endpoint -> endpoint.provider().definition().serves(tenantIds))
                .collect(Collectors.toMap(
                        endpoint -> endpoint.provider().definition().name(),
                        endpoint -> endpoint,
                        (nearest, other) -> nearest));
        RoutingPolicy policy = RoutingPolicy.of(
                caller.tenantChain().stream().map(TenantState::routing).toList());
        return new TenantModels(
                ModelCatalogue.of(
                        tenantIds,
                        policy,
                        endpoints.values().stream()
                                .map(endpoint -> endpoint.provider().definition())
                                .toList()),
                endpoints);
    }

    private static int bytes(Collection<ProviderEndpoint> endpoints) {
        return endpoints.stream()
                .mapToInt(endpoint -> BYTES_PER_MODEL
                        * (4 + endpoint.provider().definition().spec().models().size()))
                .sum();
    }

    private static <T> boolean sameObjects(List<T> first, List<T> second) {
        boolean same = first.size() == second.size();
        for (int i = 0; same && i < first.size(); i++) {
            same = first.get(i) == second.get(i);
        }
        return same;
    }
}
