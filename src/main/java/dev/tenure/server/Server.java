package dev.tenure.server;

import dev.tenure.admin.AdminApi;
import dev.tenure.admin.console.ConsoleRoutes;
import dev.tenure.gateway.Gateway;
import dev.tenure.http.HttpApi;
import dev.tenure.http.WebServer;
import dev.tenure.operator.OperatorRole;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.ConsoleSettings;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.Role;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts the roles of the process, answers the probes, and stops the roles at shutdown. */
@Singleton
public final class Server implements QuarkusApplication {
    private static final Logger LOG = Logger.getLogger(Server.class);

    private final ServerSettings settings;
    private final Database database;
    private final Instance<OperatorRole> operatorRole;
    private final Instance<AdminApi> adminApi;
    private final Vertx vertx;
    private final MeterRegistry metrics;
    private final Clock clock;
    private volatile @Nullable OperatorRole operator;
    private volatile @Nullable WebServer web;
    private volatile boolean started;

    Server(
            ServerSettings settings,
            Database database,
            Instance<OperatorRole> operatorRole,
            Instance<AdminApi> adminApi,
            Vertx vertx,
            MeterRegistry metrics,
            Clock clock) {
        this.adminApi = adminApi;
        this.vertx = vertx;
        this.metrics = metrics;
        this.clock = clock;
        this.settings = settings;
        this.database = database;
        this.operatorRole = operatorRole;
    }

    @Override
    public int run(String... arguments) {
        try {
            requireSafeDatabaseRole();
            if (settings.roles().contains(Role.GATEWAY) || settings.roles().contains(Role.API)) {
                web = listen();
            }
            if (settings.roles().contains(Role.OPERATOR)) {
                OperatorRole role = operatorRole.get();
                role.start();
                operator = role;
            }
        } catch (CommandException e) {
            LOG.error(e.getMessage());
            return 1;
        }
        started = true;
        Quarkus.waitForExit();
        return 0;
    }

    void stop(@Observes ShutdownEvent event) {
        started = false;
        Optional.ofNullable(operator).ifPresent(OperatorRole::stop);
        Optional.ofNullable(web).ifPresent(WebServer::stop);
    }

    /**
     * Readiness ignores the registry and the shared runtime. The roles wait out their outages, and statuses show them.
     */
    @Produces
    @Readiness
    public HealthCheck roles() {
        return () -> HealthCheckResponse.named("roles").status(started).build();
    }

    @Produces
    @Liveness
    HealthCheck watches() {
        return () -> {
            OperatorRole role = operator;
            List<String> dead = role == null ? List.of() : role.deadWatches();
            return HealthCheckResponse.named("watches")
                    .withData("dead", String.join(", ", dead))
                    .status(dead.isEmpty())
                    .build();
        };
    }

    private WebServer listen() {
        List<HttpApi> apis = new ArrayList<>();
        Duration idle = Duration.ofMinutes(2);
        if (settings.roles().contains(Role.GATEWAY)) {
            GatewaySettings gateway = Settings.read(GatewaySettings.class);
            apis.add(new Gateway(settings, gateway, database, vertx, metrics, clock));
            idle = Gateway.idleTimeout(gateway);
        }
        if (settings.roles().contains(Role.API)) {
            apis.add(adminApi.get());
            ConsoleSettings console = Settings.read(ConsoleSettings.class);
            if (console.isEnabled()) {
                apis.add(new ConsoleRoutes(console));
            }
        }
        try {
            return new WebServer(vertx, settings.host(), settings.port(), idle, apis);
        } catch (CompletionException e) {
            throw new CommandException("TENURE_PORT", "cannot listen on " + settings.port() + ": " + e.getMessage());
        }
    }

    private void requireSafeDatabaseRole() {
        try {
            database.unsafeRole().ifPresent(why -> {
                throw new CommandException("TENURE_DATABASE_URL", why);
            });
        } catch (RegistryUnavailableException e) {
            LOG.warnf("The registry's role is checked once it can be reached: %s", e.getMessage());
            CompletableFuture.delayedExecutor(5, TimeUnit.SECONDS).execute(this::recheckDatabaseRole);
        }
    }

    private void recheckDatabaseRole() {
        try {
            requireSafeDatabaseRole();
        } catch (CommandException e) {
            LOG.error(e.getMessage());
            Quarkus.asyncExit(1);
        }
    }
}
