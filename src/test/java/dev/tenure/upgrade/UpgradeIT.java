package dev.tenure.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Condition;
import dev.tenure.crd.Status;
import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import dev.tenure.local.SideCluster;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.Postgres;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The present version starts on what version 0.1.0 left: its registry, its resources and its stored flows. */
@TestInstance(Lifecycle.PER_CLASS)
@Execution(ExecutionMode.SAME_THREAD)
class UpgradeIT extends Scenario {
    private static final Fixture FIXTURE = Fixture.V0_1_0;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Fixture.Call> oldCalls = FIXTURE.calls();
    private final MockModel model = new MockModel();
    private final SideCluster side = new SideCluster(
            "upgrade",
            stack.sharedRuntime(),
            Map.of("TENURE_TOKEN_PUBLIC_KEY", stack.signer().publicKey()));
    private final Postgres registry = side.startPostgres();
    private final Restore restore = new Restore(FIXTURE, side, registry, stack.sharedRuntime(), model);

    @BeforeAll
    void upgrade() {
        restore.runAndStartTenure();
        // Until the new operator has reconciled a resource, the gateway would answer from its old row.
        eventually(() -> {
            assertThat(side.controlPlane()
                            .client()
                            .resources(Tenant.class)
                            .list()
                            .getItems())
                    .allSatisfy(UpgradeIT::assertReconciled);
            assertThat(side.controlPlane()
                            .client()
                            .resources(AgentInstance.class)
                            .list()
                            .getItems())
                    .allSatisfy(UpgradeIT::assertReconciled);
        });
    }

