package dev.tenure.registry.agent;

import static dev.tenure.registry.Actor.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenancy;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.flow.UsagePlan;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.maintenance.Housekeeping;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AgentStateTest {
    private static final AgentRow ROW = SampleRows.agent("acme", "support");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void claimingARowIsNoUpdateButMovingItToAnotherClusterIs() {
        TenantRow tenant = SampleRows.tenant("acme");
        registry.tenants.save(tenant, null, OPERATOR);
        registry.agents.save(ROW, null, OPERATOR);
        registry.byHand("UPDATE agent_tenant SET cluster_id = ''");
        registry.byHand("UPDATE agent_instance SET cluster_id = ''");
        List<String> times = times();

        registry.tenants.save(tenant, null, OPERATOR);
        registry.agents.save(ROW, null, OPERATOR);

        assertThat(registry.tenants.find("acme")).contains(tenant);
        assertThat(registry.agents.find(ROW.id())).contains(ROW);
        assertThat(times()).isEqualTo(times);
        assertThat(registry.actions()).containsExactly("tenant.created", "agent.created");

        registry.byHand("UPDATE agent_tenant SET cluster_id = 'other'");
        registry.tenants.save(tenant, null, OPERATOR);
        assertThat(registry.actions()).endsWith("tenant.updated");
    }

    @Test
    void stallIsWrittenWithoutTheMasterKeyAndIsNoUpdate() {
        StallReason stall = new StallReason("MissingVariable", "no KEY \0");
        registry.agents.save(ROW, null, OPERATOR);
        List<String> times = times();

        AgentRepository.withoutSecrets(registry.database)
                .rewrite(ROW.id(), OPERATOR, stored -> stored.orElseThrow().withStall(stall));
        assertThat(registry.agents.find(ROW.id())).contains(ROW.withStall(stall));
        assertThat(new AgentQueries(registry.database)
                        .find(ROW.id())
                        .orElseThrow()
                        .row()
                        .stall())
                .isEqualTo(stall);
        registry.agents.save(ROW, null, OPERATOR);

        assertThat(registry.agents.find(ROW.id())).contains(ROW);
        assertThat(times()).isEqualTo(times);
        assertThat(registry.actions()).containsExactly("agent.created");
    }

    @Test
    void runPlanAndSourceAreStoredWithNoVariablesValueAndHiddenInTheAuditLog() {
        AgentInstance resource = new KubernetesSerialization().unmarshal("""
                {"metadata": {"name": "support", "generation": 3},
                 "spec": {"tenant": "acme", "flow": {"configMap": "echo"},
                          "tweaks": {"Prompt": {"template": "private-tweak", "temperature": 0.70}},
                          "variables": [{"name": "REGION", "value": "private-literal"}]}}
                """, AgentInstance.class);
        AgentRow row = ROW.withSecrets(
                null,
                new ServedVersion(
                        Tenancy.SHARED,
                        "http://x",
                        new UUID(1, 2),
                        "digest",
                        Map.of(),
                        Map.of(),
                        new RunPlan(
                                RunPlan.Input.TEXT,
                                List.of("odd\0"),
                                new UsagePlan(1, Map.of("out", List.of(0)), List.of(), List.of(), true),
                                RoutedModels.NONE),
                        ServedSource.of(resource)));

        registry.agents.save(row, null, OPERATOR);

        assertThat(registry.agents.find(row.id())).contains(row);
        assertThat(registry.query("SELECT served_source FROM agent_instance").get(0))
                .contains("REGION")
                .doesNotContain("private-literal");
        assertThat(registry.query("SELECT new_values FROM audit_log").get(0)).doesNotContain("private");
    }

    @Test
    void housekeepingDropsOnlyOldFlowsThatNoLiveRowServes() {
        FlowVersionRepository flows = new FlowVersionRepository(registry.database);
        registry.agents.save(ROW, null, OPERATOR);
        flows.put("digest", "{\"b\": 1, \"a\": 2}");
        flows.put("unused", "{}");
        flows.put("again", "{}");
        registry.byHand("UPDATE flow_version SET stored_at = now() - interval '2 hours'");
        flows.put("again", "{}");
        Housekeeping housekeeping = new Housekeeping(registry.database);

        housekeeping.run(Clock.systemUTC());
        assertThat(registry.query("SELECT digest FROM flow_version")).containsExactlyInAnyOrder("digest", "again");
        assertThat(flows.find("digest")).contains("{\"b\": 1, \"a\": 2}");

        registry.agents.markDeleted(ROW.id(), "uid", OPERATOR);
        housekeeping.run(Clock.systemUTC());
        assertThat(flows.find("digest")).isEmpty();
    }

    private List<String> times() {
        return registry.query("SELECT updated_at FROM agent_tenant UNION ALL SELECT updated_at FROM agent_instance");
    }
}
