package dev.tenure.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Condition;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Status;
import dev.tenure.crd.Tenant;
import dev.tenure.langflow.FlowIds;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.process.Unchecked;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.io.InputStream;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A test that uses the running stack as a platform operator would. Each uses names of its own. */
@Execution(ExecutionMode.CONCURRENT)
public abstract class Scenario {
    /** Reported as running by the kubelet's stand-in, with no process. */
    protected static final String IDLE_RUNTIME = "runtime: {image: example.test/pause:1}";

    protected final LocalStack stack = TestStack.get();
    protected final ControlPlane cluster = stack.controlPlane();
    protected final KubernetesClient client = cluster.client();

    private final Set<Resource<? extends HasMetadata>> applied = ConcurrentHashMap.newKeySet();

    @AfterEach
    void deleteWhatWasApplied() {
        applied.forEach(Resource::delete);
    }

    /** Applies a Tenant, given the entries of its spec in YAML's flow style. */
    protected Resource<Tenant> tenant(String name, String spec) {
        return apply(Tenant.class, name, spec);
    }

    protected Resource<AgentInstance> agent(String name, String tenant, String flow, String spec) {
        return apply(AgentInstance.class, name, "tenant: %s, flow: {configMap: %s}, %s".formatted(tenant, flow, spec));
    }

    /** Applies a ModelProvider, given the entries of its spec, and does not wait for it. */
    protected Resource<ModelProvider> modelProvider(String name, String spec) {
        return apply(ModelProvider.class, name, spec);
    }

    /** Applies one of the platform's ModelProviders with a Secret of the same name for its key, and waits for Ready. */
    protected Resource<ModelProvider> readyModelProvider(String name, String apiKey, String spec) {
        return readyModelProvider(name, LocalStack.FLOWS_NAMESPACE, apiKey, spec);
    }

    /** Like {@link #readyModelProvider}, for a tenant's own provider. The tenant must have been applied. */
    protected Resource<ModelProvider> readyOwnModelProvider(String name, String tenant, String apiKey, String spec) {
        String namespace = ready(client.resources(Tenant.class).withName(tenant))
                .getStatus()
                .namespace();
        return readyModelProvider(name, namespace, apiKey, "tenant: %s, %s".formatted(tenant, spec));
    }

    private Resource<ModelProvider> readyModelProvider(String name, String namespace, String apiKey, String spec) {
        secret(namespace, name, "apiKey", apiKey);
        Resource<ModelProvider> provider =
                modelProvider(name, "apiKeySecretRef: {name: %s, key: apiKey}, %s".formatted(name, spec));
        ready(provider);
        return provider;
    }

    /** Puts a flow into the catalogue, and returns its name. */
    protected String flow(String name, String json) {
        client.resource(new ConfigMapBuilder()
                        .withNewMetadata()
                        .withNamespace(LocalStack.FLOWS_NAMESPACE)
                        .withName(name)
                        .endMetadata()
                        .addToData("flow.json", json)
                        .build())
                .forceConflicts()
                .serverSideApply();
        return name;
    }

    protected String echo() {
        return flow("test-echo", sample("echo"));
    }

    protected static String sample(String name) {
        return Unchecked.get(() -> {
            try (InputStream in = Scenario.class.getResourceAsStream("/flows/" + name + ".json")) {
                return new String(in.readAllBytes(), UTF_8);
            }
        });
    }

    protected void secret(String namespace, String name, String key, String value) {
        client.resource(new SecretBuilder()
                        .withNewMetadata()
                        .withNamespace(namespace)
                        .withName(name)
                        .endMetadata()
                        .addToData(key, Base64.getEncoder().encodeToString(value.getBytes(UTF_8)))
                        .build())
                .forceConflicts()
                .serverSideApply();
    }

    protected static String valueOf(Secret secret, String key) {
        return new String(Base64.getDecoder().decode(secret.getData().get(key)), UTF_8);
    }

    protected <T extends HasMetadata> Resource<T> object(Class<T> kind, String namespace, String name) {
        return client.resources(kind).inNamespace(namespace).withName(name);
    }

