package dev.tenure.operator.cluster;

import com.fasterxml.jackson.databind.JsonMappingException;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.manifest.Labels;
import dev.tenure.manifest.Names;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.settings.CommandException;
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
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.WatcherException;
import io.fabric8.kubernetes.client.dsl.Informable;
import io.fabric8.kubernetes.client.informers.SharedIndexInformer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Caches everything that the operator watches. Children, the objects that Tenure creates, are watched by label. Secrets
 * are not watched. All namespaces are watched, so that the operator recognizes one that belongs to someone else.
 */
public final class ClusterCache implements AutoCloseable {
    /** In the order of removal: the kinds that start pods come first. */
    static final List<Class<? extends HasMetadata>> RUNTIME_KINDS = List.of(
            HorizontalPodAutoscaler.class,
            Deployment.class,
            PodDisruptionBudget.class,
            Service.class,
            ConfigMap.class,
            PersistentVolumeClaim.class,
            ServiceAccount.class);

    /** ServiceAccounts are fences too, but are already listed as a runtime kind. */
    private static final List<Class<? extends HasMetadata>> FENCE_KINDS =
            List.of(RoleBinding.class, LimitRange.class, ResourceQuota.class, NetworkPolicy.class, Namespace.class);

    private static final long PAGE = 500;

    /** A page of flows must fit the heap before it is trimmed. */
    private static final long PAGE_OF_FLOWS = 20;

    private final ResourceCache<Tenant> tenants = new ResourceCache<>(
            CacheTrimmer::resource, tenant -> tenant.getSpec().parent());
    private final ResourceCache<AgentInstance> agents =
            new ResourceCache<>(CacheTrimmer::resource, agent -> agent.getSpec().tenant());
    private final ResourceCache<ModelProvider> providers = new ResourceCache<>(
            CacheTrimmer::metadata,
            provider -> Objects.requireNonNullElse(provider.getSpec().tenant(), ModelProviderId.PLATFORM));
    private final ResourceCache<ConfigMap> flows = new ResourceCache<>(CacheTrimmer::metadata, flow -> null);
    private final ResourceCache<Pod> pods = new ResourceCache<>(CacheTrimmer::pod, ClusterCache::owner);
    private final Map<Class<? extends HasMetadata>, ResourceCache<? extends HasMetadata>> children =
            new LinkedHashMap<>();
    private final List<SharedIndexInformer<?>> informers = new ArrayList<>();

    private final KubernetesClient client;
    private final InstalledCrds crds;
    private volatile boolean withoutProviders;

    public ClusterCache(KubernetesClient client, String flowNamespace) {
        this.client = client;
        this.crds = new InstalledCrds(client);
        watch(client.configMaps().inNamespace(flowNamespace), PAGE_OF_FLOWS, flows);
        watch(labelled(client, Pod.class), PAGE, pods);
        Stream.concat(RUNTIME_KINDS.stream(), FENCE_KINDS.stream()).forEach(kind -> watchChildren(client, kind));
    }

    /** Checks the CRDs and fills the caches. Throws {@link CommandException} if the cluster cannot be used. */
    public void connect() {
        try {
            if (!crds.refresh()) {
                throw new CommandException("The CRDs are not installed in the cluster at " + client.getMasterUrl());
            }
            withoutProviders = !crds.hasModelProviders();
            start();
        } catch (KubernetesClientException | CompletionException e) {
            String cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .flatMap(step -> step instanceof KubernetesClientException refusal
                            ? Stream.ofNullable(refusal.getStatus())
                            : Stream.of())
                    .map(status -> status.getMessage())
                    .findFirst()
                    .orElse("it does not answer");
            throw new CommandException("The API server at " + client.getMasterUrl() + " cannot be used: " + cause);
        }
    }

    /** Returns when the caches are full, except those of Tenure's own kinds, which the SDK fills. */
    void start() {
        informers.stream()
                .map(SharedIndexInformer::start)
                .toList()
                .forEach(started -> started.toCompletableFuture().join());
    }

