package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.TokenSigner;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vertx.core.http.HttpServerOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** The base of the tests of models and protocols: two gateway replicas without Redis, and a new tenant with a key for each test. */
abstract class RouterScenario {
    static final String PROVIDER_KEY = "sk-private-to-the-gateway";
    static final String HELLO = "\"model\":\"m\",\"messages\":[{\"role\":\"user\",\"content\":\"Hello\"}]";
    static final String STREAM = HELLO + ",\"stream\":true,\"stream_options\":{\"include_usage\":true}";
    static final TenantLimits UNLIMITED = new TenantLimits(null, null, null, null);

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final KubernetesSerialization YAML = new KubernetesSerialization();
    private static final KeyPair ISSUERS_KEY = issuersKey();
    private static final Map<String, String> SETTINGS = Map.of(
            "TENURE_SIGN_IN",
            "true",
            "TENURE_MODEL_IDLE_TIMEOUT",
            "2s",
            "TENURE_MODEL_TIMEOUT",
            "10s",
            "TENURE_TOKEN_ISSUER",
            TokenSigner.ISSUER,
            "TENURE_TOKEN_PUBLIC_KEY",
            TokenSigner.pem(ISSUERS_KEY.getPublic()));

    static TestGateway gateway;
    static TestGateway replica;
    static TestMembers members;

    private final List<ScriptedProvider> providers = new ArrayList<>();
    private int priority;
    String tenant;
    String key;

    record Reply(int status, HttpHeaders headers, String text) {
        JsonNode json() {
            return parse(text);
        }

        String content() {
            assertThat(status).as(text).isEqualTo(200);
            return text.startsWith("data:")
                    ? events().stream()
                            .map(event -> event.at("/choices/0/delta/content").asText())
                            .collect(Collectors.joining())
                    : json().at("/choices/0/message/content").asText();
        }

        List<JsonNode> events() {
            return text.lines()
                    .filter(line -> line.startsWith("data: {"))
                    .map(line -> parse(line.substring(6)))
                    .toList();
        }

        /** The status and OpenAI's error code. */
        String error() {
            return status + " " + json().at("/error/code").asText();
        }
    }

    @BeforeAll
    static void startGateways() throws IOException {
        gateway = new TestGateway(SETTINGS);
        replica = new TestGateway(SETTINGS);
        members = new TestMembers(gateway);
    }

    @AfterAll
    static void stopGateways() {
        gateway.close();
        replica.close();
    }

    @BeforeEach
    void createTenant() {
        use(tenant("{}", UNLIMITED));
    }

    /** However its calls ended, a test leaves nothing open and no memory held. */
    @AfterEach
    void nothingIsLeft() {
        providers.forEach(ScriptedProvider::close);
        await().untilAsserted(() -> assertThat(List.of(gateway, replica))
                .allSatisfy(each -> assertThat(List.of(
                                each.gauge("open.model.calls"), each.gauge("held.bytes"), each.gauge("unmetered.runs")))
                        .containsOnly(0.0)));
    }

    static JsonNode parse(String json) {
        return Unchecked.get(() -> TestGateway.JSON.readTree(json));
    }

    static String tenant(String spec, TenantLimits limits, String... ancestors) {
        return namedTenant("routed-" + NAMES.incrementAndGet(), spec, limits, ancestors);
    }

    static String namedTenant(String name, String spec, TenantLimits limits, String... ancestors) {
        Tenant resource = YAML.unmarshal(
                "metadata: {name: %s, uid: u, generation: 1}\nspec: %s".formatted(name, spec), Tenant.class);
        new TenantRepository(gateway.pool.database())
                .save(
                        TenantRow.of(
                                resource,
                                limits,
                                new AgentRates(10_000, 100_000_000),
                                List.of(ancestors),
                                RowStatus.ACTIVE,
                                "c"),
                        null,
                        Actor.OPERATOR);
        return name;
    }

    static TenantLimits spendLimit(String amount) {
        return new TenantLimits(null, null, null, null, null, new BigDecimal(amount));
    }

    static String key(String tenantId, KeyRequest request) {
        return ((ApiKeyRepository.Creation.Created) new ApiKeyRepository(gateway.pool.database())
                        .create(KeyOwner.ofTenant(tenantId), request, Actor.OPERATOR))
                .key()
                .text();
    }

    static String key(String tenantId) {
        return key(tenantId, new KeyRequest(Set.of(KeyScope.INFERENCE), null, null, null, null));
    }

    /** A JWT that the gateways accept, with these claims as {@code name=value}. */
    static String jwt(String... claims) {
        return TokenSigner.sign(new JWSHeader(JWSAlgorithm.RS256), new RSASSASigner(ISSUERS_KEY.getPrivate()), claims);
    }

