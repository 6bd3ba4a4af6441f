package dev.tenure.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import dev.tenure.local.cluster.ApiServerAuditLog.Request;
import dev.tenure.local.cluster.ControlPlane;
import io.fabric8.kubernetes.api.model.LimitRange;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.ResourceQuota;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
@Execution(ExecutionMode.SAME_THREAD)
@Tag("e2e")
class RestartIT extends Scenario {
    @Test
    void convergedClusterGetsNoWriteIdleOrAcrossARestart() {
        ready(tenant("quiet", """
                plan: enterprise, owners: [{kind: ServiceAccount, name: ci, namespace: tools}, {kind: User, name: u}],
                quota: {requests.cpu: 8000m, limits.cpu: 20.5, limits.memory: 32768Mi, requests.storage: '1e11'},
                egress: [{cidr: 10.20.0.0/16, ports: [5432]}, {cidr: 'fd00::/64'}, {namespace: qdrant}]"""));
        secret("ten-quiet", "db", "url", "postgresql://db.example.test/langflow");
        ready(agent("quiet-own", "quiet", echo(), """
                variables: [{name: EMPTY, value: ''}],
                runtime: {image: example.test/pause:1, resources: {requests: {cpu: 0.5, memory: 1024Mi}}}"""));
        ready(agent("quiet-scaled", "quiet", echo(), """
                runtime: {image: example.test/pause:1, databaseSecretRef: {name: db, key: url},
                          autoscaling: {minReplicas: 1, maxReplicas: 3}}"""));
        ready(agent(
                "quiet-shared",
                "quiet",
                echo(),
                "tenancyModel: shared, tweaks: {ChatOutput-out: {sender_name: 1.50}}"));
        suspended(agent("quiet-asleep", "quiet", echo(), "suspended: true, " + IDLE_RUNTIME));
        eventually(() ->
                assertThat(client.resources(Tenant.class).list().getItems()).noneMatch(Tenant::isMarkedForDeletion));
        awaitResyncs(cluster.audit().mark());

        eventually(() -> assertThat(stack.postgres().postponeJobs()).isTrue());
        long mark = cluster.audit().mark();
        var registry = stack.postgres().writeMark();
        Map<String, String> flows = stack.sharedRuntime().client().flows();
        awaitResyncs(mark);
        stack.tenure().restart();
        awaitResyncs(cluster.audit().mark());

        assertThat(cluster.audit().writes(ControlPlane.TENURE, mark)).isEmpty();
        assertThat(stack.postgres().writeMark()).isEqualTo(registry);
        assertThat(stack.sharedRuntime().client().flows()).isEqualTo(flows);

        List<Request> bulkReads = cluster.audit().requests(ControlPlane.TENURE, mark).stream()
                .filter(request -> Set.of("list", "watch").contains(request.verb()))
                .toList();
        assertThat(bulkReads).noneMatch(request -> request.resource().equals("secrets"));
        assertThat(bulkReads)
                .filteredOn(request -> request.resource().equals("configmaps")
                        && request.namespace().isEmpty())
                .isNotEmpty()
                .allMatch(request -> request.uri().contains("labelSelector"));
    }

