package dev.tenure.gateway.jobs;

import dev.tenure.gateway.provider.AddressGuard;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.finding.RefusalRepository;
import dev.tenure.registry.job.Job;
import dev.tenure.registry.job.JobName;
import dev.tenure.registry.job.JobScheduler;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.routing.ProviderHealth;
import dev.tenure.settings.GatewaySettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** The scheduled jobs of one gateway replica. */
public final class Jobs implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Jobs.class);

    private static final Duration POLL_INTERVAL = Duration.ofSeconds(5);
    private static final Duration PROVIDER_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(1);

    /** With the timeout, this ends a run of the health job before the next is due. */
    private static final Duration MAX_WAIT_FOR_TURN = Duration.ofSeconds(90);

    private final ScheduledExecutorService poller =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "tenure-jobs"));
    private final RefusalCounts refusals = new RefusalCounts();
    private final RefusalRepository storedRefusals;
    private final ProviderCheckJobs providerChecks;
    private final JobScheduler scheduler;
    private final JobMetrics metrics;
    private final Clock clock;

    /** @param liveHealth how a provider has been answering this replica's calls; it is called off the event loops */
    public Jobs(
            Database database,
            MasterKey masterKey,
            GatewaySettings settings,
            Function<StoredProvider, ProviderHealth> liveHealth,
            Vertx vertx,
            MeterRegistry metrics,
            Clock clock) {
        var client =
                new ModelListClient(vertx, () -> providerClient(vertx, settings), PROVIDER_TIMEOUT, MAX_WAIT_FOR_TURN);
        this.clock = clock;
        this.metrics = new JobMetrics(metrics, clock);
        this.storedRefusals = new RefusalRepository(database);
        this.providerChecks = new ProviderCheckJobs(database, masterKey, client, liveHealth, clock);
        this.scheduler = new JobScheduler(database, name -> job(name, database), settings.podIp(), clock);
    }

    /** Returns at once, whether or not PostgreSQL is up. */
    public void start() {
        var unused = poller.scheduleWithFixedDelay(
                () -> logFailure(this::poll), 0, POLL_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    public RefusalCounts refusals() {
        return refusals;
    }

    /** Checks the owner's providers that are new or have changed. It does not block. */
    public void modelProvidersChanged(String owner) {
        providerChecks.providersChanged(owner);
    }

    /** Waits for a second at most. Another replica repeats a job that was running. */
    @Override
    public void close() {
        if (poller.isShutdown()) {
            return;
        }
        poller.execute(() -> logFailure(scheduler::close));
        poller.execute(providerChecks::close);
        poller.execute(() -> logFailure(this::flushRefusals));
        poller.shutdown();
        try {
            if (!poller.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.info("Not waiting for the scheduled jobs to stop");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Job job(JobName name, Database database) {
        return switch (name) {
            case PROVIDER_HEALTH -> providerChecks::checkHealth;
            case COST_OPTIMIZATION -> new CostOptimization(database, clock);
            case MODEL_DISCOVERY -> providerChecks::discoverModels;
            case SECURITY_AUDIT -> new SecurityAudit(database, InetAddress::getAllByName, clock);
        };
    }

    private void poll() {
        // First, so that an audit that this poll starts sees the counts.
        logFailure(this::flushRefusals);
        metrics.update(scheduler.poll());
    }

    private void flushRefusals() {
        refusals.flush(storedRefusals, clock.instant());
    }

    private static ProviderClient providerClient(Vertx vertx, GatewaySettings settings) {
        var guard = new AddressGuard(
                settings.customProviderRanges().orElse(List.of()),
                settings.closedRanges().orElse(List.of()));
        return new ProviderClient(vertx, guard, settings.modelProviderCaFile());
    }

    private static void logFailure(Runnable step) {
        try {
            step.run();
        } catch (RegistryUnavailableException e) {
            LOG.debugf("The scheduled jobs wait for the registry: %s", e.getMessage());
        } catch (RuntimeException | Error e) {
            LOG.error("Scheduling the jobs failed", e);
        }
    }
}
