package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Phase;
import dev.tenure.flow.StarterProjects;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.gateway.GatewayClient.Events;
import dev.tenure.local.TestStack;
import dev.tenure.local.cluster.ChartDeployment;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.CountingModel;
import dev.tenure.registry.key.KeyRequest;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Agents with {@code spec.model} on real LangFlow, with two gateways behind the Services and no Redis. */
@Isolated
@TestMethodOrder(OrderAnnotation.class)
class RoutedRunsIT extends CallScenario {
    private static final String PRICE = "price: {input: 1, output: 2}";
    private static final String SCRIPTED_KEY = "sk-that-only-the-gateway-may-have";
    private static final String TOKENS = "input_tokens + output_tokens";

    private static ChartDeployment gateways;

    private final CountingModel counting = new CountingModel();
    private final ScriptedModel scripted = new ScriptedModel();

    @BeforeAll
    static void addAGateway() {
        gateways = new ChartDeployment(
                TestStack.get().controlPlane().client(), TestStack.kubelet(), "tenure-gateway", "gateway");
        gateways.scale(2);
        gateways.awaitReady();
    }

    @AfterAll
    static void removeAGateway() {
        gateways.scale(1);
        gateways.awaitReady();
    }

    @AfterEach
    void stopTheModels() {
        counting.close();
        scripted.close();
    }

    @ParameterizedTest
    @MethodSource("dev.tenure.gateway.StarterProjectsIT#shareable")
    void starterAnswersExactlyAsExportedAndIsChargedWhatTheProviderCounted(String starter) {
        GatewayClient customer = routedCustomer(
                StarterProjectsIT.name("routed", starter),
                StarterProjects.asExported(starter).toString(),
                "model: counting");

        Answer answer = customer.ask("Hello");

        assertThat(answer.output()).isNotBlank();
        assertThat(counting.tokens()).isPositive();
        assertChargedExactly(customer, answer);
    }

    @ParameterizedTest
    @CsvSource({
        "agent, 1",
        "blank-key, 1",
        "classifier, 1",
        "draft-and-rewrite, 2",
        "loop, 5",
        "prompt, 0",
        "sub-agent, 3",
        "text-input, 0",
        "two-models, 2"
    })
    void flowIsChargedWhatTheProviderCounted(String sample, int calls) {
        GatewayClient customer = routedCustomer("routed-" + sample, sample(sample), "model: counting");

        Answer answer = customer.ask("aa bb cc dd ee");

        assertChargedExactly(customer, answer);
        assertThat(counting.calls())
                .hasSize(calls)
                .allSatisfy(call -> assertThat(call.path("model").asText()).isEqualTo("counting"));
    }

    @Test
    void embeddingsAreChargedWhatTheProviderCounted() {
        GatewayClient customer = routedCustomer("routed-vectors", sample("embeddings"), "embeddingModel: vectors");

        Answer answer = customer.ask("red apples");

        assertThat(answer.output()).contains("red apples").doesNotContain("error");
        assertThat(counting.embeddingCalls()).hasSize(1);
        assertChargedExactly(customer, answer);
    }

    @Test
    void failedRunHasItsFinishedCallExactAndTheBrokenOneEstimated() {
        GatewayClient customer = draftThenRewrite("routed-failing", "Model-b");
        scripted.say("Half");
        scripted.fail("The server is on fire");

        assertRefused(customer.ask("x"), 502, "RUNTIME_ERROR");

        assertOneCallExactAndOneEstimated(customer, "failed");
    }

    @Test
    void cancelledRunHasItsFinishedCallExactAndTheCutOneEstimated() {
        GatewayClient customer = draftThenRewrite("routed-leaving", "Model-b");
        scripted.say("Half");

        try (Events events = customer.stream("x")) {
            assertToken(events.next(), "answer1");
            assertToken(events.next(), "Half");
        }

        eventually(() -> assertThat(scripted.hangUps()).isOne());
        assertOneCallExactAndOneEstimated(customer, "cancelled");
    }