    /** A merge patch in YAML or JSON, as {@code kubectl patch} makes. */
    protected static void edit(Resource<?> object, String patch) {
        object.patch(PatchContext.of(PatchType.JSON_MERGE), patch);
    }

    protected static void annotate(Resource<?> object, String name, String value) {
        edit(object, "metadata: {annotations: {%s: %s}}".formatted(name, value == null ? "null" : '"' + value + '"'));
    }

    protected static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .pollInSameThread()
                .untilAsserted(assertion);
    }

    protected static <R extends CustomResource<?, ? extends Status>> R ready(Resource<R> resource) {
        return reaches(resource, "Ready", "Ready", "");
    }

    protected static <R extends CustomResource<?, ? extends Status>> R suspended(Resource<R> resource) {
        return reaches(resource, "Ready", "Suspended", "");
    }

    protected static <R extends CustomResource<?, ? extends Status>> R stalled(
            Resource<R> resource, String reason, String cause) {
        return reaches(resource, "Stalled", reason, cause);
    }

    protected static <R extends CustomResource<?, ? extends Status>> R waiting(
            Resource<R> resource, String reason, String cause) {
        return reaches(resource, "Reconciling", reason, cause);
    }

    /** Waits until a condition is true of the resource's present spec. */
    protected static <R extends CustomResource<?, ? extends Status>> R reaches(
            Resource<R> resource, String type, String reason, String cause) {
        eventually(() -> {
            R now = resource.get();
            assertThat(now.getStatus().conditions())
                    .as("the conditions of %s", now.getMetadata().getName())
                    .anyMatch(condition -> condition.type().equals(type)
                            && condition.status().equals("True")
                            && condition.reason().equals(reason)
                            && condition.message().contains(cause)
                            && condition.observedGeneration()
                                    == now.getMetadata().getGeneration());
        });
        return resource.get();
    }

    protected static Optional<Condition> condition(CustomResource<?, ? extends Status> resource, String type) {
        return resource.getStatus().conditions().stream()
                .filter(condition -> condition.type().equals(type))
                .findFirst();
    }

    protected static void gone(Resource<?> object) {
        eventually(() -> assertThat(object.get()).isNull());
    }

    protected static void delete(Resource<?> object) {
        object.delete();
        gone(object);
    }

    /** The first column of a query that sees every row. */
    protected List<String> query(String sql, Object... parameters) {
        return stack.postgres()
                .asSuperuser()
                .withHandle(handle ->
                        handle.select(sql, parameters).mapTo(String.class).list());
    }

    protected void execute(String sql, Object... parameters) {
        stack.postgres().asSuperuser().useHandle(handle -> handle.execute(sql, parameters));
    }

    protected String tenantRow(String tenant, String column) {
        return String.join(",", query("SELECT " + column + " FROM agent_tenant WHERE tenant_id = ?", tenant));
    }

    protected String agentRow(String agent, String column) {
        return String.join(",", query("SELECT " + column + " FROM agent_instance WHERE agent_instance_id = ?", agent));
    }

    /** Runs an agent's flow on the shared runtime itself. */
    protected String runShared(String tenant, String agent, String input, String session) {
        return stack.sharedRuntime().client().run(flowId(tenant, agent), input, session, Map.of());
    }

    protected static String flowId(String tenant, String agent) {
        return FlowIds.of(tenant, agent).toString();
    }

    private <R extends HasMetadata> Resource<R> apply(Class<R> kind, String name, String spec) {
        String yaml = """
                apiVersion: tenure.dev/v1
                kind: %s
                metadata: {name: %s}
                spec: {%s}
                """.formatted(kind.getSimpleName(), name, spec);
        HasMetadata sent = client.getKubernetesSerialization().unmarshal(yaml, kind);
        PatchContext apply = new PatchContext.Builder()
                .withPatchType(PatchType.SERVER_SIDE_APPLY)
                .withFieldManager("test")
                .withForce(true)
                .build();
        client.resource(sent).patch(apply, yaml);
        Resource<R> resource = client.resources(kind).withName(name);
        applied.add(resource);
        return resource;
    }
}
