package dev.tenure.gateway;

import dev.tenure.gateway.admission.CallAdmission;
import dev.tenure.gateway.auth.CachedRows;
import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.CallerResolver;
import dev.tenure.gateway.auth.MemberResolver;
import dev.tenure.gateway.auth.MemberRows;
import dev.tenure.gateway.auth.OriginPolicy;
import dev.tenure.gateway.auth.RefusalCounter;
import dev.tenure.gateway.jobs.Jobs;
import dev.tenure.gateway.metering.MonthlyUsage;
import dev.tenure.gateway.metering.RunTelemetry;
import dev.tenure.gateway.metering.RunUsage;
import dev.tenure.gateway.metering.SpendTracker;
import dev.tenure.gateway.metering.TokenEstimates;
import dev.tenure.gateway.metering.UsageRecorder;
import dev.tenure.gateway.models.AttemptAdmission;
import dev.tenure.gateway.models.CatalogueCache;
import dev.tenure.gateway.models.ModelRouter;
import dev.tenure.gateway.models.ModelTelemetry;
import dev.tenure.gateway.models.RunTokens;
import dev.tenure.gateway.models.RuntimePort;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.provider.HealthTracker;
import dev.tenure.gateway.run.RunStarter;
import dev.tenure.gateway.session.SessionRoutes;
import dev.tenure.http.BodyReader;
import dev.tenure.http.HttpApi;
import dev.tenure.http.MemoryPool;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Limiter;
import dev.tenure.limits.LocalLimiter;
import dev.tenure.limits.LocalSpendLimiter;
import dev.tenure.limits.RedisLimiter;
import dev.tenure.limits.SpendLimiter;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberLimitQueries;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.lookup.ChangeFeed;
import dev.tenure.registry.lookup.GatewayQueries;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.registry.usage.SpendQueries;
import dev.tenure.registry.usage.UsageRepository;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.ServerSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.net.URL;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Wires up the gateway role. It talks to the registry, the runtimes and the model providers, and never to Kubernetes. */
public final class Gateway implements HttpApi {
    private final GatewaySettings settings;
    private final ScheduledExecutorService cacheReaders = Executors.newScheduledThreadPool(4);
    private final FailureBroadcast failures;
    private final ChangeFeed changeFeed;
    private final Limiter limiter;
    private final UsageRecorder recorder;
    private final RunTelemetry telemetry;
    private final RunStarter runStarter;
    private final CallerResolver callers;
    private final ModelRouter modelRouter;
    private final Jobs jobs;
    private final Protocols protocols;
    private final RuntimePort runtimePort;
    private final @Nullable WebServer runtimeServer;

