package dev.tenure.operator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentStatus;
import dev.tenure.crd.Finalizers;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderStatus;
import dev.tenure.crd.Status;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantStatus;
import dev.tenure.local.process.Unchecked;
import dev.tenure.manifest.Installation;
import dev.tenure.operator.agent.AgentReconciler;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.cluster.MockApi;
import dev.tenure.operator.cluster.ResourceCache;
import dev.tenure.operator.provider.ModelProviderReconciler;
import dev.tenure.operator.provider.ProviderChecks;
import dev.tenure.operator.reconcile.PassListener;
import dev.tenure.operator.reconcile.ResourceReconciler;
import dev.tenure.operator.reconcile.WorkQueue;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.operator.sync.RegistrySync;
import dev.tenure.operator.tenant.TenantReconciler;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.mirror.ActiveClusters;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.OperatorSettings;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.mockwebserver.http.RecordedRequest;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Constructor;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The reconcilers with their real steps, a real registry and a mock API server. Nothing runs in the background: a test
 * starts each pass itself. The mock merges patches and has no field managers, so integration tests cover server-side
 * apply. There is no shared runtime.
 */
public abstract class ReconcilerFixture {

    private static final ObjectMapper JSON = new ObjectMapper();

    @RegisterExtension
    protected final TestRegistry registry = new TestRegistry();

    protected final MockApi api = new MockApi();
    protected final ClusterCache cluster = new ClusterCache(api.client(), "tenure-flows");

    /** The method and path of each write to the API server. */
    protected final List<String> writes = new CopyOnWriteArrayList<>();

    protected final List<String> queuedAgents = new CopyOnWriteArrayList<>();

    /** Whether a Deployment has available pods as soon as it is written. */
    protected volatile boolean podsStart = true;

    private final Map<String, ObjectNode> objects = new ConcurrentHashMap<>();
    private final AtomicLong resourceVersion = new AtomicLong();
    private final Map<String, Object> beans = new HashMap<>();

    @BeforeEach
    protected void startOperator() {
        api.answerOthers(this::answer);
        for (String plural : List.of("tenants", "agentinstances", "modelproviders")) {
            objects.put(
                    "/apis/apiextensions.k8s.io/v1/customresourcedefinitions/" + plural + ".tenure.dev",
                    parse("{apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition, metadata: {uid: %s}}"
                            .formatted(UUID.randomUUID())));
        }
        cluster.crds().refresh();
        restartOperator();
    }

    @AfterEach
    protected void stopApiServer() {
        bean(ProviderChecks.class).close();
        cluster.close();
        api.close();
    }

    /** Replaces the operator with one that remembers nothing. */
    protected void restartOperator() {
        var installation = Settings.read(InstallationSettings.class, Map.of());
        var operator = Settings.read(OperatorSettings.class, Map.of());
        var server =
                Settings.read(ServerSettings.class, Map.of("TENURE_DATABASE_URL", registry.url(TestRegistry.ROLE)));
        OperatorBeans producers = new OperatorBeans();
        ActiveClusters activeClusters = producers.leaderMarker(server, operator, cluster);
        if (!beans.isEmpty()) {
            bean(ProviderChecks.class).close();
        }
        beans.clear();
        Map.of(
                        InstallationSettings.class,
                        installation,
                        OperatorSettings.class,
                        operator,
                        ServerSettings.class,
                        server,
                        Installation.class,
                        installation.installation(),
                        PlanCatalogue.class,
                        installation.plans(),
                        KubernetesClient.class,
                        api.client(),
                        ClusterCache.class,
                        cluster,
                        Database.class,
                        registry.database,
                        MeterRegistry.class,
                        new SimpleMeterRegistry(),
                        Clock.class,
                        Clock.systemUTC())
                .forEach((type, bean) -> beans.put(type.getName(), bean));
        beans.put(
                rowsOf(String.class, TenantRow.class),
                producers.tenantRows(registry.database, activeClusters, api.client(), cluster));
        beans.put(
                rowsOf(AgentId.class, AgentRow.class),
                producers.agentRows(registry.database, activeClusters, SampleRows.MASTER_KEY, api.client(), cluster));
        ModelProviderRepository providers = producers.providerRepository(registry.database, SampleRows.MASTER_KEY);
        beans.put(ModelProviderRepository.class.getName(), providers);
        // ConsoleRoutesIT tests the notes that follow a pass.
        beans.put(PassListener.class.getName(), (PassListener) (resource, status) -> {});
        beans.put(
                rowsOf(ModelProviderId.class, ModelProviderRow.class),
                producers.providerRows(providers, activeClusters, api.client(), cluster));
        WorkQueue<AgentInstance> agents = bean(WorkQueues.class).agents;
        agents.setEventHandler(
                event -> queuedAgents.add(event.getRelatedCustomResourceID().getName()));
        agents.start();
        bean(ChangeRouter.class).openQueues();
    }

