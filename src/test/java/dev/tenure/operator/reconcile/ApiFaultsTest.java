package dev.tenure.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantStatus;
import dev.tenure.operator.cluster.ChildWriter;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.cluster.MockApi;
import dev.tenure.operator.reconcile.Outcome.Ready;
import dev.tenure.operator.reconcile.Outcome.Stalled;
import dev.tenure.operator.reconcile.Outcome.Waiting;
import dev.tenure.settings.OperatorSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.api.model.ObjectMetaBuilder;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.ServiceAccountBuilder;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiFaultsTest {
    private static final String STATUS = "/apis/tenure.dev/v1/tenants/acme/status";
    private static final String EVENTS = "/api/v1/namespaces/default/events";
    private static final String CHILD = "/api/v1/namespaces/ten-acme/serviceaccounts/tenant";
    private static final Outcome DONE = new Ready("done");
    private static final Clock CLOCK = Clock.systemUTC();

    private final MockApi api = new MockApi();
    private final ClusterCache cluster = new ClusterCache(api.client(), "flows");

    @AfterEach
    void stop() {
        cluster.close();
        api.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 409})
    void aStatusForAResourceThatHasMovedOnIsDroppedAndThePassRepeated(int code) {
        api.fail(STATUS, code, "the object has been modified", 1);

        assertThat(pass(tenant(5))).isEqualTo(RequeueSchedule.FIRST_RETRY);

        assertThat(api.requests(STATUS))
                .singleElement()
                .satisfies(write ->
                        assertThat(write.getUtf8Body()).contains("\"/metadata/resourceVersion\",\"value\":\"5\""));
        assertThat(api.requests(EVENTS)).isEmpty();
    }

    @Test
    void aStatusThatCannotBeWrittenFailsThePassForTheSdkToRetry() {
        api.fail(STATUS, 500, "etcd is down", MockApi.RETRIES + 1);

        assertThatThrownBy(() -> pass(tenant(5))).isInstanceOf(KubernetesClientException.class);
        assertThat(api.requests(EVENTS)).isEmpty();
    }

    @Test
    void aLostEventFailsNothingAndAWrittenStatusIsNotWrittenAgain() {
        Tenant written = tenant(6);
        written.setStatus(ready(written));
        api.answer(STATUS, 200, written);
        api.fail(EVENTS, 403, "events are forbidden", 1);

        assertThat(pass(tenant(5))).isGreaterThan(RequeueSchedule.LAST_RETRY);
        assertThat(pass(tenant(5))).isGreaterThan(RequeueSchedule.LAST_RETRY);

        assertThat(api.requests(STATUS)).hasSize(1);
        assertThat(api.requests(EVENTS)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 500})
    void aPassingFaultIsRetriedWithinThePass(int code) {
        ServiceAccount written = child();
        written.getMetadata().setResourceVersion("7");
        api.fail(CHILD, code, "try later", 1);
        api.answer(CHILD, 200, written);

        assertThat(applyChild()).isEqualTo(DONE);
        assertThat(api.requests(CHILD)).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"429, too many requests", "500, etcd is down", "403, the user cannot patch serviceaccounts"})
    void aFaultThatMayPassIsWaitedOut(int code, String cause) {
        api.fail(CHILD, code, cause, MockApi.RETRIES + 1);

        assertThat(applyChild()).isEqualTo(new Waiting("ApiServerError", cause));
    }

    @ParameterizedTest
    @CsvSource({"403, exceeded quota: tenure", "403, a policy denied the request", "413, too large"})
    void aRefusalForGoodStallsInTheServersWords(int code, String cause) {
        api.fail(CHILD, code, cause, 1);

        assertThat(applyChild()).isEqualTo(new Stalled("ChildRefused", cause));
    }

    private Outcome applyChild() {
        Pass pass = new Pass(new ResourceState(), CLOCK);
        pass.run(() -> new ChildWriter(api.client(), cluster).apply(child()));
        return pass.problem().orElse(DONE);
    }

    /** Runs a pass that finds all well, and returns the time until the next. */
    private Duration pass(Tenant queued) {
        WorkQueues queues = new WorkQueues(cluster);
        queues.open();
        PassRunner runner = new PassRunner(
                queues,
                new StatusWriter(api.client(), CLOCK),
                new RequeueSchedule(Settings.read(OperatorSettings.class, Map.of())),
                new ResourceStates(),
                (resource, status) -> {},
                new SimpleMeterRegistry(),
                CLOCK);
        var reconciler = new ResourceReconciler<TenantStatus, Tenant>("Tenant", all -> all.tenants, runner) {
            @Override
            protected Optional<TenantStatus> converge(Tenant tenant, Pass pass) {
                return Optional.of(ready(tenant));
            }

            @Override
            protected Optional<TenantStatus> remove(Tenant tenant, Pass pass) {
                return Optional.empty();
            }
        };
        return Duration.ofMillis(
                reconciler.reconcile(queued, null).getScheduleDelay().orElseThrow());
    }

    private static TenantStatus ready(Tenant tenant) {
        StatusReport report = new StatusReport(DONE, DONE, List.of());
        return new TenantStatus(
                1, report.phase(tenant), "ten-acme", report.conditions(tenant, CLOCK.instant()), 0, null, List.of());
    }

    private static Tenant tenant(int version) {
        Tenant tenant = new Tenant();
        tenant.setMetadata(new ObjectMetaBuilder()
                .withName("acme")
                .withUid("uid")
                .withGeneration(1L)
                .withResourceVersion(String.valueOf(version))
                .build());
        return tenant;
    }

    private static ServiceAccount child() {
        return new ServiceAccountBuilder()
                .withNewMetadata()
                .withNamespace("ten-acme")
                .withName("tenant")
                .endMetadata()
                .build();
    }
}
