package dev.tenure.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Phase;
import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeletionIT extends Scenario {
    @Test
    void retainedTenantComesBackWithItsVolumeKeysAndHistory() {
        Resource<Tenant> tenant = tenant("kept", "plan: enterprise");
        Resource<AgentInstance> dedicated = agent("kept-own", "kept", echo(), IDLE_RUNTIME);
        Resource<AgentInstance> shared =
                agent("kept-shared", "kept", flow("kept", sample("memory")), "tenancyModel: shared");
        ready(dedicated);
        ready(shared);
        runShared("kept", "kept-shared", "remember the milk", "kept");
        Resource<PersistentVolumeClaim> volume = object(PersistentVolumeClaim.class, "ten-kept", "agent-kept-own");
        Resource<Secret> keys = object(Secret.class, "ten-kept", "tenure-agent-kept-own");
        String volumeUid = volume.get().getMetadata().getUid();
        Map<String, String> keysBefore = keys.get().getData();

        delete(tenant);

        waiting(dedicated, "TenantNotFound", "tenant kept is gone");
        gone(object(Deployment.class, "ten-kept", "agent-kept-own"));
        assertThat(tenantRow("kept", "status")).isEqualTo("deleted");
        eventually(() -> assertThat(agentRow("kept-shared", "status")).isEqualTo("deleted"));
        assertThat(object(NetworkPolicy.class, "ten-kept", "deny-all").get()).isNotNull();

        ready(tenant("kept", "plan: enterprise"));

        ready(dedicated);
        ready(shared);
        assertThat(agentRow("kept-own", "status")).isEqualTo("active");
        assertThat(volume.get().getMetadata().getUid()).isEqualTo(volumeUid);
        assertThat(keys.get().getData()).isEqualTo(keysBefore);
        assertThat(runShared("kept", "kept-shared", "again", "kept")).contains("remember the milk");
    }

    @Test
    void policyDeleteRemovesNamespacesAndFlowsAndSaysWhatHoldsThem() {
        Resource<Tenant> tenant = tenant("wiped", "plan: isolated, deletionPolicy: Delete");
        ready(agent("wiped-own", "wiped", echo(), IDLE_RUNTIME));
        ready(agent("wiped-shared", "wiped", echo(), "tenancyModel: shared"));
        secret("ten-wiped", "holder", "k", "v");
        Resource<Secret> holder = object(Secret.class, "ten-wiped", "holder");
        edit(holder, "metadata: {finalizers: [example.test/hold]}");

        tenant.delete();

        Tenant held = waiting(tenant, "NamespaceTerminating", "example.test/hold");
        assertThat(held.getStatus().phase()).isEqualTo(Phase.TERMINATING);
        edit(holder, "metadata: {finalizers: null}");
        gone(tenant);
        assertThat(client.namespaces()
                        .withLabel("tenure.dev/tenant", "wiped")
                        .list()
                        .getItems())
                .isEmpty();
        assertThat(stack.sharedRuntime().client().flows()).doesNotContainKey(flowId("wiped", "wiped-shared"));
        assertThat(agentRow("wiped-own", "status || ' ' || (sealed_keys IS NULL)"))
                .isEqualTo("deleted true");
    }

    @Test
    void agentsDataFollowsItsTenantsPolicy() {
        tenant("follows", "plan: enterprise");
        Resource<AgentInstance> agent = agent("follows-a", "follows", echo(), IDLE_RUNTIME);
        Resource<PersistentVolumeClaim> volume = object(PersistentVolumeClaim.class, "ten-follows", "agent-follows-a");
        ready(agent);

        delete(agent);
        gone(object(Service.class, "ten-follows", "agent-follows-a"));
        assertThat(agentRow("follows-a", "status")).isEqualTo("deleted");
        assertThat(volume.get().isMarkedForDeletion()).isFalse();

        ready(tenant("follows", "plan: enterprise, deletionPolicy: Delete"));
        ready(agent("follows-a", "follows", echo(), IDLE_RUNTIME));
        delete(agent);
        gone(volume);
        gone(object(Secret.class, "ten-follows", "tenure-agent-follows-a"));
    }

    @Test
    void namesakeUnderAnotherTenantInheritsNothing() {
        tenant("first-home", "");
        tenant("second-home", "");
        String memory = flow("namesake", sample("memory"));
        Resource<AgentInstance> agent = agent("namesake", "first-home", memory, "");
        ready(agent);
        runShared("first-home", "namesake", "a private matter", "namesake");
        delete(agent);

        ready(agent("namesake", "second-home", memory, ""));

        assertThat(runShared("second-home", "namesake", "hello", "namesake")).doesNotContain("private");
        assertThat(agentRow("namesake", "tenant_id || ' ' || status").split(","))
                .containsExactlyInAnyOrder("first-home deleted", "second-home active");
    }

    @Test
    void deletingAStalledTenantNeverTouchesSomeoneElsesNamespace() {
        cluster.kubectl("create", "namespace", "ten-not-mine").orThrow();
        Resource<Tenant> tenant = tenant("not-mine", "deletionPolicy: Delete");
        stalled(tenant, "NamespaceConflict", "");

        delete(tenant);

        assertThat(client.namespaces().withName("ten-not-mine").get().isMarkedForDeletion())
                .isFalse();
        client.namespaces().withName("ten-not-mine").delete();
    }

    @Test
    void namesakeThatArrivesDuringAForcedDeletionIsSetUp() {
        Resource<Tenant> tenant = tenant("hurried", "");
        String first = ready(tenant).getMetadata().getUid();

        // The row's lock holds the removal up, until the resource has been forced out and applied again.
        stack.postgres().asSuperuser().useTransaction(holder -> {
            holder.execute("SELECT pg_advisory_xact_lock(hashtextextended('hurried', 0))");
            String pid =
                    holder.select("SELECT pg_backend_pid()").mapTo(String.class).one();
            tenant.delete();
            eventually(() -> assertThat(query(
                            "SELECT pid FROM pg_stat_activity WHERE CAST(? AS int) = ANY (pg_blocking_pids(pid))", pid))
                    .isNotEmpty());
            edit(tenant, "metadata: {finalizers: null}");
            tenant("hurried", "");
            eventually(() -> assertThat(tenant.get().getFinalizers()).isNotEmpty());
        });

        Tenant second = ready(tenant);
        assertThat(second.getMetadata().getUid()).isNotEqualTo(first);
        assertThat(second.getFinalizers()).containsExactly("tenure.dev/cleanup");
        assertThat(tenantRow("hurried", "status")).isEqualTo("active");
    }
}
