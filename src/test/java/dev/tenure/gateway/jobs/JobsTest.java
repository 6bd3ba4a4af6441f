package dev.tenure.gateway.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.JobName;
import dev.tenure.registry.job.JobRepository;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.routing.ProviderHealth;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

class JobsTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();
    private final Vertx vertx = Vertx.vertx();
    private final MeterRegistry metrics = new SimpleMeterRegistry();

    @AfterEach
    void closeVertx() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void replicaReportsAResultOfAnotherAndWritesItsRefusalsWhenItStops() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        try (Jobs other = start(registry.database, new SimpleMeterRegistry())) {
            awaitAudit();
            other.refusals().count("acme");
        }
        await().until(() ->
                registry.query("SELECT tenant_id FROM refusals_by_hour").contains("acme"));

        Jobs jobs = start(registry.database, metrics);
        await().until(() -> gauge("last.run.failed") == 0);
        jobs.close();

        assertThat(gauge("last.run.timestamp.seconds")).isEqualTo((double) MovedClock.START.getEpochSecond());
        assertThat(gauge("late.seconds")).isZero();
        clock.advance(Duration.ofHours(7));
        assertThat(gauge("late.seconds")).isEqualTo(3600);
    }

    @Test
    void jobsBeginOnceTheRegistryCanBeMigrated() {
        var attempts = new AtomicInteger();
        var database = new Database(registry.pool, () -> {
            if (attempts.incrementAndGet() == 1) {
                throw new IllegalStateException("PostgreSQL is down");
            }
            TestRegistry.migration(registry.pool).run();
        });
        try (Jobs jobs = start(database, metrics)) {
            jobs.modelProvidersChanged("");
            awaitAudit();
        }
        assertThat(attempts).hasValue(2);
    }

    @Test
    @Timeout(30)
    void registryThatHangsDelaysNeitherStartNorClose() {
        var hanging = new CompletableFuture<Void>();
        Jobs jobs = start(new Database(registry.pool, hanging::join), metrics);
        await().until(() -> hanging.getNumberOfDependents() > 0);

        jobs.close();

        assertThat(gauge("late.seconds")).isNaN();
        hanging.cancel(true);
    }

    private Jobs start(Database database, MeterRegistry meters) {
        GatewaySettings settings = Settings.read(GatewaySettings.class, Map.of());
        var jobs = new Jobs(
                database, SampleRows.MASTER_KEY, settings, provider -> ProviderHealth.UNKNOWN, vertx, meters, clock);
        jobs.start();
        return jobs;
    }

    private void awaitAudit() {
        await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> new JobRepository(registry.database).state(JobName.SECURITY_AUDIT),
                        state -> state.lastRun() != null && !state.running());
    }

    private double gauge(String name) {
        return metrics.get("tenure.job." + name)
                .tag("name", "security-audit")
                .gauge()
                .value();
    }
}
