package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.Scenario;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.service.LlamaServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The router in front of a real model. It is slow because its first run downloads and converts the model. */
@Tag("e2e")
class LlamaCppIT extends Scenario {
    private static final String TENANT = "llama";
    private static final String AGENT = "llama-chat";

    @Test
    void agentAndProgramAreChargedWhatLlamaCppCounted() {
        try (var llama = new LlamaServer(new LogFile(stack.logs().resolve("llama-server.log")))) {
            ready(tenant(TENANT, "plan: pro"));
            ready(modelProvider(
                    "llama-cpp",
                    ("type: llamacpp, baseUrl: '%s', offeredTo: [%s], models: ["
                                    + "{name: smollm2, maxOutputTokens: 200, price: {input: 1, output: 3}}, "
                                    + "{name: smollm2-embeddings, features: [embeddings], price: {input: 1, output: 0}}]")
                            .formatted(llama.url(), TENANT)));
            cluster.kubectl("apply", "-f", "examples/flows/chat.yaml").orThrow();
            ready(agent(AGENT, TENANT, "chat", "model: smollm2"));
            var program =
                    new JsonCalls(stack.tenure().url() + "/v1", stack.tenure().createTenantKey(TENANT));

            agentAnswers(llama);
            programGetsAnAnswer(llama, program);
            programGetsEmbeddings(llama, program);
        }
    }

    private void agentAnswers(LlamaServer llama) {
        JsonNode run = new JsonCalls(stack.tenure().url(), stack.tenure().createKey(AGENT))
                .run(AGENT, "What is the capital of France?");

        assertThat(run.path("output").asText()).contains("Paris");
        assertThat(run.at("/usage/inputTokens").asLong()).isPositive().isEqualTo(llama.inputTokens());
        assertThat(run.at("/usage/outputTokens").asLong()).isPositive().isEqualTo(llama.outputTokens());
        assertCharged("smollm2", llama.inputTokens(), llama.outputTokens());
    }

    private void programGetsAnAnswer(LlamaServer llama, JsonCalls program) {
        JsonNode completion = program.post("/chat/completions", """
            {"model": "smollm2", "temperature": 0, "messages": [{"role": "user", "content": "What is the capital of Italy?"}]}""");

        assertThat(completion.at("/choices/0/message/content").asText()).contains("Rome");
        assertCharged("smollm2", llama.inputTokens(), llama.outputTokens());
    }

    private void programGetsEmbeddings(LlamaServer llama, JsonCalls program) {
        String request = """
            {"model": "smollm2-embeddings", "input": ["The cat sat on the mat.", "Paris is in France."]}""";
        JsonNode direct = new JsonCalls(llama.url(), "unused").post("/embeddings", request);

        JsonNode routed = program.post("/embeddings", request);

        assertThat(routed.path("data").findValues("embedding"))
                .hasSize(2)
                .isEqualTo(direct.path("data").findValues("embedding"));
        assertCharged("smollm2-embeddings", direct.at("/usage/prompt_tokens").asLong(), 0);
    }

    private void assertCharged(String model, long input, long output) {
        eventually(() -> assertThat(query("""
            SELECT concat_ws(' ', sum(input_tokens), sum(output_tokens), trim_scale(sum(cost) * 1000000))
            FROM model_call WHERE tenant_id = ? AND model = ? AND NOT estimated""", TENANT, model))
                .containsExactly(input + " " + output + " " + (input + 3 * output)));
    }
}
