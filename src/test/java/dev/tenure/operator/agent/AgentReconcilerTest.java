package dev.tenure.operator.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentStatus;
import dev.tenure.operator.ReconcilerFixture;
import dev.tenure.operator.sync.RegistrySweep;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentReconcilerTest extends ReconcilerFixture {

    private static final String ECHO = "flow: {configMap: echo}";
    private static final String DELETE_DEPLOYMENT = "DELETE /apis/apps/v1/namespaces/ten-acme/deployments/agent-help";

    @BeforeEach
    void addEchoFlow() throws IOException {
        addFlow("echo", Files.readString(Path.of("src/test/resources/flows/echo.json")));
    }

    @Test
    void anAgentIsServedOnceItsPodIsAvailableAndTheNextPassWritesNothing() {
        readyTenant();
        applyAgent(ECHO);
        podsStart = false;
        assertThat(conditions(reconcileAgent())).contains("Reconciling=True/RollingOut");
        assertThat(rows()).containsExactly("active");

        deployment().getStatus().setAvailableReplicas(1);
        AgentStatus status = reconcileAgent();
        assertThat(conditions(status)).containsExactly("Ready=True/Ready", "RegistrySynced=True/Ready");
        assertThat(rows()).containsExactly("active serving");

        writes.clear();
        registry.pool.close();
        assertThat(reconcileAgent()).isEqualTo(status);
        assertThat(writes).isEmpty();
    }

    @Test
    void aNewDisplayNameOrDescriptionChangesOnlyTheRowAndTheStatus() {
        readyAgent();
        podsStart = false;
        writes.clear();

        applyAgent(ECHO + ", displayName: Support, description: Answers questions.");

        assertThat(conditions(reconcileAgent())).containsExactly("Ready=True/Ready", "RegistrySynced=True/Ready");
        assertThat(writes).containsExactly("PATCH /apis/tenure.dev/v1/agentinstances/help/status");
        assertThat(registry.query(
                        "SELECT concat(spec ->> 'displayName', ': ', spec ->> 'description') FROM agent_instance"))
                .containsExactly("Support: Answers questions.");
    }

    @Test
    void theLastGoodVersionKeepsItsDisplayNameAndDescriptionAfterARestart() {
        readyTenant();
        applyAgent(ECHO + ", displayName: Support, description: Answers questions.");
        reconcileAgent();
        restartOperator();
        reconcileTenant();
        bean(RegistrySweep.class).readRows();
        addFlow("echo", "not JSON");

        assertThat(conditions(reconcileAgent())).contains("Stalled=True/InvalidFlow");
        assertThat(registry.query(
                        "SELECT concat(spec ->> 'displayName', ': ', spec ->> 'description') FROM agent_instance"))
                .containsExactly("Support: Answers questions.");
    }

    @Test
    void anAgentWaitsForItsTenantWhoseFirstPassQueuesIt() {
        applyAgent(ECHO);
        assertThat(conditions(reconcileAgent())).contains("Reconciling=True/TenantNotFound");
        assertThat(rows()).isEmpty();

        // Without fences, no change of a child can queue the agent.
        applyTenant("plan: gold");
        queuedAgents.clear();
        reconcileTenant();

        assertThat(queuedAgents).containsExactly("help");
        assertThat(conditions(reconcileAgent())).contains("Reconciling=True/TenantNotReady");
    }

    @Test
    void anAgentWaitsForItsFlowWhoseArrivalQueuesIt() {
        readyTenant();
        applyAgent("flow: {configMap: later}");
        assertThat(conditions(reconcileAgent())).contains("Reconciling=True/FlowNotFound");
        queuedAgents.clear();

        addFlow("later", "{}");

        assertThat(queuedAgents).containsExactly("help");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBadFlowStallsWhileTheLastGoodVersionIsRepaired(boolean restart) {
        readyAgent();
        if (restart) {
            restartOperator();
            reconcileTenant();
            bean(RegistrySweep.class).readRows();
        }
        addFlow("echo", "not JSON");
        cluster.children(Deployment.class).remove("ten-acme/agent-help");

        assertThat(conditions(reconcileAgent())).contains("Stalled=True/InvalidFlow", "RegistrySynced=True/Ready");
        assertThat(deployment().getSpec().getReplicas()).isOne();
        assertThat(rows()).containsExactly("active serving");
    }

    @Test
    void aSuspendedTenantScalesItsAgentToZero() {
        readyAgent();
        applyTenant("plan: enterprise, suspended: true");
        reconcileTenant();

        assertThat(conditions(reconcileAgent())).contains("Ready=True/Suspended");
        assertThat(deployment().getSpec().getReplicas()).isZero();
        assertThat(rows()).containsExactly("suspended serving");
    }

    @Test
    void aPausedAgentStaysReadyUntilItsSpecChanges() {
        readyAgent();
        setAgentMetadata("annotations: {tenure.dev/paused: 'true'}");
        writes.clear();
        assertThat(conditions(reconcileAgent())).contains("Ready=True/Ready", "Paused=True/Paused");

        applyAgent(ECHO + ", suspended: true");

        assertThat(conditions(reconcileAgent())).contains("Ready=False/Paused");
        assertThat(writes).noneMatch(write -> write.contains("ten-acme"));
    }

    @Test
    void aRegistryOutageDoesNotDelayASuspension() {
        readyAgent();
        registry.pool.close();
        applyAgent(ECHO + ", suspended: true");

        assertThat(conditions(reconcileAgent())).contains("RegistrySynced=False/RegistryUnavailable");
        assertThat(deployment().getSpec().getReplicas()).isZero();
    }

    @Test
    void removalStopsTheRuntimeMarksTheRowAndKeepsTheData() {
        readyAgent();
        setAgentMetadata("deletionTimestamp: '2026-01-06T10:00:00Z'");

        reconcileAgent();

        assertThat(isReleased(AgentInstance.class, "help")).isTrue();
        assertThat(registry.query("SELECT status FROM agent_instance")).containsExactly("deleted");
        assertThat(writes)
                .contains(DELETE_DEPLOYMENT)
                .noneMatch(write -> write.matches("DELETE .*/(secrets|persistentvolumeclaims)/.*"));
    }

    private void readyTenant() {
        applyTenant("plan: enterprise");
        reconcileTenant();
    }

    private void readyAgent() {
        readyTenant();
        applyAgent(ECHO);
        assertThat(conditions(reconcileAgent())).contains("Ready=True/Ready");
    }

    private Deployment deployment() {
        return cluster.children(Deployment.class).find("ten-acme", "agent-help").orElseThrow();
    }

    private List<String> rows() {
        return registry.query(
                "SELECT status || CASE WHEN runtime_url IS NULL THEN '' ELSE ' serving' END FROM agent_instance");
    }
}