    /** Starts to listen on the model port. The caller mounts the other routes. */
    public Gateway(
            ServerSettings server,
            GatewaySettings settings,
            Database database,
            Vertx vertx,
            MeterRegistry metrics,
            Clock clock) {
        this.settings = settings;
        String sharedApiKey =
                server.sharedRuntime().map(ServerSettings.Shared::apiKey).orElse(null);
        MasterKey masterKey = server.masterKey();
        var rows = new CachedRows(new GatewayQueries(database, masterKey), sharedApiKey, cacheReaders, clock);
        var memberRows =
                new MemberRows(new AccessQueries(database), new MemberLimitQueries(database), cacheReaders, clock);
        var members = new MemberResolver(rows, memberRows, clock);
        var authorizer = new CallAuthorizer(rows, members);
        var workers = new Workers(vertx);
        telemetry = new RunTelemetry(metrics);
        // A body is copied once when it is forwarded, so bodies may use only a third of the heap.
        var memory = new MemoryPool(Runtime.getRuntime().maxMemory() / 3, settings.maxBodyBytes());
        var bodyReader = new BodyReader(memory, settings.maxBodyBytes(), settings.callerTimeout());

        limiter = limiter(vertx);
        var monthlyUsage = new MonthlyUsage();
        var spend = new SpendTracker(new SpendQueries(database), spendLimiter(clock), cacheReaders);
        recorder = new UsageRecorder(
                new UsageRepository(database), monthlyUsage, spend, settings.maxUnmeteredRuns(), clock);
        var admission = new CallAdmission(limiter, monthlyUsage, recorder, settings, clock);

        failures = new FailureBroadcast(database);
        var health = new HealthTracker(failures, clock);
        var catalogues = new CatalogueCache(new ModelProviderQueries(database, masterKey), cacheReaders);
        var runTokens = new RunTokens(masterKey, settings, clock);
        jobs = new Jobs(database, masterKey, settings, health::sharedHealth, vertx, metrics, clock);
        RefusalCounter refusals = (caller, error) -> {
            telemetry.refusals(error.code()).increment();
            if (caller != null && error.status() < 500) {
                jobs.refusals().count(caller.tenantId());
            }
        };
        modelRouter = new ModelRouter(
                new ModelRouter.Parts(
                        admission,
                        new AttemptAdmission(health, spend, limiter),
                        health,
                        recorder,
                        new ModelTelemetry(metrics),
                        refusals,
                        workers,
                        settings,
                        clock),
                catalogues,
                bodyReader);
        runStarter = new RunStarter(
                bodyReader,
                admission,
                new RunUsage.Metering(recorder, new TokenEstimates(), telemetry, clock),
                runTokens,
                settings);

        callers = new CallerResolver(rows, members, settings, new SigningKeyRepository(database), clock);
        var origins = new OriginPolicy(settings, rows);
        var entry = new CallEntry(callers, origins, bodyReader, refusals);
        var sessions = new SessionRoutes(entry, authorizer, admission, memory, settings);
        protocols =
                new Protocols(origins, entry, authorizer, runStarter, modelRouter, sessions, workers, settings, clock);
        runtimePort = new RuntimePort(runTokens, authorizer, modelRouter);
        runtimeServer = settings.modelPort()
                .map(port -> listen(vertx, server.host(), port))
                .orElse(null);

        telemetry.gauge("tenure.gateway.open.runs", runStarter::openRuns);
        telemetry.gauge("tenure.gateway.open.model.calls", modelRouter::openCalls);
        telemetry.gauge("tenure.gateway.unmetered.runs", recorder::backlog);
        telemetry.gauge("tenure.gateway.held.bytes", memory::used);

        var caches = new Caches(rows, memberRows, catalogues, spend, health, jobs, cacheReaders);
        changeFeed = new ChangeFeed(server.database(), caches);
        changeFeed.start();
        jobs.start();
        repeat(new LoggedTask("Refreshing the cache", () -> monthlyUsage.dropStoredTotals(caches::refresh)));
        repeat(new LoggedTask(
                "Dropping the metrics of idle tenants", () -> telemetry.evictIdleSeries(clock.instant())));
    }

    /** How long a caller's connection may stay silent, which is longer than any answer takes. */
    public static Duration idleTimeout(GatewaySettings settings) {
        return Collections.max(List.of(settings.runTimeout(), settings.modelTimeout()))
                .plusMinutes(1);
    }

    @Override
    public void mount(Vertx vertx, Router router) {
        protocols.mount(vertx, router);
    }

    @Override
    public List<URL> openApi() {
        return openApiParts();
    }

    public static List<URL> openApiParts() {
        return Protocols.openApi();
    }

    @Override
    public void drain() {
        long deadline = System.nanoTime() + settings.shutdownGrace().toNanos();
        modelRouter.beginDrain();
        runStarter.drain(settings.shutdownGrace());
        modelRouter.finishDrain(Duration.ofNanos(deadline - System.nanoTime()));
        runtimePort.awaitForwardedCalls(Duration.ofNanos(deadline - System.nanoTime()));
        Optional.ofNullable(runtimeServer).ifPresent(WebServer::stop);
        telemetry.close();
        recorder.close();
        changeFeed.close();
        jobs.close();
        failures.close();
        callers.close();
        limiter.close();
        cacheReaders.shutdownNow();
    }

    private WebServer listen(Vertx vertx, String host, int port) {
        try {
            return new WebServer(vertx, host, port, idleTimeout(settings), List.of(runtimePort));
        } catch (CompletionException e) {
            throw e.getCause() instanceof CommandException setting
                    ? setting
                    : new CommandException("TENURE_MODEL_PORT", "cannot listen on " + port + ": " + e.getMessage());
        }
    }

    private void repeat(LoggedTask task) {
        long period = settings.cacheRefresh().toMillis();
        var unused = cacheReaders.scheduleWithFixedDelay(task, period, period, TimeUnit.MILLISECONDS);
    }

    private Limiter limiter(Vertx vertx) {
        LocalLimiter local = new LocalLimiter();
        if (settings.redisUrl().isEmpty()) {
            return local;
        }
        RedisLimiter shared = new RedisLimiter(vertx, settings.redisUrl().get(), local);
        telemetry.gauge("tenure.gateway.redis.up", () -> shared.isSharing() ? 1 : 0);
        return shared;
    }

    private SpendLimiter spendLimiter(Clock clock) {
        var local =
                new LocalSpendLimiter(settings.cacheRefresh().multipliedBy(2).plusSeconds(30), clock);
        return limiter instanceof RedisLimiter redis ? redis.shareSpend(local) : local;
    }
}