    @Test
    void providersKeyIsInNoRuntimeResourceOrLog() {
        GatewayClient customer = draftThenRewrite("routed-secret", "Model-b");
        scripted.say("Half");
        scripted.fail("Incorrect API key provided: " + SCRIPTED_KEY);

        Answer answer = customer.ask("x");

        assertThat(scripted.credentials()).containsOnly("Bearer " + SCRIPTED_KEY);
        eventually(() -> assertThat(usage(customer, "outcome")).containsExactly("failed"));
        String kinds = "modelproviders,agentinstances,tenants,configmaps,pods,deployments,events";
        assertThat(List.of(
                        answer.body().toString(),
                        cluster.kubectl("get", kinds, "--all-namespaces", "--output=json")
                                .orThrow(),
                        stack.sharedRuntime()
                                .client()
                                .flow(flowId("routed-secret", customer.agent()))
                                .toString()))
                .noneMatch(text -> text.contains(SCRIPTED_KEY));
        assertThat(logs()).hasSizeGreaterThan(3).noneMatch(RoutedRunsIT::hasTheKey);
    }

    @Test
    @Tag("e2e")
    void dedicatedAgentAnswersAndChangesItsModelWithNoRestart() {
        String tenant = "routed-dedicated";
        tenant(tenant, "plan: enterprise");
        offerCounting(tenant);
        Resource<AgentInstance> agent = agent(tenant + "-a", tenant, flow(tenant, sample("agent")), "model: counting");
        await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> agent.get().getStatus().phase() == Phase.READY);
        GatewayClient customer = keyHolder(tenant, tenant + "-a", KeyRequest.INVOKE);
        List<Pod> before = client.pods().inNamespace("ten-" + tenant).list().getItems();

        assertChargedExactly(customer, customer.ask("Hello"));
        assertThat(agentRow(customer.agent(), "tenancy_model")).isEqualTo("dedicated");
        assertThat(stack.kubelet().processes(before.get(0)))
                .isNotEmpty()
                .allSatisfy(process -> assertThat(read(Path.of("/proc/" + process.pid() + "/environ")))
                        .doesNotContain(CountingModel.KEY));

        edit(agent, "spec: {model: larger}");
        ready(agent);

