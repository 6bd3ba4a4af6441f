package dev.tenure.admin.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Message;
import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.http.BearerToken;
import dev.tenure.http.GrpcApi;
import dev.tenure.http.HttpApi;
import dev.tenure.http.WebServer;
import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.user.User;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.reflection.v1alpha.ServerReflectionRequest;
import io.grpc.reflection.v1alpha.ServerReflectionResponse;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import io.vertx.grpc.common.GrpcStatus;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import tenure.v1.GetTenantStatusRequest;
import tenure.v1.GetTenantStatusResponse;
import tenure.v1.IsDescendantRequest;
import tenure.v1.IsDescendantResponse;

/** The services on a real port, with Tenure's own tokens. {@code GrpcurlIT} adds the rate limit and a real client. */
@Timeout(60)
class GrpcServicesTest {
    private static final String HOST = "127.0.0.1";
    private static final String STATUS = "/tenure.v1.TenantHierarchyService/GetTenantStatus";
    private static final String HEALTH = "/grpc.health.v1.Health/Check";
    private static final int PREFIX_BYTES = 5;

    private record Answer(int httpStatus, MultiMap metadata, Buffer body) {
        GrpcStatus status() {
            return GrpcStatus.valueOf(Integer.parseInt(metadata.get("grpc-status")));
        }

        byte[] message() {
            assertThat(status()).isEqualTo(GrpcStatus.OK);
            return body.getBytes(PREFIX_BYTES, body.length());
        }
    }

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client = vertx.createHttpClient(
            new HttpClientOptions().setProtocolVersion(HttpVersion.HTTP_2).setHttp2ClearTextUpgrade(false));
    private final MultiMap metadata = MultiMap.caseInsensitiveMultiMap().set("content-type", "application/grpc");
    private TestAccounts accounts;
    private GrpcServices services;
    private int port;

    @BeforeEach
    void aMemberOfTheMiddleOfThreeTenants() throws IOException {
        addTenant("root");
        addTenant("acme", "root");
        addTenant("child", "acme", "root");
        addTenant("grandchild", "child", "acme", "root");
        addTenant("rival", "root");
        var clock = new MovedClock();
        accounts = new TestAccounts(registry.database, clock);
        signIn("acme", "member");
        var authenticator = new Authenticator(
                Settings.read(ApiSettings.class, Map.of("TENURE_SIGN_IN", "true")), registry.database, clock);
        services = new GrpcServices(vertx, new TokenAdmission(authenticator), registry.database);
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        new WebServer(vertx, HOST, port, Duration.ofMinutes(1), List.of(new Api(services)));
    }

    @AfterEach
    void stop() {
        join(vertx.close());
    }

    @Test
    void descentIsAnsweredOnlyWithinTheCallersReach() throws IOException {
        assertThat(isDescendant("acme", "grandchild")).isTrue();
        assertThat(isDescendant("child", "grandchild")).isTrue();
        assertThat(isDescendant("child", "acme")).isFalse();
        assertThat(isDescendant("acme", "acme")).isFalse();
        assertThat(isDescendant("root", "acme")).isFalse();
        assertThat(isDescendant("acme", "no\0body")).isFalse();

        registry.byHand("UPDATE membership SET projects = '{default}'");
        assertThat(isDescendant("acme", "child")).isFalse();

        addTenant("system");
        signIn("system", "admin");
        assertThat(isDescendant("root", "rival")).isTrue();
    }

    @Test
    void aTenantIsActiveBlockedDeletedOrNotFound() throws IOException {
        assertThat(statusOf("grandchild")).isEqualTo("active");
        registry.byHand("UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = 'child'");
        assertThat(statusOf("child")).isEqualTo("blocked");
        assertThat(statusOf("grandchild")).isEqualTo("blocked");
        registry.byHand("UPDATE agent_tenant SET status = 'deleted' WHERE tenant_id = 'grandchild'");
        assertThat(statusOf("grandchild")).isEqualTo("deleted");

        assertThat(List.of("rival", "root", "nobody"))
                .map(id -> call(STATUS, about(id)))
                .extracting(Answer::status, answer -> answer.metadata().get("grpc-message"))
                .containsOnly(tuple(GrpcStatus.NOT_FOUND, "There%20is%20no%20such%20tenant"));
    }

