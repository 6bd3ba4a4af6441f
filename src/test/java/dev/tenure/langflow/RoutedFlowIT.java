package dev.tenure.langflow;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.flow.Exports;
import dev.tenure.flow.Flow;
import dev.tenure.flow.PreparedFlow;
import dev.tenure.flow.RoutedFlow;
import dev.tenure.flow.RoutedModels;
import dev.tenure.local.TestStack;
import dev.tenure.local.service.CountingModel;
import dev.tenure.local.service.LangFlowClient;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the real LangFlow sends when it runs a rewritten flow. A mock stands where the router would. */
class RoutedFlowIT {
    private final LangFlowClient server = TestStack.sharedRuntime().client();
    private final CountingModel router = new CountingModel();

    @AfterEach
    void stopTheMock() {
        router.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"OpenAIModel", "AnthropicModel", "GroqModel"})
    void vendorsComponentCallsTheRouterWithItsSettings(String vendor) {
        assertThat(run(Exports.withVendor(vendor).toString(), "Hello")).isEqualTo("answer1");

        assertThat(router.calls()).singleElement().satisfies(call -> {
            assertThat(call.path("model").asText()).isEqualTo("model-1");
            assertThat(call.path("temperature").asDouble()).isEqualTo(0.5);
            assertThat(call.path("max_completion_tokens").asInt()).isEqualTo(55);
            assertThat(call.hasNonNull("seed")).isFalse();
        });
    }

    @Test
    void agentSendsNoSettingThatItsExportLacks() {
        run(Exports.export("agent").toString(), "Hello");

        assertThat(router.calls()).singleElement().satisfies(call -> {
            assertThat(call.path("stream").asBoolean()).isTrue();
            assertThat(call.fieldNames())
                    .toIterable()
                    .filteredOn(call::hasNonNull)
                    .isSubsetOf("model", "messages", "stream", "stream_options", "tools");
        });
    }

    @Test
    void jsonModeAndAChosenSeedAreSent() {
        ObjectNode export = Exports.export("openai");
        ObjectNode template = export.withObject("/data/nodes/1/data/node/template");
        template.putObject("json_mode").put("type", "bool").put("show", true).put("value", true);
        template.putObject("seed").put("type", "int").put("show", true).put("value", 7);

        run(export.toString(), "Hello");

        assertThat(router.calls()).singleElement().satisfies(call -> {
            assertThat(call.at("/response_format/type").asText()).isEqualTo("json_object");
            assertThat(call.path("seed").asInt()).isEqualTo(7);
        });
    }

    @Test
    void modelInAGroupCallsTheRouter() {
        assertThat(run(Exports.grouped(Exports.export("openai")).toString(), "Hello"))
                .isEqualTo("answer1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"agent", "sub-agent"})
    void agentOfAnOlderExportCallsTheRouter(String sample) {
        assertThat(run(Exports.older(sample), "Hello")).contains("answer");
    }

    /** Token ids would need tiktoken's table, which a runtime without internet access cannot download. */
    @ParameterizedTest
    @ValueSource(strings = {"OpenAIEmbeddings", "EmbeddingModel"})
    void embeddingsAreSentAsText(String component) {
        assertThat(run(Exports.withEmbeddings(component).toString(), "red apples"))
                .contains("red apples")
                .doesNotContain("error");

        assertThat(router.embeddingCalls()).singleElement().satisfies(call -> {
            assertThat(call.path("model").asText()).isEqualTo("embedding-1");
            assertThat(call.path("input")).hasToString("[\"red apples\"]");
            assertThat(call.path("dimensions").asInt()).isEqualTo(8);
        });
    }

    @Test
    void callerCannotNameTheTokenThroughAChatInputThatIsBound() {
        ObjectNode export = Exports.export("openai");
        export.withObject("/data/nodes/0/data/node/template/input_value").put("load_from_db", true);

        run(export.toString(), RoutedModels.TOKEN_VARIABLE);

        assertThat(router.calls())
                .singleElement()
                .asString()
                .contains(RoutedModels.TOKEN_VARIABLE)
                .doesNotContain(CountingModel.KEY);
    }

    private String run(String export, String input) {
        Flow flow = PreparedFlow.of(RoutedFlow.of(Flow.parse(export), Map.of(), "llama", "nomic"), Set.of())
                .flow();
        flow.checkShareable(Set.of());
        String id = UUID.randomUUID().toString();
        server.put(id, flow.json().replaceFirst("\"name\":\"agent\"", "\"name\":\"" + id + "\""));
        try {
            return server.run(
                    id,
                    input,
                    "session",
                    Map.of(RoutedModels.URL_VARIABLE, router.url(), RoutedModels.TOKEN_VARIABLE, CountingModel.KEY));
        } finally {
            server.delete(id);
        }
    }
}
