package dev.tenure.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.tenure.flow.graph.Edge;
import dev.tenure.flow.graph.Graph;
import dev.tenure.flow.graph.Node;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.local.process.Unchecked;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutedFlowTest {
    private static final String SECOND_NODE = "/data/nodes/1/data/node/template";

    @ParameterizedTest
    @CsvSource({
        "agent, 2bb48125ff26c2310c778704fff14355251b246214958263cec93a7f87563c27",
        "sub-agent, bfc5608e90f74e18199e82fbd48d4c6bb13adc92f1c67cfac2e7e137fe519ba1",
        "blank-key, 0b9295ed0dc257afffb6a454d20e45660ff03130c9ec012291c99d01b85dc5ed"
    })
    void agentWithItsOwnKeyKeepsTheDigestThatItsPodsWereStartedWith(String sample, String digest) {
        PreparedFlow prepared =
                PreparedFlow.of(Exports.flow(sample), Map.of(), Set.of("OPENAI_API_KEY", "OPENAI_BASE_URL"));

        assertThat(prepared.flow().digest()).isEqualTo(digest);
        assertThat(prepared.runPlan().models()).isEqualTo(RoutedModels.NONE);
    }

    @ParameterizedTest
    @CsvSource({"agent, 1", "blank-key, 1", "classifier, 1", "loop, 1", "two-models, 2"})
    void everyModelGetsANeutralNameAndNeedsNoKey(String sample, int models) {
        PreparedFlow prepared = routed(Exports.export(sample), "{}");

        assertThat(prepared.runPlan().models().chat())
                .hasSize(models)
                .containsEntry("model-" + models, "llama")
                .containsEntry("model-1", "llama");
        assertThat(prepared.flow().secretVariables()).isSubsetOf(RoutedModels.TOKEN_VARIABLE);
        assertThat(prepared.flow().addressVariables()).containsExactly(RoutedModels.URL_VARIABLE);
        assertThat(prepared.flow().json()).doesNotContain("OPENAI_API_KEY", "127.0.0.1", "gpt-4o", "llama\"");
        assertThat(prepared.warnings()).isEmpty();
    }

    @Test
    void namesOfModelsAreNotInTheFlowSoChangingThemRollsNothingOut() {
        Flow export = Exports.flow("two-models");
        RoutedFlow first = RoutedFlow.of(export, Map.of(), "llama", null);
        RoutedFlow second = RoutedFlow.of(export, tweaks("{Model-b: {model: gpt-5-pro}}"), "qwen", null);

        assertThat(second.flow()).isSameAs(first.flow());
        assertThat(second.tweaks()).isEmpty();
        assertThat(second.models().chat()).isEqualTo(Map.of("model-1", "qwen", "model-2", "gpt-5-pro"));
    }

    @Test
    void tweakOfAVendorsFieldForTheModelNamesOneToo() {
        assertThat(routed(Exports.export("openai"), "{OpenAI: {model_name: qwen}}")
                        .runPlan()
                        .models()
                        .chat())
                .isEqualTo(Map.of("model-1", "qwen"));
    }

    @Test
    void vendorsComponentKeepsItsSettingsAndItsPrompt() {
        PreparedFlow prepared =
                routed(Exports.withVendor("AnthropicModel"), "{OpenAI: {system_message: Be brief, temperature: 0}}");
        Node client = clientOf(prepared, "OpenAIModel-llm");

        assertThat(client.field("temperature").value().asText()).isEqualTo("0");
        assertThat(client.field("max_tokens").value().asInt()).isEqualTo(55);
        assertThat(client.field("model_kwargs").value()).hasToString("{\"extra_body\":{\"seed\":null}}");
        assertThat(prepared.flow().graph().node("OpenAIModel-llm").fields())
                .containsOnlyKeys("input_value", "model", "stream", "system_message");
        assertThat(prepared.tweaks()).hasToString("{OpenAI={system_message=\"Be brief\"}}");
    }

    @Test
    void temperatureOfAReasoningModelIsLeftOut() {
        ObjectNode export = Exports.export("agent");
        export.withObject(SECOND_NODE + "/model/value/0/metadata").put("reasoning", true);
        field(export, "temperature").put("type", "slider").put("value", 0.1);

        assertThat(clientOf(routed(export, "{}"), "Agent-a")
                        .field("model_kwargs")
                        .value())
                .hasToString("{\"extra_body\":{\"seed\":null,\"temperature\":null}}");
    }

    @Test
    void emptyTweakLeavesTheTemperatureToTheProvider() {
        PreparedFlow prepared = routed(Exports.withVendor("OpenAIModel"), "{OpenAI: {temperature: ''}}");

        assertThat(clientOf(prepared, "OpenAIModel-llm").field("model_kwargs").value())
                .hasToString("{\"extra_body\":{\"seed\":null,\"temperature\":null}}");
        assertThat(prepared.warnings()).isEmpty();
    }

    @Test
    void vectorStoreIsRoutedOnlyIfItChoseAnEmbeddingModel() {
        ObjectNode export = Exports.export("prompt");
        ObjectNode field = field(export, "embedding_model").put("type", "model").put("model_type", "embedding");
        Flow onItsServer = Flow.parse(export.toString());
        field.putArray("value").addObject().put("name", "text-embedding-3-small");
        Flow chosen = Flow.parse(export.toString());

        assertThat(RoutedFlow.of(onItsServer, Map.of(), "llama", "nomic").models())
                .isEqualTo(RoutedModels.NONE);
        assertThat(RoutedFlow.of(chosen, tweaks("{Prompt-p: {embedding_model: bge}}"), "llama", "nomic")
                        .models())
                .isEqualTo(new RoutedModels(Map.of(), Map.of("embedding-1", "bge")));
    }

    @Test
    void settingsThatDoNotReachTheRouterAreWarnedOf() {
        ObjectNode export = Exports.export("openai");
        field(export, "model_kwargs").putObject("value").put("openai_proxy", "http://proxy.example");

        PreparedFlow prepared = routed(export, "{OpenAI: {openai_api_base: 'http://other.example'}}");

        assertThat(prepared.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("\"openai_api_base\"", "no effect"),
                        second -> assertThat(second).contains("\"model_kwargs\"", "no effect"));
        assertThat(prepared.flow().json() + prepared.tweaks()).doesNotContain(".example");
    }

    @Test
    void flowWithNoModelStaysAsItIsAndGetsAWarning() {
        Flow echo = Exports.flow("echo");

        PreparedFlow prepared = PreparedFlow.of(RoutedFlow.of(echo, Map.of(), "llama", "nomic"), Set.of());

        assertThat(prepared.flow()).isSameAs(echo);
        assertThat(prepared.runPlan().models().any()).isFalse();
        assertThat(prepared.warnings())
                .containsExactly(
                        "spec.model has no effect: the flow runs no language model",
                        "spec.embeddingModel has no effect: the flow runs no embedding model");
    }

    @Test
    void modelInAGroupIsRoutedAndCanBeNamedByTheGroupsField() {
        PreparedFlow prepared = routed(Exports.grouped(Exports.export("openai")), "{Group-g: {model_name_join: qwen}}");

        assertThat(prepared.runPlan().models().chat()).isEqualTo(Map.of("model-1", "qwen"));
        assertThat(clientOf(prepared, "OpenAIModel-llm").container()).isNotEmpty();
        assertThat(prepared.flow().json()).doesNotContain("OPENAI_API_KEY", "api_key_join");
    }

    @Test
    void sharingIsJudgedByWhatWillRun() {
        Flow bedrock = Flow.parse(Exports.withVendor("AmazonBedrockModel").toString());

        assertRefused(() -> bedrock.checkShareable(Set.of()), "NeedsDedicatedRuntime", "OpenAIModel-llm");
        assertThatCode(() ->
                        RoutedFlow.of(bedrock, Map.of(), "llama", null).flow().checkShareable(Set.of()))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(strings = {"OpenAIEmbeddings", "OllamaEmbeddings", "EmbeddingModel", "MistralAIEmbeddings"})
    void embeddingsAreRoutedAndLeftOutOfTheEstimate(String component) {
        Flow export = Flow.parse(Exports.withEmbeddings(component).toString());

        PreparedFlow prepared = PreparedFlow.of(RoutedFlow.of(export, Map.of(), null, "nomic"), Set.of());

        assertThat(prepared.runPlan().models()).isEqualTo(new RoutedModels(Map.of(), Map.of("embedding-1", "nomic")));
        assertThat(prepared.runPlan().usage().calls()).isZero();
        assertThat(clientOf(prepared, "Embeddings-e")
                        .field("dimensions")
                        .value()
                        .asInt())
                .isEqualTo(8);
    }

    @Test
    void embeddingsKeepTheAgentsOwnKeyIfOnlyTheLanguageModelIsRouted() {
        assertRefused(
                () -> routed(Exports.withEmbeddings("OpenAIEmbeddings"), "{}"), "MissingVariable", "OPENAI_API_KEY");
    }

    @Test
    void modelThatCannotBeRoutedStallsAndIsNamed() {
        ObjectNode agentics = Exports.export("agent");
        agentics.withObject("/data/nodes/1/data").put("type", "AMapComponent");
        ObjectNode ollama = Exports.withVendor("OllamaModel");
        ollama.withObject("/data/edges/1/data/sourceHandle").put("name", "data_output");
        Flow knowledge =
                Exports.changed(Exports.export("prompt"), "/data/nodes/1/data", data -> data.put("type", "Knowledge"));

        assertRefused(() -> routed(agentics, "{}"), "ModelNotRoutable", "node Agent-a");
        assertRefused(() -> routed(ollama, "{}"), "ModelNotRoutable", "the output \"data_output\"");
        assertRefused(() -> RoutedFlow.of(knowledge, Map.of(), null, "nomic"), "ModelNotRoutable", "Prompt-p");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TENURE_MODEL_TOKEN",
                "tenure_model_url",
                "Bearer {{TENURE_MODEL_TOKEN}}",
                "{\"Authorization\": \"\\u0054ENURE\\u005fMODEL_TOKEN\"}"
            })
    void noFieldTableOrTweakMayNameTheRoutersVariables(String text) {
        ObjectNode bound = Exports.export("openai");
        field(bound, "system_message").put("value", text).put("load_from_db", true);
        ObjectNode table = Exports.export("openai");
        field(table, "headers").putArray("value").addObject().put("value", text);

        assertRefused(() -> routed(bound, "{}"), "InvalidFlow", "\"system_message\" of node OpenAI");
        assertRefused(() -> routed(table, "{}"), "InvalidFlow", "\"headers\" of node OpenAI");
        assertRefused(
                () -> routed(Exports.export("openai"), "{OpenAI: {system_message: '%s'}}".formatted(text)),
                "InvalidTweak",
                "for the model router");
    }

    @Test
    void textFromTheCallerOrFromAnEdgeIsNeverReadAsAVariablesName() {
        ObjectNode export = Exports.export("openai");
        export.withObject("/data/nodes/0/data/node/template/input_value").put("load_from_db", true);
        field(export, "input_value").putArray("table_schema").addObject().put("load_from_db", true);

        JsonNode nodes = Unchecked.get(() -> new YAMLMapper()
                .readTree(routed(export, "{}").flow().graphJson())
                .get("nodes"));

        assertThat(nodes.at("/0/data/node/template/input_value/load_from_db")).hasToString("false");
        assertThat(nodes.at("/1/data/node/template/input_value/table_schema/0/load_from_db"))
                .hasToString("false");
    }

    @Test
    void edgeIntoAVendorsAddressIsRemovedAndNoneLeadsToTheNodeWithTheToken() {
        ObjectNode export = Exports.export("openai");
        ObjectNode edge = export.withObject("/data/edges/0").deepCopy();
        edge.withObject("/data/targetHandle").put("fieldName", "openai_api_base");
        export.withArray("/data/edges").insert(0, edge);

        PreparedFlow prepared = routed(export, "{}");
        Graph graph = prepared.flow().graph();

        assertThat(graph.into(graph.node("OpenAIModel-llm")))
                .extracting(Edge::field)
                .containsExactly("input_value", "model");
        assertThat(graph.into(clientOf(prepared, "OpenAIModel-llm"))).isEmpty();
    }

    @Test
    void tweakThatNamesNoModelIsRefused() {
        assertRefused(
                () -> routed(Exports.export("agent"), "{Agent-a: {model: ''}}"), "InvalidTweak", "name of a model");
    }

    @Test
    void servedVersionKeepsItsPlan() {
        PreparedFlow prepared = routed(Exports.export("sub-agent"), "{}");

        PreparedFlow restored = PreparedFlow.served(
                Flow.parse(prepared.flow().json()),
                prepared.tweaks(),
                prepared.runPlan().models());

        assertThat(restored).isEqualTo(prepared);
        assertThat(restored.runPlan().subAgents()).hasSize(1);
    }

    private static PreparedFlow routed(ObjectNode export, String tweaks) {
        return PreparedFlow.of(RoutedFlow.of(Flow.parse(export.toString()), tweaks(tweaks), "llama", null), Set.of());
    }

    private static ObjectNode field(ObjectNode export, String name) {
        return export.withObject(SECOND_NODE + "/" + name).put("show", true);
    }

    private static Node clientOf(PreparedFlow prepared, String nodeId) {
        Graph graph = prepared.flow().graph();
        List<Edge> edges = graph.into(graph.node(nodeId)).stream()
                .filter(Edge::carriesModel)
                .toList();
        assertThat(edges).hasSize(1);
        Node client = graph.node(edges.get(0).source());
        assertThat(client.field("api_key").variable()).contains(RoutedModels.TOKEN_VARIABLE);
        return client;
    }

    private static Map<String, Map<String, JsonNode>> tweaks(String yaml) {
        return Unchecked.get(() ->
                new YAMLMapper().readValue(yaml, new TypeReference<Map<String, Map<String, JsonNode>>>() {}));
    }

    private static void assertRefused(ThrowingCallable call, String reason, String cause) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        InvalidSpecException.class, e -> assertThat(e.reason()).isEqualTo(reason))
                .hasMessageContaining(cause);
    }
}