    private static KeyPair issuersKey() {
        try {
            return KeyPairGenerator.getInstance("RSA").generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Makes the next calls as this tenant. */
    void use(String tenantId) {
        tenant = tenantId;
        key = key(tenantId);
    }

    /** A provider of the model {@code m} at 1 and 2 for a million tokens. The test's first provider is the default. */
    ScriptedProvider provider(String name) {
        return provider(name, "price: {input: 1, output: 2}", "");
    }

    ScriptedProvider provider(String name, String model, String spec) {
        return provider(name, model, spec, new HttpServerOptions());
    }

    /** The model and the spec are YAML fields. The provider is offered to the tenant unless the spec says otherwise. */
    ScriptedProvider provider(String name, String model, String spec, HttpServerOptions options) {
        var server = new ScriptedProvider(gateway.vertx, name, options);
        providers.add(server);
        String id = name + "." + NAMES.incrementAndGet();
        String audience = spec.contains("offeredTo") || spec.contains("tenant:") ? "" : "offeredTo: [" + tenant + "],";
        ModelProvider resource = YAML.unmarshal(
                """
                metadata: {name: %s, uid: %s, generation: 1}
                spec: {baseUrl: '%s', priority: %d, healthCheck: false, %s
                  models: [{name: m, upstreamName: upstream, %s}, {name: %s, price: {input: 0, output: 0}}], %s}
                """.formatted(id, id, server.url(), --priority, audience, model, id, spec), ModelProvider.class);
        new ModelProviderRepository(gateway.pool.database(), gateway.settings.masterKey())
                .save(ModelProviderRow.of(resource, PROVIDER_KEY, "c"), null, Actor.OPERATOR);
        // Its second model shows when each replica has learnt of it.
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> get(gateway, "/v1/models/" + id).status() == 200
                        && get(replica, "/v1/models/" + id).status() == 200);
        return server;
    }

    Reply chat(String fields) {
        return post(gateway, "/v1/chat/completions", "{" + fields + "}").join();
    }

    CompletableFuture<Reply> post(TestGateway target, String path, String body) {
        return send(target.request(path).POST(BodyPublishers.ofString(body)), key);
    }

    Reply get(TestGateway target, String path) {
        return send(target.request(path), key).join();
    }

    static CompletableFuture<Reply> send(HttpRequest.Builder request, String credential) {
        return TestGateway.HTTP
                .sendAsync(
                        request.header("Authorization", "Bearer " + credential).build(), BodyHandlers.ofString())
                .thenApply(response -> new Reply(response.statusCode(), response.headers(), response.body()));
    }

    /** Starts a call that the test ends by closing the socket. */
    Socket open(String fields) throws IOException {
        return gateway.raw(
                "POST /v1/chat/completions HTTP/1.1\r\nHost: g\r\nX-API-Key: %s\r\nContent-Length: %d\r\n\r\n{%s}"
                        .formatted(key, fields.length() + 2, fields));
    }

    /** These columns of the tenant's calls, separated by spaces, once there are that many calls. */
    List<String> rows(int count, String columns) {
        return await().until(
                        () -> query(
                                "SELECT concat_ws(' ', " + columns
                                        + ") FROM model_call WHERE tenant_id = ? ORDER BY occurred_at",
                                tenant),
                        found -> found.size() == count);
    }

    /** What counts against the tenant's spend limit, once all calls are written. */
    static BigDecimal spend(String tenantId) {
        await().until(() -> gateway.gauge("unmetered.runs") + replica.gauge("unmetered.runs") == 0);
        return new BigDecimal(query(
                        "SELECT coalesce(sum(cost), 0) FROM spend_by_month WHERE account = 'tenant' AND tenant_id = ?",
                        tenantId)
                .get(0));
    }

    /** Waits until both replicas have heard of every change so far: notifications arrive in the order of their commits. */
    static void awaitNotifications() {
        String marker = key(tenant("{}", UNLIMITED));
        IntPredicate bothAnswer = status -> Stream.of(gateway, replica)
                .allMatch(
                        each -> send(each.request("/v1/models"), marker).join().status() == status);
        await().pollDelay(Duration.ZERO).until(() -> bothAnswer.test(200));
        query(
                "UPDATE agent_access SET revoked_at = now() WHERE access_id = ? RETURNING 1",
                ApiKeySecret.parse(marker).orElseThrow().id());
        await().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(10)).until(() -> bothAnswer.test(401));
    }

    static List<String> query(String sql, String parameter) {
        return gateway.postgres
                .asSuperuser()
                .withHandle(handle ->
                        handle.select(sql, parameter).mapTo(String.class).list());
    }
}