        eventually(() -> {
            customer.ask("Hello").output();
            assertThat(counting.calls())
                    .anyMatch(call -> call.path("model").asText().equals("larger"));
        });
        assertThat(client.pods().inNamespace("ten-" + tenant).list().getItems())
                .singleElement()
                .extracting(pod -> pod.getMetadata().getUid())
                .isEqualTo(before.get(0).getMetadata().getUid());
    }

    @Test
    @Tag("e2e")
    void lastGoodVersionKeepsItsModelsWhenTheOperatorRestarts() {
        String tenant = "routed-restored";
        GatewayClient customer =
                routedCustomer(tenant, sample("two-models"), "model: counting, tweaks: {Model-b: {model: larger}}");
        Resource<AgentInstance> agent = client.resources(AgentInstance.class).withName(customer.agent());
        edit(agent, "spec: {model: absent}");
        stalled(agent, "ModelNotOffered", "absent");

        stack.tenure().restart();
        edit(agent, "spec: {model: missing}");
        stalled(agent, "ModelNotOffered", "missing");

        assertChargedExactly(customer, customer.ask("Hello"));
        assertThat(counting.calls())
                .extracting(call -> call.path("model").asText())
                .containsExactlyInAnyOrder("counting", "larger");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void terminatingGatewayStillGetsTheModelCallsOfItsRun() {
        Pod pod = gateways.readyPods().get(0);
        Replica leaving = new Replica(gateways, pod);
        GatewayClient customer = draftThenRewrite("routed-draining", "Model-a").at(leaving.url());
        CompletableFuture<Answer> answer = inBackground(() -> customer.ask("x"));
        eventually(() -> assertThat(scripted.credentials()).hasSize(1));

        client.resource(pod).delete();
        eventually(() -> assertThat(leaving.isReady()).isFalse());
        scripted.say("Draft");
        scripted.finish(7, 1);

        assertThat(answer.join().output()).contains("answer1");
        eventually(
                () -> assertThat(usage(customer, TOKENS + ", estimated::text")).containsExactly("118 false"));
    }

    private GatewayClient routedCustomer(String tenant, String export, String agentSpec) {
        tenant(tenant, "");
        offerCounting(tenant);
        return customer(tenant, flow(tenant, export), agentSpec);
    }

    private void offerCounting(String tenant) {
        String models = "[{name: counting, features: [tools, vision], %1$s}, {name: larger, features: [tools], %1$s},"
                + " {name: vectors, features: [embeddings], %1$s}]";
        readyModelProvider(
                tenant,
                CountingModel.KEY,
                "baseUrl: '%s', offeredTo: [%s], models: %s"
                        .formatted(counting.url(), tenant, models.formatted(PRICE)));
    }

    /** A flow of two calls in a row. The test scripts the call of one node, and the other is answered at once. */
    private GatewayClient draftThenRewrite(String tenant, String scriptedNode) {
        tenant(tenant, "");
        readyModelProvider(
                tenant + "-scripted",
                SCRIPTED_KEY,
                "baseUrl: '%s', healthCheck: false, offeredTo: [%s], models: [{name: scripted, %s}]"
                        .formatted(scripted.url(), tenant, PRICE));
        return routedCustomer(
                tenant,
                sample("draft-and-rewrite"),
                "model: counting, tweaks: {%s: {model: scripted}}".formatted(scriptedNode));
    }

    private void assertChargedExactly(GatewayClient customer, Answer answer) {
        assertThat(answer.status()).as("the status of %s", answer.body()).isEqualTo(200);
        JsonNode usage = answer.body().get("usage");
        assertThat(usage.get("totalTokens").asLong()).isEqualTo(counting.tokens());
        assertThat(usage.get("estimated").asBoolean()).isFalse();
        eventually(() -> {
            assertThat(usage(customer, TOKENS + ", estimated::text")).containsExactly(counting.tokens() + " false");
            assertThat(modelCalls(customer, "estimated::text"))
                    .hasSize(counting.calls().size() + counting.embeddingCalls().size())
                    .allMatch("false"::equals);
            assertThat(sumOfCalls(customer)).isEqualTo(counting.tokens());
        });
    }

    private void assertOneCallExactAndOneEstimated(GatewayClient customer, String outcome) {
        eventually(() -> {
            assertThat(modelCalls(customer, "model, input_tokens, output_tokens, estimated::text"))
                    .satisfiesExactlyInAnyOrder(
                            finished -> assertThat(finished).isEqualTo("counting 100 10 false"),
                            cut -> assertThat(cut).matches("scripted [1-9]\\d* [1-9]\\d* true"));
            assertThat(usage(customer, "outcome, " + TOKENS + ", estimated::text"))
                    .containsExactly(outcome + " " + sumOfCalls(customer) + " true");
        });
    }

    private long sumOfCalls(GatewayClient customer) {
        return modelCalls(customer, TOKENS).stream().mapToLong(Long::parseLong).sum();
    }

    /** These columns of each model call that belongs to a run of the agent, with spaces between them. */
    private List<String> modelCalls(GatewayClient customer, String columns) {
        return query(
                "SELECT concat_ws(' ', " + columns + ") FROM model_call"
                        + " WHERE run_id IN (SELECT run_id FROM usage_record WHERE agent_instance_id = ?)",
                customer.agent());
    }

    private List<Path> logs() {
        return Unchecked.get(() -> {
            try (Stream<Path> files = Files.walk(stack.logs())) {
                return files.filter(Files::isRegularFile).toList();
            }
        });
    }

    private static boolean hasTheKey(Path file) {
        return read(file).contains(SCRIPTED_KEY);
    }

    private static String read(Path file) {
        return Unchecked.get(() -> Files.readString(file, ISO_8859_1));
    }
}
