package dev.tenure.gateway.jobs;

import static dev.tenure.registry.job.MovedClock.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.gateway.provider.AddressGuard;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.local.process.CommandResult;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.job.ProviderRows;
import dev.tenure.registry.model.ProviderCheck;
import dev.tenure.routing.ProviderHealth;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.PemKeyCertOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ProviderChecksTest {
    private static final String LIST = "{\"data\": [{\"id\": \"small-v1\"}, {\"id\": \"new\"}]}";
    private static final String MODELS =
            "models: [{name: small, upstreamName: small-v1, price: {}}, {name: old, price: {}}]";
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @TempDir
    static Path certificates;

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final ProviderRows providers = new ProviderRows(registry);
    private final MovedClock clock = new MovedClock();
    private final Vertx vertx = Vertx.vertx();
    private final List<ProviderCheckJobs> replicas = new ArrayList<>();
    private final List<HttpServerRequest> requests = new CopyOnWriteArrayList<>();
    private List<String> allowedRanges = List.of("127.0.0.1/32");

    @BeforeAll
    static void makeCertificate() {
        String line =
                "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=provider -keyout key.pem -out cert.pem"
                        + " -addext subjectAltName=IP:127.0.0.1";
        CommandResult.run(
                        new ProcessBuilder(line.split(" "))
                                .directory(certificates.toFile())
                                .redirectErrorStream(true),
                        "")
                .orThrow();
    }

    @AfterEach
    void stop() {
        replicas.forEach(ProviderCheckJobs::close);
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void healthFollowsEveryCheckAndTheListsFollowDiscovery() throws InterruptedException {
        List<String> answers = new CopyOnWriteArrayList<>(List.of(LIST, "{\"data\": []}", "{\"data\": []}", "broken"));
        providers.save("main", serve(response -> response.end(answers.remove(0))) + MODELS, "sk-one");
        ProviderCheckJobs checks = replica(MINUTE, MINUTE);

        assertThat(checks.checkHealth()).isEqualTo("Providers asked: 1, unhealthy: 0");
        assertThat(providers.check("main"))
                .isEqualTo(new ProviderCheck(true, null, 0.9, 42, START, List.of("new"), List.of("old")));
        assertThat(requests.get(0).uri()).isEqualTo("/v1/models");
        assertThat(requests.get(0).getHeader("Authorization")).isEqualTo("Bearer sk-one");

        clock.advance(MINUTE);
        checks.checkHealth();
        assertThat(providers.check("main").checkedAt()).isEqualTo(clock.instant());
        assertThat(providers.check("main").missingModels()).containsExactly("old");

        assertThat(checks.discoverModels())
                .isEqualTo("Providers asked: 1, without a list: 0, unlisted models: 0, missing models: 2");
        assertThat(checks.discoverModels()).contains("without a list: 1");
        assertThat(providers.check("main").missingModels()).containsExactly("old", "small");
    }

    @Test
    void eachFailureIsDescribedInTenuresOwnWords() throws InterruptedException {
        providers.save("denied", serve(response -> response.setStatusCode(401).end("wrong key sk-private")));
        providers.save(
                "moved",
                serve(response -> response.setStatusCode(302)
                        .putHeader("Location", "/other")
                        .end()));
        providers.save("page", serve(response -> response.end("<html>sk-private</html>")));
        providers.save("error", serve(response -> response.end("{\"error\": {\"message\": \"sk-private\"}}")));
        providers.save(
                "cut",
                serve(response ->
                        response.setChunked(true).write("{\"data\": [").onComplete(sent -> response.reset())));
        providers.save("busy", serve(response -> response.setStatusCode(429).end()));
        providers.save("endless", serve(response -> flood(response.setChunked(true), "{\"data\": [")));
        allowedRanges = List.of();
        providers.save("private", "tenant: acme, " + serveTls(response -> response.end(LIST)));

        assertThat(replica(MINUTE, MINUTE).checkHealth()).isEqualTo("Providers asked: 8, unhealthy: 7");

        assertThat(registry.query("SELECT concat_ws(': ', model_provider_id, problem) FROM model_provider_check"))
                .containsExactlyInAnyOrder(
                        "denied: it refused the API key (status 401)",
                        "moved: it sent a redirect, which is not followed (status 302)",
                        "page: its answer is not a list of models",
                        "error: its answer is not a list of models",
                        "cut: the connection was lost",
                        "busy",
                        "endless: its list of models is larger than 4 MiB",
                        "private: its address is not public");
        assertThat(requests).hasSize(7);
    }

    @Test
    void silentOrDrippingProvidersTimeOutAndThoseWithoutATurnComeFirstNextTime() throws InterruptedException {
        String dripping = serveTls(response ->
                vertx.setPeriodic(20, tick -> response.setChunked(true).write(" ")));
        String silent = serveTls(response -> {});
        for (int i = 0; i <= ModelListClient.MAX_PER_TREE; i++) {
            providers.save("slow-" + i, "tenant: acme, " + (i % 2 == 0 ? silent : dripping));
        }
        ProviderCheckJobs checks = replica(Duration.ofMillis(1600), Duration.ofMillis(1500));

        assertThat(checks.checkHealth()).isEqualTo("Providers asked: 4, left for the next run: 1, unhealthy: 4");
        assertThat(providers.check("slow-4").healthy()).isNull();
        checks.checkHealth();

        assertThat(registry.query("SELECT problem FROM model_provider_check"))
                .hasSize(5)
                .containsOnly("it did not answer in time");
    }

    @Test
    void aTreeOfSlowProvidersDelaysNeitherThePlatformNorAnotherTenant() throws Exception {
        registry.tenants.save(SampleRows.tenant("a-top"), null, Actor.OPERATOR);
        registry.tenants.save(SampleRows.tenant("a-child", "uid", 1, "{}", "a-top"), null, Actor.OPERATOR);
        String silent = serveTls(response -> {});
        for (int i = 0; i < 100; i++) {
            providers.save("slow-" + i, "tenant: %s, %s".formatted(i % 2 == 0 ? "a-top" : "a-child", silent));
        }
        providers.save("own", "tenant: zebra, " + serveTls(response -> response.end(LIST)));
        providers.save("main", serve(response -> response.end(LIST)));
        ProviderCheckJobs checks = replica(MINUTE, MINUTE);
        var run = new FutureTask<>(checks::checkHealth);
        new Thread(run).start();

        awaitHealth("own", true);
        awaitHealth("main", true);
        providers.save("later", serve(response -> response.end(LIST)));
        checks.providersChanged("");
        awaitHealth("later", true);

        await().until(() -> requests.size() == 3 + ModelListClient.MAX_PER_TREE);
        assertThat(run.cancel(true)).isTrue();
    }

    @Test
    void oneReplicaChecksAChangeOnceAndAnOptOutClearsTheResult() throws InterruptedException {
        String address = serve(response ->
                response.setStatusCode(requests.size() == 1 ? 401 : 200).end(LIST));
        replica(MINUTE, MINUTE);
        replica(MINUTE, MINUTE);

        providers.save("main", address, "sk-wrong");
        announceChange();
        awaitHealth("main", false);
        announceChange();
        providers.save("main", address, "sk-right");
        announceChange();
        awaitHealth("main", true);
        announceChange();
        providers.save("main", address + "healthCheck: false");
        providers.save("asleep", address + "suspended: true");
        announceChange();
        awaitHealth("main", null);

        String mark = registry.writeMark();
        assertThat(replicas.get(0).checkHealth()).startsWith("Providers asked: 0");
        assertThat(replicas.get(0).discoverModels()).startsWith("Providers asked: 0");
        assertThat(registry.writeMark()).isEqualTo(mark);
        assertThat(requests)
                .extracting(request -> request.getHeader("Authorization"))
                .containsExactly("Bearer sk-wrong", "Bearer sk-right");
    }

    @Test
    void lateAnswerForAnOldKeyDoesNotReplaceTheResultForTheNewOne() throws Exception {
        String address = serve(response -> {
            if (requests.size() > 1) {
                response.end(LIST);
            }
        });
        providers.save("main", address, "sk-old");
        var run = new FutureTask<>(replica(MINUTE, MINUTE)::checkHealth);
        new Thread(run).start();
        await().until(() -> requests.size() == 1);
        providers.save("main", address, "sk-new");
        announceChange();
        awaitHealth("main", true);

        requests.get(0).response().setStatusCode(401).end();

        assertThat(run.get(1, TimeUnit.MINUTES)).endsWith("unhealthy: 1");
        assertThat(providers.check("main").healthy()).isTrue();
    }

    private ProviderCheckJobs replica(Duration timeout, Duration maxWait) {
        var http = new ProviderClient(
                vertx,
                new AddressGuard(allowedRanges, List.of()),
                Optional.of(certificates.resolve("cert.pem").toString()));
        var checks = new ProviderCheckJobs(
                registry.database,
                SampleRows.MASTER_KEY,
                new ModelListClient(vertx, () -> http, timeout, maxWait),
                provider -> new ProviderHealth(0.9, 42, false),
                clock);
        replicas.add(checks);
        return checks;
    }

    private void announceChange() {
        replicas.forEach(replica -> replica.providersChanged(""));
    }

    private void awaitHealth(String name, Boolean healthy) {
        await().untilAsserted(() -> assertThat(providers.check(name).healthy()).isEqualTo(healthy));
    }

    private String serve(Handler<HttpServerResponse> answer) {
        return listen("http", new HttpServerOptions(), answer);
    }

    private String serveTls(Handler<HttpServerResponse> answer) {
        var identity = new PemKeyCertOptions()
                .setKeyPath(certificates.resolve("key.pem").toString())
                .setCertPath(certificates.resolve("cert.pem").toString());
        return listen("https", new HttpServerOptions().setSsl(true).setKeyCertOptions(identity), answer);
    }

    /** Returns the spec's field for the new server, with a comma after it. */
    private String listen(String scheme, HttpServerOptions options, Handler<HttpServerResponse> answer) {
        int port = vertx.createHttpServer(options)
                .requestHandler(request -> {
                    requests.add(request);
                    answer.handle(request.response());
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        return "baseUrl: '%s://127.0.0.1:%d/v1', ".formatted(scheme, port);
    }

    private static void flood(HttpServerResponse response, String text) {
        response.write(text)
                .onSuccess(sent -> Vertx.currentContext()
                        .runOnContext(next -> flood(response, "{\"id\": \"more\"},".repeat(4096))));
    }
}