    @Test
    void aCallerNeedsATokenThePermissionAndAnOpenTenant() {
        signIn("acme", "role-without-permissions");
        assertThat(call(STATUS, about("acme")).status()).isEqualTo(GrpcStatus.PERMISSION_DENIED);

        signIn("rival", "member");
        registry.byHand("UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = 'rival'");
        assertThat(call(STATUS, about("rival")).metadata().get("tenure-error-code"))
                .isEqualTo("TENANT_SUSPENDED");

        metadata.remove("authorization");
        assertThat(call(STATUS, about("acme")).status()).isEqualTo(GrpcStatus.UNAUTHENTICATED);
    }

    @Test
    void badMessagesGetAStatusThatNamesTheCause() {
        Buffer valid = about("acme");

        assertThat(call(STATUS, about("")).status()).isEqualTo(GrpcStatus.INVALID_ARGUMENT);
        assertThat(call(STATUS, Buffer.buffer()).status()).isEqualTo(GrpcStatus.INVALID_ARGUMENT);
        assertThat(call(STATUS, valid.getBuffer(0, 7)).status()).isEqualTo(GrpcStatus.INVALID_ARGUMENT);
        assertThat(call(STATUS, valid.copy().setByte(PREFIX_BYTES, (byte) 0)).status())
                .isEqualTo(GrpcStatus.INVALID_ARGUMENT);
        assertThat(call(STATUS, about("a".repeat(5000))).status()).isEqualTo(GrpcStatus.RESOURCE_EXHAUSTED);
        assertThat(call(STATUS, valid.copy().appendBuffer(valid)).status()).isEqualTo(GrpcStatus.RESOURCE_EXHAUSTED);
        assertThat(call("/tenure.v1.Other/Method", valid).status()).isEqualTo(GrpcStatus.UNIMPLEMENTED);
        assertThat(call("/", valid).status()).isEqualTo(GrpcStatus.UNIMPLEMENTED);
        Buffer compressed = valid.copy().setByte(0, (byte) 1);
        assertThat(call(STATUS, compressed).status()).isEqualTo(GrpcStatus.INVALID_ARGUMENT);
        metadata.set("grpc-encoding", "gzip");
        assertThat(call(STATUS, compressed).status()).isEqualTo(GrpcStatus.UNIMPLEMENTED);
    }

    @Test
    void healthAndReflectionNeedNoToken() throws IOException {
        metadata.remove("authorization");
        var symbol = ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("tenure.v1.TenantHierarchyService")
                .build();

        for (String version : List.of("v1", "v1alpha")) {
            Answer answer =
                    call("/grpc.reflection." + version + ".ServerReflection/ServerReflectionInfo", frame(symbol));
            var files = ServerReflectionResponse.parseFrom(answer.message()).getFileDescriptorResponse();
            assertThat(FileDescriptorProto.parseFrom(files.getFileDescriptorProto(0))
                            .getService(0)
                            .getMethodCount())
                    .isEqualTo(2);
        }
        assertThat(call(
                                HEALTH,
                                frame(HealthCheckRequest.newBuilder()
                                        .setService("other")
                                        .build()))
                        .status())
                .isEqualTo(GrpcStatus.NOT_FOUND);
        assertThat(health()).isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
        services.drain();
        assertThat(health()).isEqualTo(HealthCheckResponse.ServingStatus.NOT_SERVING);
    }

    @Test
    void aClientThatOffersAnUpgradeStaysOnHttp1WithItsErrorBodies() throws Exception {
        HttpResponse<String> answer = getOfferingUpgrade("/hello", "small");
        HttpResponse<String> tooLarge = getOfferingUpgrade("/hello", "x".repeat(20_000));

        assertThat(answer.version()).isEqualTo(Version.HTTP_1_1);
        assertThat(answer.body()).isEqualTo("hello");
        assertThat(tooLarge.body()).contains("HEADERS_TOO_LARGE");
        assertThat(getOfferingUpgrade("/" + "x".repeat(5000), "small").body()).contains("URI_TOO_LONG");
    }

