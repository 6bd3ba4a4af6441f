package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.RunPlan;
import dev.tenure.http.WebServer;
import dev.tenure.local.TestStack;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.Postgres;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.registry.agent.ServedVersion;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** A gateway in the test's own process, on real PostgreSQL, with mock runtimes that a test scripts. */
final class TestGateway implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";
    static final int MAX_BODY = 1 << 20;

    static final ObjectMapper JSON = new ObjectMapper();
    private static final KubernetesSerialization YAML = new KubernetesSerialization();
    private static final AtomicInteger NAMES = new AtomicInteger();
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Postgres postgres = TestStack.postgres();
    final MeterRegistry metrics = new SimpleMeterRegistry();
    final Vertx vertx = Vertx.vertx();

    final ServerSettings settings;
    final ConnectionPool pool;
    final int modelPort = freePort();
    private final WebServer server;
    private final int port = freePort();

    record Caller(String agent, String key) {}

    TestGateway(Map<String, String> extra) throws IOException {
        byte[] masterKey = new byte[32];
        new Random(4).nextBytes(masterKey);
        var env = new HashMap<>(Map.of(
                "TENURE_DATABASE_URL",
                postgres.url(),
                "TENURE_MASTER_KEY",
                Base64.getEncoder().encodeToString(masterKey),
                "TENURE_MAX_BODY_BYTES",
                String.valueOf(MAX_BODY),
                "TENURE_CALLER_TIMEOUT",
                "1s",
                "TENURE_RUN_IDLE_TIMEOUT",
                "2s",
                "TENURE_SHUTDOWN_GRACE",
                "1ms"));
        env.put("TENURE_HOST", LOOPBACK);
        env.put("TENURE_MODEL_PORT", String.valueOf(modelPort));
        env.put("TENURE_MODEL_URL", "http://" + LOOPBACK + ":" + modelPort + "/v1");
        env.putAll(extra);
        settings = Settings.read(ServerSettings.class, env);
        pool = new ConnectionPool(settings.database(), 4);

        var gateway = new Gateway(
                settings,
                Settings.read(GatewaySettings.class, env),
                pool.database(),
                vertx,
                metrics,
                Clock.systemUTC());
        server = new WebServer(vertx, LOOPBACK, port, Duration.ofMinutes(1), List.of(gateway));
    }

    static int freePort() {
        return Unchecked.get(() -> {
            try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                return free.getLocalPort();
            }
        });
    }

    static String token(String text) {
        return "{\"event\": \"token\", \"data\": {\"chunk\": \"" + text + "\"}}\n\n";
    }

    static String end(String text) {
        return """
                {"event": "end", "data": {"result": {"outputs": [{"outputs": [{"results": {"message": {"text": "%s"}}}]}]}}}

                """.formatted(text);
    }

    /** A new tenant with a dedicated agent, whose runtime answers each run as given. */
    Caller agent(Handler<HttpServerResponse> answer) {
        return agent(null, (body, response) -> answer.handle(response));
    }

    /** The same with a run plan, and with a runtime that is given each run's request. */
    Caller agent(RunPlan plan, BiConsumer<JsonNode, HttpServerResponse> answer) {
        String name = "faulty-" + NAMES.incrementAndGet();
        Tenant tenant =
                YAML.unmarshal("metadata: {name: %s, uid: u, generation: 1}\nspec: {}".formatted(name), Tenant.class);
        new TenantRepository(pool.database())
                .save(
                        TenantRow.of(
                                tenant, new TenantLimits(null, null, null, null), List.of(), RowStatus.ACTIVE, "c"),
                        null,
                        Actor.OPERATOR);
        addAgent(new AgentId(name, name), "", plan, runtime(answer));
        return newKey(name, KeyRequest.INVOKE, null);
    }

    /** Starts a runtime that answers each run as given, and returns its URL. */
    String runtime(BiConsumer<JsonNode, HttpServerResponse> answer) {
        HttpServer runtime = vertx.createHttpServer()
                .requestHandler(run -> run.body()
                        .onSuccess(body -> answer.accept(
                                Unchecked.get(() -> JSON.readTree(body.getBytes())),
                                run.response().setChunked(true))))
                .listen(0, LOOPBACK)
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        return "http://" + LOOPBACK + ":" + runtime.actualPort();
    }

    /** Adds a dedicated agent. {@code spec} has further YAML fields. */
    void addAgent(AgentId id, String spec, RunPlan plan, String runtimeUrl) {
        AgentInstance resource = YAML.unmarshal(
                "metadata: {name: %s, uid: u, generation: 1}\nspec: {tenant: %s, flow: {configMap: f}, %s}"
                        .formatted(id.agentId(), id.tenantId(), spec),
                AgentInstance.class);
        var serving =
                new ServedVersion(Tenancy.DEDICATED, runtimeUrl, UUID.randomUUID(), "d", Map.of(), Map.of(), plan);
        new AgentRepository(pool.database(), settings.masterKey())
                .save(
                        AgentRow.of(
                                resource,
                                "free",
                                new AgentRates(100_000, 100_000_000),
                                RowStatus.ACTIVE,
                                "c",
                                RuntimeKeys.generate(),
                                serving),
                        null,
                        Actor.OPERATOR);
    }

    /** Creates a key. The maker is the key that requests it, or null for the operator. */
    Caller newKey(String agent, KeyRequest terms, Caller maker) {
        String makerId = maker == null
                ? null
                : ApiKeySecret.parse(maker.key()).orElseThrow().id();
        var created = (ApiKeyRepository.Creation.Created)
                new ApiKeyRepository(pool.database()).create(new AgentId(agent, agent), terms, makerId, Actor.OPERATOR);
        return new Caller(agent, created.key().text());
    }

    Caller agentThatSays(String text) {
        return agent(response -> response.end(end(text)));
    }

    HttpResponse<String> call(Caller caller, String body) {
        return call(caller, body.getBytes(UTF_8)).join();
    }

    CompletableFuture<HttpResponse<String>> call(Caller caller, byte[] body) {
        return send(request("/agents/" + caller.agent() + "/run")
                .header("X-API-Key", caller.key())
                .POST(BodyPublishers.ofByteArray(body)));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://" + LOOPBACK + ":" + port + path))
                .timeout(Duration.ofSeconds(30));
    }

    CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), BodyHandlers.ofString());
    }

    /** Opens a connection and sends this text, for requests that an HTTP client would refuse to send. */
    Socket raw(String text) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    Socket raw(Caller caller, String header, String body) throws IOException {
        return raw("POST /agents/%s/run HTTP/1.1\r\nHost: gateway\r\nX-API-Key: %s\r\n%s\r\n\r\n%s"
                .formatted(caller.agent(), caller.key(), header, body));
    }

    /** The caller's usage records, each as outcome, input tokens, output tokens and whether it is an estimate. */
    List<String> usage(Caller caller) {
        return postgres.asSuperuser()
                .withHandle(sql ->
                        sql.select("""
                SELECT concat_ws(' ', outcome, input_tokens, output_tokens, estimated) FROM usage_record
                WHERE tenant_id = ? ORDER BY occurred_at""", caller.agent()).mapTo(String.class).list());
    }

    double gauge(String name) {
        return metrics.get("tenure.gateway." + name).gauge().value();
    }

    @Override
    public void close() {
        server.stop();
        pool.close();
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