    /** With no resync to fall back on, only watch events can cause what this waits for. */
    @Test
    void fencesArePutBackOnTheirWatchEventsAndNoRacingEditIsDropped() {
        stack.tenure().restart(Map.of("TENURE_RESYNC", "20h", "TENURE_SWEEP", "20h"));
        try {
            ready(tenant("watched", ""));
            Resource<NetworkPolicy> denyAll = object(NetworkPolicy.class, "ten-watched", "deny-all");
            Resource<ResourceQuota> quota = object(ResourceQuota.class, "ten-watched", "tenure");
            Resource<LimitRange> limits = object(LimitRange.class, "ten-watched", "tenure");
            Resource<Namespace> namespace = client.namespaces().withName("ten-watched");

            edit(denyAll, "spec: {ingress: [{}], podSelector: {matchLabels: {nobody: here}}}");
            eventually(() -> assertThat(denyAll.get().getSpec())
                    .matches(spec -> spec.getIngress().isEmpty()
                            && spec.getPodSelector().getMatchLabels().isEmpty()));
            edit(quota, "spec: {hard: {pods: '99', services: null}}");
            eventually(() -> assertThat(quota.get().getSpec().getHard())
                    .containsEntry("pods", new Quantity("2"))
                    .containsKey("services"));
            limits.delete();
            eventually(() -> assertThat(limits.get()).isNotNull());
            edit(denyAll, "metadata: {labels: null}");
            eventually(() -> assertThat(denyAll.get().getMetadata().getLabels()).containsKey("tenure.dev/tenant"));
            edit(namespace, "metadata: {labels: null}");
            eventually(() -> assertThat(namespace.get().getMetadata().getLabels())
                    .containsEntry("pod-security.kubernetes.io/enforce", "restricted")
                    .containsEntry("tenure.dev/tenant", "watched"));

            IntStream.rangeClosed(10, 40).forEach(pods -> tenant("watched", "quota: {pods: " + pods + "}"));
            ready(client.resources(Tenant.class).withName("watched"));
            assertThat(quota.get().getSpec().getHard()).containsEntry("pods", new Quantity("40"));
        } finally {
            stack.tenure().restart();
        }
    }

    @Test
    void whatChangedWhileTenureWasDownIsCaughtUpWith() {
        Resource<Tenant> vanishing = tenant("vanishing", "plan: enterprise");
        Resource<AgentInstance> vanishingAgent = agent("vanishing-a", "vanishing", echo(), IDLE_RUNTIME);
        Resource<Tenant> planless = tenant("planless", "plan: isolated");
        Resource<AgentInstance> planlessAgent = agent("planless-a", "planless", echo(), IDLE_RUNTIME);
        Resource<Tenant> staying = tenant("staying", "");
        Stream.of(vanishingAgent, planlessAgent).forEach(Scenario::ready);
        ready(staying);

        stack.tenure().stop();
        for (Resource<?> resource : List.of(vanishing, vanishingAgent)) {
            edit(resource, "metadata: {finalizers: null}");
            delete(resource);
        }
        cluster.release().upgrade("""
                plans: {isolated: {remove: true}}
                network: {dnsPeers: [169.254.20.10/32, dns/app=cache]}
                operator: {maxTenants: 1}
                """);
        try {
            eventually(() -> assertThat(tenantRow("vanishing", "status") + " " + agentRow("vanishing-a", "status"))
                    .isEqualTo("deleted deleted"));
            gone(object(Deployment.class, "ten-vanishing", "agent-vanishing-a"));

            stalled(planless, "UnknownPlan", "isolated");
            ready(planlessAgent);
            Resource<Deployment> running =
                    object(Deployment.class, "ten-planless-agent-planless-a", "agent-planless-a");
            assertThat(running.get().getSpec().getReplicas()).isOne();
            tenant("planless", "plan: isolated, suspended: true");
            eventually(() -> assertThat(running.get().getSpec().getReplicas()).isZero());

            eventually(() -> assertThat(object(NetworkPolicy.class, "ten-staying", "allow-runtimes")
                            .get()
                            .getSpec()
                            .getEgress()
                            .get(0)
                            .getTo()
                            .toString())
                    .contains("169.254.20.10/32", "app=cache")
                    .doesNotContain("kube-dns"));

            stalled(tenant("one-too-many", ""), "LimitReached", "has its 1 tenants");
            ready(staying);
        } finally {
            stack.tenure().stop();
            cluster.release().upgrade();
            stack.tenure().awaitReady();
        }
    }

    /** A pass reads the agent's Secret when a resync is due, so two reads span a whole one. */
    private void awaitResyncs(long mark) {
        eventually(() -> assertThat(cluster.audit().requests(ControlPlane.TENURE, mark))
                .filteredOn(request -> request.name().equals("tenure-agent-quiet-own"))
                .hasSizeGreaterThan(1));
    }
}