    @Test
    void http2ServesOnlyGrpcAndAnnouncesItsLimits() {
        metadata.set("content-type", "application/json");
        assertThat(call("/hello", Buffer.buffer("{}")).httpStatus()).isEqualTo(415);

        var limits = join(client.request(HttpMethod.GET, port, HOST, "/hello")
                .map(request -> request.connection().remoteSettings()));
        assertThat(limits.getMaxConcurrentStreams()).isEqualTo(100);
        assertThat(limits.getMaxHeaderListSize()).isEqualTo(16 * 1024);
    }

    /** Java's client sends {@code Upgrade: h2c} with the first request of a connection. */
    private HttpResponse<String> getOfferingUpgrade(String path, String header)
            throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create("http://" + HOST + ":" + port + path))
                .header("X-Padding", header)
                .version(Version.HTTP_2);
        return java.net.http.HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private boolean isDescendant(String parent, String child) throws IOException {
        Buffer request = frame(IsDescendantRequest.newBuilder()
                .setParentId(parent)
                .setChildId(child)
                .build());
        return IsDescendantResponse.parseFrom(call("/tenure.v1.TenantHierarchyService/IsDescendant", request)
                        .message())
                .getIsDescendant();
    }

    private String statusOf(String tenantId) throws IOException {
        return GetTenantStatusResponse.parseFrom(call(STATUS, about(tenantId)).message())
                .getStatus();
    }

    private HealthCheckResponse.ServingStatus health() throws IOException {
        return HealthCheckResponse.parseFrom(call(HEALTH, frame(HealthCheckRequest.getDefaultInstance()))
                        .message())
                .getStatus();
    }

    private Answer call(String path, Buffer body) {
        Promise<Answer> answer = Promise.promise();
        vertx.runOnContext(start -> client.request(HttpMethod.POST, port, HOST, path)
                .compose(request -> {
                    request.headers().addAll(metadata);
                    return request.send(body);
                })
                .compose(response -> response.body()
                        .map(received -> new Answer(
                                response.statusCode(),
                                MultiMap.caseInsensitiveMultiMap()
                                        .addAll(response.headers())
                                        .addAll(response.trailers()),
                                received)))
                .onComplete(answer));
        return join(answer.future());
    }

    private static Buffer about(String tenantId) {
        return frame(GetTenantStatusRequest.newBuilder().setTenantId(tenantId).build());
    }

    private static Buffer frame(Message message) {
        return Buffer.buffer()
                .appendByte((byte) 0)
                .appendInt(message.getSerializedSize())
                .appendBytes(message.toByteArray());
    }

    private void signIn(String tenantId, String role) {
        User user = accounts.member(role + "-of-" + tenantId, tenantId, role);
        metadata.set(
                "authorization", "Bearer " + accounts.pair(user).accessToken().text());
    }

    private void addTenant(String id, String... ancestors) {
        String spec = ancestors.length == 0 ? "{}" : "{\"parent\": \"" + ancestors[0] + "\"}";
        registry.tenants.save(SampleRows.tenant(id, "uid", 1, spec, ancestors), null, Actor.OPERATOR);
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    private record TokenAdmission(Authenticator authenticator) implements GrpcAdmission {
        @Override
        public <T> Future<T> admitCall(HttpServerRequest request, String operation, Function<Caller, T> work) {
            String token = BearerToken.of(request);
            var source = new Authenticator.Source(HOST, operation, null);
            return Vertx.currentContext()
                    .executeBlocking(
                            () -> work.apply(authenticator.admit(authenticator.identify(token, false), null, source)));
        }
    }

    private record Api(GrpcServices services) implements HttpApi, GrpcApi {
        @Override
        public void mount(Vertx vertx, Router router) {
            router.get("/hello").handler(context -> context.end("hello"));
        }

        @Override
        public List<URL> openApi() {
            return List.of();
        }

        @Override
        public void drain() {
            services.drain();
        }

        @Override
        public void handleGrpc(HttpServerRequest request) {
            services.handle(request);
        }
    }
}