    @AfterAll
    void stop() {
        side.close();
        model.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "limited", "manage", "made-by-key", "portal"})
    void agentIsReadyAndAnswersAsBefore(String key) {
        ready(side.agent(oldCalls.get(key).agent()));

        assertAnswersAsBefore(key);
    }

    /** LangFlow stores the input while it reads the history, so the history may or may not hold it yet. */
    @Test
    void agentWithMemoryIsReadyAndAnswersAsBefore() {
        String before = oldCalls.get("memory").answer();
        ready(side.agent("old-memory"));

        assertThat(call("memory").answer()).isIn(before, "User: hello" + before);
    }

    /** The expired key is left to {@link UpgradeTest}, which does not depend on this machine's clock. */
    @ParameterizedTest
    @ValueSource(strings = {"revoked", "revoked-by-key", "blocked", "suspended", "deleted"})
    void refusedKeyStaysRefused(String key) {
        assertAnswersAsBefore(key);
    }

    @Test
    void modelGetsTheKeyFromTheSecret() {
        ready(side.agent("old-openai"));

        assertAnswersAsBefore("openai");
        assertThat(model.credentials()).last().isEqualTo("Bearer key-from-secret");
    }

    @Test
    void agentThatANewCheckRefusesIsStalled() {
        stalled(side.agent("old-fraction"), "InvalidTweak", "max_tokens");
    }

    @Test
    void agentThatANewCheckRefusesStillAnswers() {
        assertAnswersAsBefore("fraction");
        assertThat(model.credentials()).last().isEqualTo("Bearer key-from-value");
    }

    @Test
    void lastGoodVersionOfABrokenEditStillAnswers() {
        stalled(side.agent("old-edited"), "InvalidFlow", "");

        assertAnswersAsBefore("edited");
    }

    @Test
    void flowThatIsUnsafeToShareStopsServing() {
        stalled(side.agent("old-dotenv"), "NeedsDedicatedRuntime", "Dotenv");

        eventually(() -> assertThat(call("dotenv").status()).isEqualTo(503));
    }

    @Test
    void dedicatedAgentKeepsItsKeys() {
        String name = "tenure-agent-old-dedicated";
        Resource<Secret> secret = side.controlPlane()
                .client()
                .secrets()
                .inNamespace("ten-old-bank")
                .withName(name);
        ready(side.agent("old-dedicated"));
        FIXTURE.secret(name)
                .forEach((key, value) ->
                        assertThat(valueOf(secret.require(), key)).isEqualTo(value));

        // A lost Secret is made again from the row, so this shows that the sealed keys are the same too.
        String uid = secret.require().getMetadata().getUid();
        secret.delete();
        edit(side.agent("old-dedicated"), "spec: {limits: {requestsPerMinute: 7}}");

        eventually(() -> assertThat(secret.get())
                .isNotNull()
                .matches(now -> !now.getMetadata().getUid().equals(uid)));
        FIXTURE.secret(name)
                .forEach((key, value) ->
                        assertThat(valueOf(secret.require(), key)).isEqualTo(value));
    }

    /** Usage and audit rows expire with time, so {@link UpgradeTest} reads those. */
    @Test
    void adminApiGivesItsOldAnswers() {
        String token = stack.signer().token("scope=admin:orgs");
        List<String> paths = FIXTURE.json("api-answers.json")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(path -> !path.contains("/usage") && !path.endsWith("/audit"))
                .toList();

        assertThat(paths).isNotEmpty().allSatisfy(path -> {
            String now = HttpCalls.send(HttpCalls.request(side.tenure().apiUrl() + "/api/v1" + path)
                            .header("Authorization", "Bearer " + token))
                    .body();
            String old = restore.withModelAddress(FIXTURE.apiAnswer(path).toString());
            assertThat(JsonValues.of(JSON.readTree(now)))
                    .containsAllEntriesOf(JsonValues.of(JSON.readTree(old), "updatedAt", "lastUsedAt"));
        });
    }

    @Test
    void operatorGivesAnOldTenantThePlansRatesForItsKeys() {
        eventually(() -> {
            String rates = registry.asSuperuser()
                    .withHandle(sql -> sql.select(
                                    "SELECT ROW(key_requests_per_minute, key_tokens_per_minute) FROM agent_tenant WHERE tenant_id = 'old-shop'")
                            .mapTo(String.class)
                            .one());
            assertThat(rates).isEqualTo("(60,100000)");
        });
    }

    @Test
    void chartTakesTheReleasedValues() {
        // In a namespace of its own, since this cluster's Deployments have settings that those values replace.
        String accepted = side.controlPlane()
                .shell("""
            kubectl create namespace released-values
            helm template tenure helm/tenure --namespace=released-values --no-hooks --values=%s --values=%s |
              kubectl apply --dry-run=server --validate=strict --output=name -f -
            """.formatted(
                                FIXTURE.folder().resolve("chart-values.yaml"),
                                FIXTURE.folder().resolve("stack-values.yaml")))
                .orThrow();

        assertThat(accepted.lines())
                .contains(
                        "deployment.apps/tenure-operator",
                        "deployment.apps/tenure-gateway",
                        "deployment.apps/tenure-api",
                        "deployment.apps/tenure-runtime");
    }

    private static void assertReconciled(CustomResource<?, ? extends Status> resource) {
        assertThat(condition(resource, "Ready").map(Condition::message))
                .as(resource.getMetadata().getName())
                .get()
                .isNotEqualTo(Restore.OLD_MESSAGE);
        // Only the deleted tenant's agent has something to wait for.
        assertThat(condition(resource, "Reconciling")
                        .filter(condition -> condition.status().equals("True")
                                && !condition.reason().equals("TenantNotFound")))
                .as(resource.getMetadata().getName())
                .isEmpty();
    }

    private void assertAnswersAsBefore(String key) {
        assertThat(call(key)).isEqualTo(oldCalls.get(key));
    }

    private Fixture.Call call(String key) {
        Fixture.Call old = oldCalls.get(key);
        HttpResponse<String> response =
                HttpCalls.send(HttpCalls.request(side.tenure().url() + "/agents/" + old.agent() + "/run")
                        .header("Authorization", "Bearer " + old.key())
                        .header("Content-Type", "application/json")
                        .POST(BodyPublishers.ofString("{\"input\": \"hello\"}")));
        JsonNode body = Unchecked.get(() -> JSON.readTree(response.body()));
        return new Fixture.Call(
                old.agent(),
                old.key(),
                response.statusCode(),
                body.path(body.has("output") ? "output" : "code").asText());
    }
}
