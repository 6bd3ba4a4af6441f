package dev.tenure.registry.job;

import static dev.tenure.registry.job.JobName.COST_OPTIMIZATION;
import static dev.tenure.registry.job.JobName.MODEL_DISCOVERY;
import static dev.tenure.registry.job.JobName.PROVIDER_HEALTH;
import static dev.tenure.registry.job.JobName.SECURITY_AUDIT;
import static dev.tenure.registry.job.MovedClock.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.TestRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JobSchedulerTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();
    private final List<JobName> runs = new CopyOnWriteArrayList<>();
    private final List<JobScheduler> replicas = new ArrayList<>();
    private volatile Job work = () -> "done";

    @AfterEach
    void stopReplicas() {
        replicas.forEach(JobScheduler::close);
        replicas.clear();
    }

    @Test
    void twoReplicasRunEachJobOnceWhenItIsDue() {
        new ProviderRows(registry).save("local", "baseUrl: 'http://127.0.0.1', healthCheck: false");
        startReplica();
        startReplica();

        awaitDue(PROVIDER_HEALTH, START.plusSeconds(120));
        awaitDue(COST_OPTIMIZATION, START.plusSeconds(900));
        awaitDue(SECURITY_AUDIT, START.plus(Duration.ofHours(6)));
        awaitDue(MODEL_DISCOVERY, Instant.parse("2030-03-11T02:00:00Z"));
        for (int round = 0; round < 5; round++) {
            clock.advance(Duration.ofMinutes(2));
            awaitDue(PROVIDER_HEALTH, clock.instant().plusSeconds(120));
        }
        assertThat(runs).hasSize(8).containsOnlyOnce(COST_OPTIMIZATION, SECURITY_AUDIT);

        clock.advance(Duration.ofHours(14));
        awaitDue(MODEL_DISCOVERY, Instant.parse("2030-03-12T02:00:00Z"));
        assertThat(runs).containsOnlyOnce(MODEL_DISCOVERY);
    }

    @Test
    void withoutProvidersOnlyTheAuditRunsAndARestartNeitherRepeatsItNorWrites() {
        startReplica();
        awaitDue(SECURITY_AUDIT, START.plus(Duration.ofHours(6)));
        stopReplicas();
        String mark = registry.writeMark();

        clock.advance(Duration.ofHours(5));
        assertThat(startReplica().poll())
                .extracting(JobState::status)
                .containsExactly("idle", "idle", "idle", "scheduled");
        stopReplicas();
        assertThat(registry.writeMark()).isEqualTo(mark);
        assertThat(state(SECURITY_AUDIT).lastRun()).isEqualTo(new JobResult(START, 0, true, "done"));

        clock.advance(Duration.ofHours(25));
        assertThat(state(SECURITY_AUDIT).lateness(clock.instant())).hasHours(24);
        startReplica();
        awaitDue(SECURITY_AUDIT, START.plus(Duration.ofHours(36)));
        assertThat(runs).containsExactly(SECURITY_AUDIT, SECURITY_AUDIT);
    }

    @Test
    void requestedJobRunsEvenIfIdleAndThenIsIdleAgain() {
        long request = new JobRepository(registry.database).request(MODEL_DISCOVERY);
        startReplica();
        startReplica();

        await().until(() -> pollAll(MODEL_DISCOVERY).answered() == request);
        awaitDue(MODEL_DISCOVERY, null);
        assertThat(runs).containsOnlyOnce(MODEL_DISCOVERY);
    }

    @Test
    void requestDuringARunGetsARunOfItsOwn() {
        var finish = new CountDownLatch(1);
        work = () -> {
            finish.await();
            return "run " + runs.size();
        };
        startReplica();
        await().until(() -> runs.size() == 1);

        long request = new JobRepository(registry.database).request(SECURITY_AUDIT);
        finish.countDown();

        await().until(() -> pollAll(SECURITY_AUDIT).answered() == request);
        assertThat(state(SECURITY_AUDIT).lastRun().summary()).isEqualTo("run 2");
    }

    @Test
    void failureIsRecordedWithoutItsMessageAndRetriedSoon() {
        work = () -> {
            throw new IllegalStateException("sk-private");
        };
        startReplica();
        awaitDue(SECURITY_AUDIT, START.plusSeconds(300));
        assertThat(state(SECURITY_AUDIT).lastRun())
                .isEqualTo(
                        new JobResult(START, 0, false, "An unexpected IllegalStateException; see the gateway's log"));

        work = () -> "done";
        clock.advance(Duration.ofMinutes(5));
        await().until(() -> pollAll(SECURITY_AUDIT).lastRun().succeeded());
    }

    @Test
    void runOfADeadReplicaBeginsAgainOnAnother() {
        state(SECURITY_AUDIT);
        registry.byHand("""
                INSERT INTO scheduled_job (task_name, task_instance, execution_time, picked, picked_by, last_heartbeat, version)
                VALUES ('security-audit', 'installation', '%1$s', true, 'dead', '%1$s', 2)
                """.formatted(START));
        clock.advance(Duration.ofSeconds(61));

        startReplica();

        awaitDue(SECURITY_AUDIT, clock.instant().plus(Duration.ofHours(6)));
        assertThat(runs).containsExactly(SECURITY_AUDIT);
    }

    @Test
    void shutdownInterruptsARunAndLeavesItToTheNextReplica() {
        work = () -> {
            new CountDownLatch(1).await();
            return "never";
        };
        startReplica();
        await().until(() -> runs.size() == 1);

        stopReplicas();

        awaitDue(SECURITY_AUDIT, START);
        assertThat(state(SECURITY_AUDIT).lastRun()).isNull();
        work = () -> "done";
        startReplica();
        awaitDue(SECURITY_AUDIT, START.plus(Duration.ofHours(6)));
        assertThat(Collections.frequency(runs, SECURITY_AUDIT)).isEqualTo(2);
    }

    @Test
    void scheduleComesBackInARegistryThatWasEmptied() {
        JobScheduler replica = startReplica();
        awaitDue(SECURITY_AUDIT, START.plus(Duration.ofHours(6)));

        registry.byHand("DROP SCHEMA public CASCADE; CREATE SCHEMA public AUTHORIZATION " + TestRegistry.ROLE);

        assertThatThrownBy(replica::poll).isInstanceOf(RegistryUnavailableException.class);
        await().ignoreException(RegistryUnavailableException.class)
                .until(() -> pollAll(SECURITY_AUDIT).lastRun() != null);
        assertThat(runs).hasSize(2);
    }

    private JobScheduler startReplica() {
        var replica = new JobScheduler(
                registry.database,
                name -> () -> {
                    runs.add(name);
                    return work.run();
                },
                "replica-" + replicas.size(),
                clock);
        replicas.add(replica);
        replica.poll();
        return replica;
    }

    private void awaitDue(JobName job, Instant time) {
        await().untilAsserted(() -> assertThat(pollAll(job))
                .extracting(JobState::dueAt, JobState::running)
                .containsExactly(time, false));
    }

    private JobState pollAll(JobName job) {
        replicas.forEach(JobScheduler::poll);
        return state(job);
    }

    private JobState state(JobName job) {
        return new JobRepository(registry.database).state(job);
    }
}
