package dev.tenure.operator.cluster;

import com.fasterxml.jackson.databind.JsonMappingException;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.manifest.Labels;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.LimitRange;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.ResourceQuota;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.kubernetes.api.model.rbac.RoleBinding;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.WatcherException;
import io.fabric8.kubernetes.client.dsl.Informable;
import io.fabric8.kubernetes.client.informers.SharedIndexInformer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the operator watches. Children are watched by label, and Secrets not at all. Namespaces are all
 * watched, so that one that is someone else's is known as such.
 */
public final class Cluster implements AutoCloseable {
    /** In the order to remove them: what starts pods goes first. */
    static final List<Class<? extends HasMetadata>> RUNTIME_KINDS = List.of(
            HorizontalPodAutoscaler.class,
            Deployment.class,
            PodDisruptionBudget.class,
            Service.class,
            ConfigMap.class,
            PersistentVolumeClaim.class,
            ServiceAccount.class);

    /** Beside ServiceAccounts, which runtimes have too. */
    private static final List<Class<? extends HasMetadata>> FENCE_KINDS =
            List.of(RoleBinding.class, LimitRange.class, ResourceQuota.class, NetworkPolicy.class, Namespace.class);

    private static final long PAGE = 500;

    /** A page of flows must fit the heap before it is trimmed. */
    private static final long PAGE_OF_FLOWS = 20;

    private final Store<Tenant> tenants =
            new Store<>(Trim::bookkeeping, tenant -> tenant.getSpec().parent());
    private final Store<AgentInstance> agents =
            new Store<>(Trim::bookkeeping, agent -> agent.getSpec().tenant());
    private final Store<ConfigMap> flows = new Store<>(Trim::bookkeeping, flow -> null);
    private final Store<Pod> pods = new Store<>(Trim::pod, Cluster::owner);
    private final Map<Class<? extends HasMetadata>, Store<? extends HasMetadata>> children = new LinkedHashMap<>();
    private final List<SharedIndexInformer<?>> informers = new ArrayList<>();

    public Cluster(KubernetesClient client, String flowNamespace) {
        watch(client.configMaps().inNamespace(flowNamespace), PAGE_OF_FLOWS, flows);
        watch(labelled(client, Pod.class), PAGE, pods);
        Stream.concat(RUNTIME_KINDS.stream(), FENCE_KINDS.stream()).forEach(kind -> watchChildren(client, kind));
    }

    /** Returns once every cache but those of the two resources, which the SDK fills, is complete. */
    public void start() {
        informers.stream()
                .map(SharedIndexInformer::start)
                .toList()
                .forEach(started -> started.toCompletableFuture().join());
    }

    /** The kinds whose watch has ended for good. */
    public List<String> deadWatches() {
        return informers.stream()
                .filter(informer -> informer.stopped().toCompletableFuture().isDone())
                .map(informer -> informer.getApiTypeClass().getSimpleName())
                .toList();
    }

    @Override
    public void close() {
        informers.forEach(SharedIndexInformer::stop);
    }

    /** Grouped by parent. */
    public Store<Tenant> tenants() {
        return tenants;
    }

    /** Grouped by tenant. */
    public Store<AgentInstance> agents() {
        return agents;
    }

    public Store<ConfigMap> flows() {
        return flows;
    }

    public List<Pod> podsOf(String tenantId, String agentId) {
        return pods.group(runtimeOwner(tenantId, agentId));
    }

    @SuppressWarnings("unchecked") // watchChildren files each store under its own kind.
    public <T extends HasMetadata> Store<T> children(Class<T> kind) {
        return (Store<T>) Objects.requireNonNull(children.get(kind), kind::getName);
    }

    /** A tenant's namespaces and their fences. */
    public List<HasMetadata> fencesOf(String tenantId) {
        return childrenOf(tenantId);
    }

    /** The objects of an agent's dedicated runtime, in whichever namespaces they are. */
    public List<HasMetadata> runtimeOf(String tenantId, String agentId) {
        return childrenOf(runtimeOwner(tenantId, agentId));
    }

    /** The objects of all dedicated runtimes. */
    public Stream<HasMetadata> runtimeObjects() {
        return RUNTIME_KINDS.stream()
                .<HasMetadata>flatMap(kind -> children(kind).values())
                .filter(object -> Labels.RUNTIME.equals(Labels.of(object, Labels.COMPONENT)));
    }

    /** A tenant's id, then those of all tenants below it. The tenant itself need not exist. */
    public List<String> subtree(String tenantId) {
        List<String> ids = new ArrayList<>(List.of(tenantId));
        for (int i = 0; i < ids.size(); i++) {
            tenants.group(ids.get(i)).stream()
                    .map(child -> child.getMetadata().getName())
                    // With one parent each, a cycle can only lead back to the start.
                    .filter(child -> !child.equals(tenantId))
                    .forEach(ids::add);
        }
        return ids;
    }

    /** Listens to the children and their pods, but not to changes in what was trimmed, such as a quota's usage. */
    public void onChildChange(Store.Listener<HasMetadata> listener) {
        Stream.concat(children.values().stream(), Stream.of(pods))
                .forEach(store -> store.onChange((before, after) -> {
                    if (before != null && after != null) {
                        before.getMetadata()
                                .setResourceVersion(after.getMetadata().getResourceVersion());
                    }
                    if (!Objects.equals(before, after)) {
                        listener.changed(before, after);
                    }
                }));
    }

    private List<HasMetadata> childrenOf(String owner) {
        return children.values().stream()
                .<HasMetadata>flatMap(store -> store.group(owner).stream())
                .toList();
    }

    private <T extends HasMetadata> void watchChildren(KubernetesClient client, Class<T> kind) {
        Store<T> store = new Store<>(Trim::child, Cluster::owner);
        children.put(kind, store);
        watch(
                kind == Namespace.class ? client.resources(kind) : labelled(client, kind),
                kind == ConfigMap.class ? PAGE_OF_FLOWS : PAGE,
                store);
    }

    private <T extends HasMetadata> void watch(Informable<T> source, long page, Store<T> store) {
        informers.add(source.withLimit(page)
                .runnableInformer(0)
                .removeNamespaceIndex()
                .itemStore(store)
                .exceptionHandler(Cluster::isWorthRetrying));
    }

    /** An object that cannot be read would fail every new listing, and leave the cache stale without a sign. */
    private static boolean isWorthRetrying(boolean started, Throwable failure) {
        return started
                && !(failure instanceof WatcherException)
                && Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                        .noneMatch(JsonMappingException.class::isInstance);
    }

    private static <T extends HasMetadata> Informable<T> labelled(KubernetesClient client, Class<T> kind) {
        return client.resources(kind)
                .inAnyNamespace()
                .withLabel(Labels.MANAGED_BY, Labels.TENURE)
                .withLabel(Labels.TENANT);
    }

    private static @Nullable String owner(HasMetadata child) {
        String tenantId = Labels.of(child, Labels.TENANT);
        return Labels.RUNTIME.equals(Labels.of(child, Labels.COMPONENT))
                ? runtimeOwner(tenantId, Labels.of(child, Labels.AGENT))
                : tenantId;
    }

    private static String runtimeOwner(@Nullable String tenantId, @Nullable String agentId) {
        return tenantId + "/" + agentId;
    }
}
