package dev.tenure.gateway;

import static dev.tenure.gateway.ScriptedProvider.DONE;
import static dev.tenure.gateway.ScriptedProvider.FINISH;
import static dev.tenure.gateway.ScriptedProvider.USAGE;
import static dev.tenure.gateway.ScriptedProvider.delta;
import static dev.tenure.gateway.ScriptedProvider.event;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.MultiMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each provider's known differences from OpenAI, played by a scripted provider. */
class ProviderTypesTest extends RouterScenario {
    private static final String CHAT = "price: {input: 1, output: 1}, features: [tools]";
    private static final String EMBEDDINGS = "price: {input: 1, output: 0}, features: [embeddings]";
    private static final String VECTOR =
            "{\"object\":\"list\",\"data\":[{\"index\":0,\"embedding\":[0.5]}],\"usage\":{\"prompt_tokens\":2}}";

    @ParameterizedTest
    @CsvSource({
        "openai, max_completion_tokens",
        "azure, max_completion_tokens",
        "ollama, max_tokens",
        "llamacpp, max_tokens",
        "vllm, max_tokens"
    })
    void eachTypeGetsTheTokenLimitThatItKnows(String type, String field) {
        ScriptedProvider provider = provider("only", CHAT, "type: " + type);

        chat(HELLO + ",\"max_tokens\":7");
        chat(HELLO + ",\"max_completion_tokens\":7");

        assertThat(provider.calls)
                .hasSize(2)
                .allSatisfy(call -> assertThat(call.body())
                        .isEqualTo(parse("{%s,\"%s\":7}".formatted(HELLO.replace("\"m\"", "\"upstream\""), field))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openai  | [[15339,1917]]        | [[15339,1917]]
            generic | [[15339,1917],[1917]] | ["hello world"," world"]
            ollama  | [15339,1917]          | "hello world"
            generic | ["as it is"]          | ["as it is"]
            """)
    void onlyOpenAiGetsTokenIdsForEmbeddings(String type, String input, String sent) {
        ScriptedProvider provider =
                provider("only", EMBEDDINGS, "type: " + type).answers(200, VECTOR);

        Reply reply = post(
                        gateway,
                        "/v1/embeddings",
                        "{\"model\":\"m\",\"input\":" + input + ",\"encoding_format\":\"base64\"}")
                .join();

        assertThat(provider.lastBody().get("input")).isEqualTo(parse(sent));
        assertThat(reply.json().at("/data/0/embedding/0").asDouble()).isEqualTo(0.5);
        assertThat(rows(1, "input_tokens, output_tokens, estimated")).containsExactly("2 0 f");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[999999]", "[[-1]]", "[99999999999]", "[1,\"a\"]", "[]", "[[[1]]]", "7"})
    void badEmbeddingInputIsRefused(String input) {
        provider("only", EMBEDDINGS, "");

        Reply reply = post(gateway, "/v1/embeddings", "{\"model\":\"m\",\"input\":" + input + "}")
                .join();

        assertThat(reply.status() + " " + reply.json().at("/error/param").asText())
                .isEqualTo("400 input");
    }

    @Test
    void azureGetsItsKeyInApiKeyAndItsEmptyChunksAreDropped() {
        String filter = event("\"choices\":[{\"index\":0,\"finish_reason\":null,\"content_filter_results\":{}}]");
        ScriptedProvider azure = provider("azure", CHAT, "type: azure")
                .answers(
                        200,
                        "data: {\"id\":\"\",\"choices\":[],\"prompt_filter_results\":[]}\n\n" + delta("Hi") + filter
                                + FINISH + event(USAGE) + event("\"choices\":[],\"usage\":null") + DONE);

        Reply reply = chat(STREAM);

        assertThat(azure.calls.get(0).headers().get("api-key")).isEqualTo(PROVIDER_KEY);
        assertThat(azure.calls.get(0).headers().get("Authorization")).isNull();
        assertThat(reply.events())
                .hasSize(3)
                .allMatch(chunk -> chunk.get("id").asText().equals("c1"));
        assertThat(rows(1, "input_tokens, estimated")).containsExactly("100 f");
    }

    @Test
    void anthropicGetsItsKeyInBothHeadersAndTheCallersKeyGoesNowhere() {
        ScriptedProvider anthropic = provider("anthropic", CHAT, "type: anthropic");

        chat(HELLO + ",\"response_format\":{\"type\":\"json_object\"}");

        MultiMap headers = anthropic.calls.get(0).headers();
        assertThat(List.of(headers.get("Authorization"), headers.get("x-api-key")))
                .containsExactly("Bearer " + PROVIDER_KEY, PROVIDER_KEY);
        assertThat(headers.toString()).doesNotContain(key);
    }

    @Test
    void geminisLastUsageCountsWithItsThinking() {
        String chunk =
                "\"choices\":[{\"delta\":{\"content\":\"a\"}%s}],\"usage\":{\"prompt_tokens\":9,\"completion_tokens\":%d,\"total_tokens\":%d}";
        provider("gemini", CHAT, "type: gemini")
                .answers(
                        200,
                        event(chunk.formatted("", 1, 40))
                                + event(chunk.formatted(",\"finish_reason\":\"stop\"", 2, 41))
                                + DONE);

        Reply reply = chat(STREAM);

        assertThat(reply.events()).filteredOn(event -> event.has("usage")).hasSize(1);
        assertThat(rows(1, "input_tokens, output_tokens, estimated")).containsExactly("9 32 f");
    }

    @ParameterizedTest
    @CsvSource({"gemini, ''", "ollama, '\"index\":0,'"})
    void toolCallsAreNumberedByTheirIds(String type, String index) {
        String call = event("\"choices\":[{\"index\":0,\"delta\":{\"tool_calls\":[{" + index + "%s}]}}]");
        provider("only", CHAT, "type: " + type)
                .answers(
                        200,
                        call.formatted("\"id\":\"a\",\"function\":{\"name\":\"f\",\"arguments\":\"{}\"}")
                                + call.formatted("\"id\":\"b\",\"function\":{\"name\":\"f\",\"arguments\":\"{\"}")
                                + call.formatted("\"function\":{\"arguments\":\"}\"}")
                                + FINISH
                                + DONE);

        assertThat(chat(STREAM).events().subList(0, 3))
                .extracting(
                        event -> event.at("/choices/0/delta/tool_calls/0/index").asText())
                .containsExactly("0", "1", "1");
    }

    @Test
    void geminisErrorInsideAnArrayIsRead() {
        provider("gemini", CHAT, "type: gemini")
                .answers(400, "[{\"error\":{\"code\":400,\"message\":\"Unknown role\"}}]");

        assertThat(chat(HELLO).json().at("/error/message").asText()).endsWith("Unknown role");
    }

    @Test
    void groqGetsNoMessageNamesAndNoCallThatNeedsWhatItRefuses() {
        ScriptedProvider groq = provider("groq", CHAT, "type: groq");
        assertThat(chat(HELLO + ",\"logit_bias\":{\"1\":2}").error()).isEqualTo("400 unsupported_parameter");
        provider("other", CHAT, "");

        assertThat(chat(HELLO.replace("\"role\"", "\"name\":\"n\",\"role\"") + ",\"logprobs\":false")
                        .content())
                .isEqualTo("groq");
        assertThat(groq.lastBody().toString())
                .doesNotContain("name", "logprobs")
                .contains("Hello");
        assertThat(chat(HELLO + ",\"logprobs\":true,\"top_logprobs\":2").content())
                .isEqualTo("other");
    }

    @Test
    void openRoutersCommentsAreDroppedAndItsErrorInAChoiceEndsTheStream() {
        provider("openrouter", CHAT, "type: openrouter")
                .answers(
                        200,
                        ": OPENROUTER PROCESSING\n\n" + delta("Hi")
                                + event("\"choices\":[{\"delta\":{},\"finish_reason\":\"error\"}]") + DONE);

        assertThat(chat(STREAM).text()).doesNotContain("OPENROUTER", "[DONE]").contains("Hi", "provider_error");
    }

    @Test
    void llamaCppNeverGetsAnUnknownModelOrBadJsonAndItsNumericCodeBecomesText() {
        ScriptedProvider llama = provider("llama", CHAT, "type: llamacpp")
                .answers(400, "{\"error\":{\"code\":400,\"message\":\"too long\"}}");

        assertThat(chat(HELLO.replace("\"m\"", "\"any\"")).error()).isEqualTo("404 model_not_found");
        assertThat(chat(HELLO + ",").error()).isEqualTo("400 validation_error");
        assertThat(llama.calls).isEmpty();
        assertThat(chat(HELLO).error()).isEqualTo("400 invalid_request");
    }
}