    protected <T> T bean(Class<T> type) {
        return type.cast(beanOf(type));
    }

    /** Creates or edits tenant acme, given its spec's entries in YAML's flow style. */
    protected void applyTenant(String spec) {
        edit(Tenant.class, "acme", cluster.tenants(), resource -> setSpec(resource, spec));
    }

    /** Creates or edits acme's agent help. */
    protected void applyAgent(String spec) {
        edit(AgentInstance.class, "help", cluster.agents(), resource -> setSpec(resource, "tenant: acme, " + spec));
    }

    protected void setTenantMetadata(String entries) {
        edit(Tenant.class, "acme", cluster.tenants(), resource -> merge(resource, metadata(entries)));
    }

    protected void setAgentMetadata(String entries) {
        edit(AgentInstance.class, "help", cluster.agents(), resource -> merge(resource, metadata(entries)));
    }

    /** Creates or edits the model provider cloud. */
    protected void applyProvider(String spec) {
        edit(ModelProvider.class, "cloud", cluster.providers(), resource -> setSpec(resource, spec));
    }

    protected void setProviderMetadata(String entries) {
        edit(ModelProvider.class, "cloud", cluster.providers(), resource -> merge(resource, metadata(entries)));
    }

    /** Removes the model provider without a pass, as when someone has taken its finalizer off. */
    protected void loseProvider() {
        objects.remove(path(ModelProvider.class, "cloud"));
        cluster.providers().remove("cloud");
    }

    /** Stores a Secret with the data key apiKey, given further entries of its metadata. */
    protected void putSecret(String namespace, String name, String value, String metadata) {
        ObjectNode secret = metadata("namespace: %s, name: %s, %s".formatted(namespace, name, metadata));
        secret.put("apiVersion", "v1").put("kind", "Secret");
        secret.putObject("data")
                .put("apiKey", Base64.getEncoder().encodeToString(value.getBytes(StandardCharsets.UTF_8)));
        objects.put("/api/v1/namespaces/%s/secrets/%s".formatted(namespace, name), secret);
    }

    protected ModelProviderStatus reconcileProvider() {
        return pass(bean(ModelProviderReconciler.class), cluster.providers(), "cloud");
    }

    protected void addFlow(String name, String json) {
        ConfigMap flow = new ConfigMap();
        flow.setMetadata(new ObjectMetaBuilder()
                .withNamespace("tenure-flows")
                .withName(name)
                .withResourceVersion(String.valueOf(resourceVersion.incrementAndGet()))
                .build());
        flow.setData(Map.of("flow.json", json));
        cluster.flows().put("tenure-flows/" + name, flow);
    }

    protected TenantStatus reconcileTenant() {
        return pass(bean(TenantReconciler.class), cluster.tenants(), "acme");
    }

    protected AgentStatus reconcileAgent() {
        return pass(bean(AgentReconciler.class), cluster.agents(), "help");
    }

    /** The conditions in the form {@code Ready=False/UnknownPlan}. */
    protected static List<String> conditions(Status status) {
        return status.conditions().stream()
                .map(condition -> condition.type() + "=" + condition.status() + "/" + condition.reason())
                .toList();
    }

    /** Whether the operator has removed its finalizer from the resource. */
    protected boolean isReleased(Class<? extends HasMetadata> kind, String name) {
        return objects.get(path(kind, name)).at("/metadata/finalizers").isEmpty();
    }

    private static <S extends Status, R extends CustomResource<?, S>> S pass(
            ResourceReconciler<S, R> reconciler, ResourceCache<R> cache, String name) {
        R resource = cache.find(name).orElseThrow();
        if (resource.isMarkedForDeletion()) {
            reconciler.cleanup(resource, null);
        } else {
            reconciler.reconcile(resource, null);
        }
        return cache.find(name).orElseThrow().getStatus();
    }

