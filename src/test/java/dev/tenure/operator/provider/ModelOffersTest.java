package dev.tenure.operator.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentStatus;
import dev.tenure.operator.ReconcilerFixture;
import dev.tenure.operator.sync.RegistrySweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModelOffersTest extends ReconcilerFixture {
    private static final String AGENT =
            "flow: {configMap: agent}, variables: [{name: OPENAI_API_KEY, value: unused}], ";
    private static final String PROVIDER =
            "baseUrl: 'http://127.0.0.1:1', models: [{name: small, price: {input: 1, output: 1}}], ";

    @BeforeEach
    void addTenantAndFlow() throws IOException {
        addFlow("agent", Files.readString(Path.of("src/test/resources/flows/agent.json")));
        applyTenant("plan: enterprise");
        reconcileTenant();
    }

    @Test
    void anAgentStallsWithoutAProviderAndWaitsForOneThatIsNotReady() {
        applyAgent(AGENT + "model: small");
        assertThat(conditions(reconcileAgent())).contains("Stalled=True/ModelNotOffered");

        assertQueuesAgent(() -> applyProvider(PROVIDER + "offeredTo: ['*']"));
        assertThat(conditions(reconcileAgent())).contains("Reconciling=True/ModelProviderNotReady");

        assertQueuesAgent(this::reconcileProvider);
        assertThat(conditions(reconcileAgent())).contains("Ready=True/Ready");

        assertQueuesAgent(() -> applyTenant("plan: enterprise, routing: {models: [large]}"));
        assertThat(conditions(reconcileAgent())).contains("Stalled=True/ModelNotOffered");
    }

    @Test
    void aRestartWritesNothingEvenIfTheAgentsPassComesFirst() {
        readyAgent();
        restartOperator();
        reconcileTenant();
        writes.clear();

        assertThat(conditions(reconcileAgent())).contains("Ready=True/Ready");
        assertThat(writes).isEmpty();
    }

    @Test
    void theLastGoodVersionKeepsItsModelAcrossARestart() {
        readyAgent();
        restartOperator();
        bean(RegistrySweep.class).readRows();
        reconcileTenant();
        applyAgent(AGENT + "model: smal");

        AgentStatus status = reconcileAgent();

        assertThat(status.conditions().get(0).message()).contains("\"smal\" is not offered", "offered are small");
        assertThat(registry.query("SELECT served_source -> 'spec' ->> 'model' FROM agent_instance"))
                .containsExactly("small");
    }

    @Test
    void aProviderQueuesNoAgentThatItCannotAffect() {
        applyAgent(AGENT + "model: small");
        queuedAgents.clear();
        applyProvider(PROVIDER + "offeredTo: [globex]");
        reconcileProvider();
        assertThat(queuedAgents).isEmpty();

        applyAgent(AGENT);
        queuedAgents.clear();
        applyProvider(PROVIDER + "offeredTo: ['*']");
        reconcileProvider();
        assertThat(queuedAgents).isEmpty();
    }

    private void readyAgent() {
        applyProvider(PROVIDER + "offeredTo: [acme]");
        reconcileProvider();
        applyAgent(AGENT + "model: small");
        assertThat(conditions(reconcileAgent())).contains("Ready=True/Ready");
    }

    private void assertQueuesAgent(Runnable change) {
        queuedAgents.clear();
        change.run();
        assertThat(queuedAgents).contains("help");
    }
}
