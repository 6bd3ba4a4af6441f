package dev.tenure.admin.events;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.Credential;
import dev.tenure.admin.access.Sender;
import dev.tenure.http.GrpcApi;
import dev.tenure.http.HttpApi;
import dev.tenure.http.WebServer;
import dev.tenure.identity.TestAccounts;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.service.TokenSigner;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Live events on a real port and registry, with the tenants root, its children acme and rival, and acme's child. */
@Timeout(120)
abstract class EventsScenario {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    final MovedClock clock = new MovedClock();
    final MeterRegistry metrics = new SimpleMeterRegistry();
    TestAccounts accounts;
    WebServer server;
    String url;

    private final Vertx vertx = Vertx.vertx();
    private final List<EventClient> clients = new ArrayList<>();
    private ECDSASigner signer;

    @BeforeEach
    void start() throws JOSEException {
        addTenant("root");
        addTenant("acme", "root");
        addTenant("child", "acme", "root");
        addTenant("rival", "root");
        accounts = new TestAccounts(registry.database, clock);
        ECKey issuerKey = new ECKeyGenerator(Curve.P_256).generate();
        signer = new ECDSASigner(issuerKey);
        ApiSettings settings = Settings.read(
                ApiSettings.class,
                Map.of("TENURE_SIGN_IN", "true", "TENURE_TOKEN_PUBLIC_KEY", TokenSigner.pem(issuerKey.toPublicKey())));
        var admission = new TokenAdmission(new Authenticator(settings, registry.database, clock));
        var hub = new EventHub(
                vertx,
                admission,
                registry.database,
                DatabaseUrl.parse(registry.url(TestRegistry.ROLE)),
                true,
                metrics,
                clock);
        var origins = new SocketOrigins(List.of("https://portal.example"), URI.create("https://api.example/tenure"));
        int port = LoopbackAddresses.freePort();
        url = "http://127.0.0.1:" + port;
        server = new WebServer(
                vertx, "127.0.0.1", port, Duration.ofMinutes(2), List.of(new Api(new EventsRoute(hub, origins))));
    }

    @AfterEach
    void stop() {
        clients.forEach(EventClient::close);
        if (!vertx.deploymentIDs().isEmpty()) {
            server.stop();
        }
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    EventClient open() {
        return open(Map.of());
    }

    EventClient open(Map<String, String> headers) {
        var client = new EventClient(url, headers);
        clients.add(client);
        return client;
    }

    String userToken(String name, String tenant, String role) {
        return accounts.pair(accounts.member(name, tenant, role)).accessToken().text();
    }

    /** It lasts an hour unless a claim says otherwise. */
    String outsideToken(String tenant, String scope, String... claims) {
        String expiry = "exp=" + clock.instant().plus(Duration.ofHours(1)).getEpochSecond();
        String[] all = Stream.concat(Stream.of("tenant_id=" + tenant, "scope=" + scope, expiry), Stream.of(claims))
                .toArray(String[]::new);
        return TokenSigner.sign(new JWSHeader(JWSAlgorithm.ES256), signer, all);
    }

    void addTenant(String id, String... ancestors) {
        String spec = ancestors.length == 0 ? "{}" : "{\"parent\": \"" + ancestors[0] + "\"}";
        registry.tenants.save(SampleRows.tenant(id, "uid", 1, spec, ancestors), null, Actor.OPERATOR);
    }

    void rename(String tenant) {
        registry.byHand(
                "UPDATE agent_tenant SET display_name = display_name || '.' WHERE tenant_id = '" + tenant + "'");
    }

    void addFinding(String tenant) {
        registry.byHand("INSERT INTO security_finding VALUES ('" + tenant
                + "', 'unused-key', gen_random_uuid(), NULL, 'Unused', '2030-01-02 03:04:05.678901Z')");
    }

    private record TokenAdmission(Authenticator authenticator) implements JoinAdmission {
        @Override
        public Authenticator.Source sourceOf(HttpServerRequest request) {
            return new Authenticator.Source(request.remoteAddress().hostAddress(), "request", null);
        }

        @Override
        public Future<Sender> identifyJoin(String token) {
            return Vertx.currentContext().executeBlocking(() -> {
                Credential credential = authenticator.identify(token, false);
                return new Sender(credential, authenticator.treeOf(credential));
            });
        }

        @Override
        public Caller admitJoin(Credential credential, Authenticator.Source source) {
            return authenticator.admit(credential, null, source);
        }
    }

    /** It speaks gRPC because the admin API does, which changes how the server treats an Upgrade header. */
    private record Api(EventsRoute events) implements HttpApi, GrpcApi {
        @Override
        public void mount(Vertx vertx, Router router) {
            router.get("/api/v1/events").handler(events);
        }

        @Override
        public List<URL> openApi() {
            return List.of();
        }

        @Override
        public void drain() {
            events.drain();
        }

        @Override
        public void handleGrpc(HttpServerRequest request) {
            request.response().reset();
        }
    }
}