    private <R extends HasMetadata> void edit(
            Class<R> kind, String name, ResourceCache<R> cache, Consumer<ObjectNode> change) {
        ObjectNode resource = objects.computeIfAbsent(
                path(kind, name),
                path -> parse("""
                apiVersion: tenure.dev/v1
                kind: %s
                metadata: {name: %s, uid: %s, creationTimestamp: "2026-01-05T10:00:00Z", finalizers: [%s]}
                """.formatted(kind.getSimpleName(), name, UUID.randomUUID(), Finalizers.CLEANUP)));
        change.accept(resource);
        cache.put(name, api.client().getKubernetesSerialization().convertValue(withNewVersion(resource), kind));
    }

    private void setSpec(ObjectNode resource, String spec) {
        resource.set("spec", parse("{" + spec + "}"));
        resource.withObject("/metadata")
                .put("generation", resource.at("/metadata/generation").asLong() + 1);
    }

    private Optional<?> answer(RecordedRequest request) {
        String path = request.getPath().split("\\?", 2)[0];
        if (request.getMethod().equals("GET") && path.endsWith("/secrets")) {
            ObjectNode list = metadata("");
            objects.keySet().stream()
                    .filter(key -> key.startsWith(path))
                    .map(objects::get)
                    .forEach(list.putArray("items")::add);
            return Optional.of(list);
        } else if (request.getMethod().equals("GET")) {
            return Optional.ofNullable(objects.get(path));
        }
        writes.add(request.getMethod() + " " + path);
        if (request.getMethod().equals("DELETE")) {
            return Optional.ofNullable(objects.remove(path));
        }
        JsonNode body = Unchecked.get(() -> JSON.readTree(request.getUtf8Body()));
        if (path.endsWith("/status")) {
            ObjectNode resource = objects.get(path.substring(0, path.lastIndexOf('/')));
            return Optional.of(withNewVersion(resource.set("status", body.at("/1/value"))));
        }
        String key = request.getMethod().equals("POST")
                ? path + "/" + body.at("/metadata/name").asText()
                : path;
        ObjectNode object = objects.computeIfAbsent(key, created -> metadata("generation: 1"));
        merge(object, body);
        switch (object.path("kind").asText()) {
            case "Namespace" -> object.putObject("status");
            case "Service" -> object.withObject("/spec").put("clusterIP", "192.0.2.1");
            case "Deployment" -> {
                int replicas = object.at("/spec/replicas").asInt();
                object.putObject("status")
                        .put("observedGeneration", 1)
                        .put("replicas", replicas)
                        .put("updatedReplicas", replicas)
                        .put("availableReplicas", podsStart ? replicas : 0);
            }
            default -> {}
        }
        return Optional.of(withNewVersion(object));
    }

    private ObjectNode withNewVersion(ObjectNode object) {
        object.withObject("/metadata").put("resourceVersion", String.valueOf(resourceVersion.incrementAndGet()));
        return object;
    }

    private static void merge(ObjectNode into, JsonNode patch) {
        for (Map.Entry<String, JsonNode> field : patch.properties()) {
            if (field.getValue().isObject() && into.get(field.getKey()) instanceof ObjectNode child) {
                merge(child, field.getValue());
            } else {
                into.set(field.getKey(), field.getValue());
            }
        }
    }

    private ObjectNode metadata(String entries) {
        return parse("{metadata: {" + entries + "}}");
    }

    private ObjectNode parse(String yaml) {
        return JSON.valueToTree(api.client().getKubernetesSerialization().unmarshal("---\n" + yaml, Map.class));
    }

    private static String path(Class<? extends HasMetadata> kind, String name) {
        return "/apis/tenure.dev/v1/" + HasMetadata.getPlural(kind) + "/" + name;
    }

    private static String rowsOf(Class<?> key, Class<?> row) {
        return "%s<%s, %s>".formatted(RegistrySync.class.getName(), key.getName(), row.getName());
    }

    /** Constructor injection, as Quarkus does it: one instance of each class. */
    private Object beanOf(Type type) {
        if (!beans.containsKey(type.getTypeName())) {
            Constructor<?> constructor = ((Class<?>) type).getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            Object[] arguments = Stream.of(constructor.getGenericParameterTypes())
                    .map(this::beanOf)
                    .toArray();
            try {
                beans.put(type.getTypeName(), constructor.newInstance(arguments));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot create " + type, e);
            }
        }
        return beans.get(type.getTypeName());
    }
}