    /** The kinds whose watch has ended permanently, or never began because their CRD came later. A restart mends both. */
    public List<String> deadWatches() {
        Stream<String> ended = informers.stream()
                .filter(informer -> informer.stopped().toCompletableFuture().isDone())
                .map(informer -> informer.getApiTypeClass().getSimpleName());
        return (withoutProviders && crds.hasModelProviders() ? Stream.concat(ended, Stream.of("ModelProvider")) : ended)
                .toList();
    }

    /** False if the CRD of ModelProvider was not installed when this process connected. */
    public boolean watchesProviders() {
        return !withoutProviders;
    }

    @Override
    public void close() {
        informers.forEach(SharedIndexInformer::stop);
    }

    /** Grouped by parent. */
    public ResourceCache<Tenant> tenants() {
        return tenants;
    }

    /** Grouped by tenant. */
    public ResourceCache<AgentInstance> agents() {
        return agents;
    }

    /** Grouped by owner: a tenant, or {@link ModelProviderId#PLATFORM}. */
    public ResourceCache<ModelProvider> providers() {
        return providers;
    }

    public boolean hasProvider(ModelProviderId id) {
        return providers
                .find(id.name())
                .map(ProviderDefinition::of)
                .map(ModelProviderId::of)
                .filter(id::equals)
                .isPresent();
    }

    public InstalledCrds crds() {
        return crds;
    }

    /** Empty if the tenant does not exist or is being deleted. */
    public Optional<Tenant> liveTenant(String id) {
        return tenants.find(id).filter(tenant -> !tenant.isMarkedForDeletion());
    }

    public boolean hasAgent(AgentId id) {
        return agents.find(id.agentId()).map(AgentId::of).filter(id::equals).isPresent();
    }

    /** The tenant's namespace and those of its agents. Other namespaces that have its label are not included. */
    public List<Namespace> namespacesOf(String tenantId) {
        List<Namespace> namespaces = new ArrayList<>(agentNamespaces(tenantId).values());
        ownedNamespace(tenantId, Names.tenantNamespace(tenantId)).ifPresent(namespaces::add);
        return namespaces;
    }

    /** By agent id. The fences have the agent's label too, so a namespace whose labels were removed is still found. */
    public Map<String, Namespace> agentNamespaces(String tenantId) {
        Map<String, Namespace> namespaces = new TreeMap<>();
        fencesOf(tenantId).stream()
                .flatMap(fence -> Stream.ofNullable(Labels.of(fence, Labels.AGENT)))
                .distinct()
                .forEach(agentId -> ownedNamespace(tenantId, Names.agentNamespace(tenantId, agentId))
                        .ifPresent(namespace -> namespaces.put(agentId, namespace)));
        return namespaces;
    }

    public Optional<Namespace> ownedNamespace(String tenantId, String name) {
        return children(Namespace.class).find(name).filter(namespace -> ChildWriter.belongsTo(tenantId, namespace));
    }

    public ResourceCache<ConfigMap> flows() {
        return flows;
    }

    public List<Pod> podsOf(String tenantId, String agentId) {
        return pods.group(runtimeOwner(tenantId, agentId));
    }

    @SuppressWarnings("unchecked") // watchChildren files each store under its own kind.
    public <T extends HasMetadata> ResourceCache<T> children(Class<T> kind) {
        return (ResourceCache<T>) Objects.requireNonNull(children.get(kind), kind::getName);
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
    public void onChildChange(ResourceCache.Listener<HasMetadata> listener) {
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
        ResourceCache<T> store = new ResourceCache<>(CacheTrimmer::child, ClusterCache::owner);
        children.put(kind, store);
        watch(
                kind == Namespace.class ? client.resources(kind) : labelled(client, kind),
                kind == ConfigMap.class ? PAGE_OF_FLOWS : PAGE,
                store);
    }

    private <T extends HasMetadata> void watch(Informable<T> source, long page, ResourceCache<T> store) {
        informers.add(source.withLimit(page)
                .runnableInformer(0)
                .removeNamespaceIndex()
                .itemStore(store)
                .exceptionHandler(ClusterCache::isWorthRetrying));
    }

    /** An object that cannot be parsed would fail every retry, and the cache would silently become stale. */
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
