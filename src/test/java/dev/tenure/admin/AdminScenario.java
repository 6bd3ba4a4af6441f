package dev.tenure.admin;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.local.LocalStack;
import dev.tenure.local.Scenario;
import dev.tenure.local.TestStack;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.token.Permission;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** A test that uses the admin API as portals do. What it makes there is deleted by the prefixes of its roots' ids. */
abstract class AdminScenario extends Scenario {
    static final String EVERY_PERMISSION = Stream.of(Permission.values())
            .filter(permission -> permission != Permission.ADMIN)
            .map(Permission::scope)
            .collect(Collectors.joining(" "));

    final AdminClient noOne = new AdminClient(stack.tenure().apiUrl(), Map.of());
    /** Callers are told apart by subject, so each test has a rate limit of its own. */
    final String subject = UUID.randomUUID().toString();

    final AdminClient admin = bearerOf("tenant_id=system", "scope=admin:orgs");

    private final Set<String> prefixes = ConcurrentHashMap.newKeySet();

    @AfterEach
    void deleteWhatTheApiMade() {
        Stream.of(AgentInstance.class, ModelProvider.class, Tenant.class).forEach(this::deleteOwn);
    }

    AdminClient bearerOf(String... claims) {
        return noOne.bearing(stack.signer()
                .token(Stream.concat(Stream.of("sub=" + subject), Stream.of(claims))
                        .toArray(String[]::new)));
    }

    AdminClient callerOf(String tenant) {
        return bearerOf("tenant_id=" + tenant, "scope=" + EVERY_PERMISSION);
    }

    /** Marks ids that start with it for deletion. */
    String own(String prefix) {
        prefixes.add(prefix);
        return prefix;
    }

    /** Has the administrator make a tenant with these fields, and returns a caller of it. */
    AdminClient root(String id, String fields) {
        return child(admin, own(id), fields);
    }

    AdminClient child(AdminClient maker, String id, String fields) {
        maker.post("/tenants", "{'id': '%s'%s}".formatted(id, fields.isEmpty() ? "" : ", " + fields))
                .is(201);
        return callerOf(id);
    }

    /** A flow of the catalogue that answers with its input. */
    String offered(String name, String to) {
        flow(name, sample("echo"));
        annotate(object(ConfigMap.class, LocalStack.FLOWS_NAMESPACE, name), Annotations.OFFERED_TO, to);
        return name;
    }

    String flowForAll() {
        return offered("api-for-all", "*");
    }

    /** Returns the new agent's id. */
    String install(AdminClient caller, String tenant, String fields) {
        return caller.post(
                        agents(tenant),
                        "{'flow': {'configMap': '%s'}%s}"
                                .formatted(flowForAll(), fields.isEmpty() ? "" : ", " + fields))
                .is(201)
                .text("/id");
    }

    String newKey(AdminClient caller, String tenant, String agent) {
        return caller.post(keys(tenant, agent), "{}").is(201).text("/key");
    }

    /** A call through the gateway. */
    ApiResponse run(String agent, String key) {
        return run(stack.tenure().url(), agent, key);
    }

    static ApiResponse run(String gateway, String agent, String key) {
        return ApiResponse.to(HttpCalls.request(gateway + "/agents/" + agent + "/run")
                .header("Authorization", "Bearer " + key)
                .POST(BodyPublishers.ofString("{\"input\": \"Hello\"}")));
    }

    Resource<Tenant> tenantResource(String id) {
        return client.resources(Tenant.class).withName(id);
    }

    Resource<AgentInstance> agentResource(String id) {
        return client.resources(AgentInstance.class).withName(id);
    }

    static String organization(String slug) {
        return "/organizations/" + TenantRow.organizationIdOf(slug);
    }

    static String agents(String tenant) {
        return "/tenants/" + tenant + "/projects/default/agents";
    }

    static String providers(String tenant) {
        return "/tenants/" + tenant + "/model-providers";
    }

    /** The body of a tenant's own provider. It has no health check, so nothing connects to it. */
    static String ownProvider(String name, String fields) {
        return "{'name': '%s', 'baseUrl': '%s', 'healthCheck': false%s}"
                .formatted(name, stackOnlyUrl(), fields.isEmpty() ? "" : ", " + fields);
    }

    /** An HTTPS address on the port of the stack's own admin API, which speaks no TLS. */
    static String stackOnlyUrl() {
        return TestStack.get().tenure().apiUrl().replace("http://", "https://") + "/v1";
    }

    /** Applies a ModelProvider that nothing connects to. */
    Resource<ModelProvider> declareProvider(String name, String spec) {
        return modelProvider(name, "baseUrl: '%s', healthCheck: false, %s".formatted(stackOnlyUrl(), spec));
    }

    Resource<ModelProvider> providerResource(String id) {
        return client.resources(ModelProvider.class).withName(id);
    }

    static String keys(String tenant, String agent) {
        return "/tenants/" + tenant + "/agents/" + agent + "/keys";
    }

    static List<ApiResponse> atOnce(int count, IntFunction<ApiResponse> request) {
        return IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), work -> new Thread(work).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }

    private void deleteOwn(Class<? extends HasMetadata> kind) {
        client.resources(kind).list().getItems().stream()
                .filter(resource ->
                        prefixes.stream().anyMatch(resource.getMetadata().getName()::startsWith))
                .forEach(resource -> client.resource(resource).delete());
    }
}
