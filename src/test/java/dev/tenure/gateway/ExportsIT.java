package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.flow.Exports;
import dev.tenure.flow.RandomFlow;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.gateway.GatewayClient.Events;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.service.CountingModel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flows that are hard to run or to meter, through the gateway and on real LangFlow. */
class ExportsIT extends CallScenario {
    private final CountingModel model = new CountingModel();

    @AfterEach
    void stopTheModel() {
        model.close();
    }

    @ParameterizedTest
    @CsvSource({
        "blank-key, 110, false",
        "agent, 110, false",
        "two-models, 220, false",
        "draft-and-rewrite, 220, false",
        "sub-agent, 330, false",
        "loop, 550, true"
    })
    void flowIsChargedWhatItsModelCounted(String sample, long tokens, boolean estimated) {
        GatewayClient customer = customerOf("billed-" + sample, sample(sample), "");

        JsonNode usage = succeeded(customer.ask("aa bb cc dd ee")).get("usage");

        assertThat(usage.get("totalTokens").asLong()).isEqualTo(tokens).isEqualTo(model.tokens());
        assertThat(usage.get("estimated").asBoolean()).isEqualTo(estimated);
        eventually(() -> assertThat(usage(customer, "input_tokens + output_tokens, estimated::text"))
                .containsExactly(tokens + " " + estimated));
    }

    @Test
    void callThatOnlyFeedsAConditionIsAMarkedEstimate() {
        JsonNode usage = succeeded(customerOf("billed-classifier", sample("classifier"), "")
                        .ask("x"))
                .get("usage");

        assertThat(model.calls()).hasSize(1);
        assertThat(usage.get("totalTokens").asLong()).isPositive();
        assertThat(usage.get("estimated").asBoolean()).isTrue();
    }

    /** The same graphs as in the property test, which only imitates LangFlow's report. */
    @ParameterizedTest
    @ValueSource(longs = {1001, 20_002, 300_003, 4_000_004, 50_000_005, 600_000_006})
    void generatedGraphIsChargedExactlyOrMarked(long seed) {
        JsonNode usage = succeeded(customerOf("random-" + seed, new RandomFlow(seed).json(), "")
                        .ask("x"))
                .get("usage");

        assertThat(usage.get("totalTokens").asLong())
                .isPositive()
                .matches(
                        charged -> charged == model.tokens()
                                || usage.get("estimated").asBoolean(),
                        "exact or marked");
    }

    @Test
    void tweakedModelAndTokenLimitReachTheAgentsOwnAddress() {
        customerOf("rewired", sample("agent"), "tweaks: {Agent-a: {model: llama-3, max_tokens: 77}}")
                .ask("x")
                .output();

        assertThat(model.calls()).singleElement().satisfies(call -> {
            assertThat(call.path("model").asText()).isEqualTo("llama-3");
            assertThat(call.path("max_completion_tokens").asInt()).isEqualTo(77);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"agent", "sub-agent"})
    void agentOfAnOlderExportAnswersAndIsCharged(String sample) {
        Answer answer = customerOf("older-" + sample, Exports.older(sample), "").ask("x");

        assertThat(succeeded(answer).at("/usage/totalTokens").asLong())
                .isPositive()
                .isEqualTo(model.tokens());
    }

    @Test
    void onlyTheOuterAgentsWordsAreInTheAnswer() {
        try (Events events = customerOf("delegating", sample("sub-agent"), "").stream("x")) {
            assertToken(events.next(), "answer3");
            assertThat(events.next().data().get("output").asText()).isEqualTo("answer3");
        }
    }

    @Test
    void textInputGetsTheCallersInputUnlessATweakSetsIt() {
        GatewayClient customer = customerOf("text-only", sample("text-input"), "");
        assertThat(customer.ask("mine").output()).isEqualTo("mine");

        reaches(
                agent("text-only-a", "text-only", "text-only", "tweaks: {Text-in: {input_value: fixed}}"),
                "Warning",
                "FlowWarning",
                "input is ignored");
        eventually(() -> assertThat(customer.ask("mine").output()).isEqualTo("fixed"));
    }

    @Test
    void wrongKeyIsNamedByNodeAndKindAndNowhereRepeated() {
        GatewayClient customer = customer(
                "wrong-key",
                flow("wrong-key", sample("agent")),
                model.variables().replace(CountingModel.KEY, "sk-mistyped"));

        assertRefused(customer.ask("x"), 502, "RUNTIME_ERROR");

        eventually(
                () -> assertThat(query("SELECT node || ' ' || kind FROM agent_failure WHERE tenant_id = 'wrong-key'"))
                        .containsExactly("Agent-a model_key_refused"));
        assertThat(HttpCalls.get(stack.tenure().gateway().managementUrl() + "/q/metrics")
                        .body()
                        .lines())
                .anyMatch(line -> line.startsWith("tenure_gateway_run_failures_total")
                        && line.contains("kind=\"model_key_refused\",node=\"Agent-a\""))
                .noneMatch(line -> line.contains("sk-mistyped"));
    }

    @Test
    void sessionIdThatIsTypedIntoTheNodesJoinsNoCallers() {
        GatewayClient customer = customerOf(
                "fixed-session",
                sample("memory")
                        .replace(
                                "\"session_id\": {\"type\": \"str\", \"value\": \"\"",
                                "\"session_id\": {\"type\": \"str\", \"value\": \"fixed\""),
                "");
        customer.ask("private", "one");

        assertThat(customer.ask("hello", "one").output()).contains("private");
        assertThat(customer.ask("hello", "two").output()).doesNotContain("private");
    }

    private GatewayClient customerOf(String name, String json, String spec) {
        return customer(
                name, flow(name, json.replace("http://127.0.0.1:9/v1", model.url())), model.variables() + ", " + spec);
    }

    private static JsonNode succeeded(Answer answer) {
        assertThat(answer.status()).as("the status of %s", answer.body()).isEqualTo(200);
        return answer.body();
    }
}
