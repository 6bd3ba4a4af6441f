package dev.tenure.admin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.change.SignUpTenantCreator;
import dev.tenure.admin.change.SystemTenant;
import dev.tenure.admin.events.EventHub;
import dev.tenure.admin.events.EventsRoute;
import dev.tenure.admin.events.SocketOrigins;
import dev.tenure.admin.grpc.GrpcServices;
import dev.tenure.admin.rest.OpenApiConventions;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.http.Cors;
import dev.tenure.http.GrpcApi;
import dev.tenure.http.HttpApi;
import dev.tenure.http.OpenApi;
import dev.tenure.http.Responses;
import dev.tenure.identity.task.IdentityTasks;
import dev.tenure.registry.db.Database;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.net.URL;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;

/** Connects the admin API to the server's port. This role holds no master key and never calls a runtime. */
@Singleton
public final class AdminApi implements HttpApi, GrpcApi {
    public static final String BASE = "/api/v1";

    /** SmallRye OpenAPI writes this file from the resource classes when the jar is built. */
    private static final String GENERATED_DOCUMENT = "/META-INF/quarkus-generated-openapi-doc.YAML";

    private final ApiSettings settings = Settings.read(ApiSettings.class);
    private final Router quarkus;
    private final RequestAdmission admission;
    private final GrpcServices grpc;
    private final EventsRoute events;
    private final Optional<IdentityTasks> tasks;

    AdminApi(
            Router quarkus,
            RequestAdmission admission,
            SystemTenant system,
            Database database,
            Provider<IdentityTasks> identityTasks,
            Provider<SignUpTenantCreator> signUps,
            ServerSettings server,
            MeterRegistry metrics,
            Clock clock,
            Vertx vertx) {
        this.quarkus = quarkus;
        this.admission = admission;
        this.grpc = new GrpcServices(vertx, admission, database);
        this.events = new EventsRoute(
                new EventHub(
                        vertx,
                        admission,
                        database,
                        server.database(),
                        settings.allowsCustomProviders(),
                        metrics,
                        clock),
                new SocketOrigins(
                        settings.apiOrigins().orElse(List.of()),
                        settings.hasSignIn()
                                ? Settings.read(SignInSettings.class).url()
                                : null));
        this.tasks = settings.hasSignIn() ? Optional.of(identityTasks.get()) : Optional.empty();
        tasks.ifPresent(IdentityTasks::start);
        vertx.executeBlocking(Executors.callable(system::ensure), false);
        if (settings.hasSignIn() && Settings.read(SignInSettings.class).isSignUpOpen()) {
            vertx.executeBlocking(Executors.callable(signUps.get()::updateBudget), false);
        }
    }

    /**
     * Only the operations of the OpenAPI document go to Quarkus. The server itself answers the rest with 404 or 405,
     * where Quarkus would answer HEAD and OPTIONS, omit the Allow header, and serve the files of every jar.
     */
    @Override
    public void mount(Vertx vertx, Router router) {
        // Before CORS, which would refuse the API's own origin.
        router.get(BASE + "/events").handler(events);
        new Cors(settings.apiOrigins().orElse(List.of()))
                .mount(
                        router,
                        BASE + "/*",
                        Set.of(HttpMethod.GET, HttpMethod.POST, HttpMethod.PUT, HttpMethod.PATCH, HttpMethod.DELETE),
                        Set.of(RequestAdmission.ACT_AS, "X-API-Key"));
        OpenApi.document(openApi())
                .path("paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((method, operation) -> router.route(
                                HttpMethod.valueOf(method.toUpperCase(Locale.ROOT)),
                                path.replaceAll("\\{(\\w+)}", ":$1"))
                        .handler(isOff(operation) ? AdminApi::refuseAsOff : this::passToQuarkus)));
        if (settings.servesBrowser()) {
            SwaggerUi.mount(router);
        }
    }

    @Override
    public List<URL> openApi() {
        return openApiParts();
    }

    public static List<URL> openApiParts() {
        return List.of(requireNonNull(AdminApi.class.getResource(GENERATED_DOCUMENT)), OpenApiConventions.COMPONENTS);
    }

    @Override
    public void handleGrpc(HttpServerRequest request) {
        grpc.handle(request);
    }

    @Override
    public void drain() {
        events.drain();
        grpc.drain();
        admission.drain();
        tasks.ifPresent(IdentityTasks::close);
    }

    private boolean isOff(JsonNode operation) {
        return !settings.hasSignIn()
                && Tags.NEED_SIGN_IN.contains(operation.at("/tags/0").asText());
    }

    private static void refuseAsOff(RoutingContext context) {
        context.fail(404, new ApiException(404, "NOT_FOUND", "Sign-in is off in this installation"));
    }

    private void passToQuarkus(RoutingContext context) {
        // No id has these. JAX-RS would cut an id at the semicolon, and fail on bytes that are not UTF-8.
        if (context.pathParams().values().stream().anyMatch(id -> id.contains(";") || id.contains("\uFFFD"))) {
            context.fail(404);
            return;
        }
        if (context.normalizedPath().startsWith(BASE + "/auth/")) {
            context.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
        // The API reads and writes JSON whatever a request's headers say, so it never answers 406 or 415.
        context.request().headers().remove(HttpHeaders.ACCEPT).set(HttpHeaders.CONTENT_TYPE, Responses.JSON);
        quarkus.handle(context.request().pause());
    }
}
