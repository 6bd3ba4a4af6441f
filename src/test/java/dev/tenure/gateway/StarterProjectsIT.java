package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Phase;
import dev.tenure.flow.Flow;
import dev.tenure.flow.PreparedFlow;
import dev.tenure.flow.StarterProjects;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.local.service.CountingModel;
import dev.tenure.local.service.LangFlowClient;
import dev.tenure.registry.key.KeyRequest;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** LangFlow's own starter projects, each with an OpenAI model picked. None of them reaches beyond loopback. */
class StarterProjectsIT extends CallScenario {
    /** For each project that cannot run on the shared runtime, the node that is refused. */
    private static final Map<String, String> NOT_SHARED = Map.ofEntries(
            Map.entry("Content Aggregator", "Write File"),
            Map.entry("Custom Component Generator", "(MemoryBase"),
            Map.entry("Document Q&A", "(Knowledge"),
            Map.entry("Financial Report Parser", "(File"),
            Map.entry("Hybrid Search RAG", "Read File"),
            Map.entry("Knowledge Retrieval", "(Knowledge"),
            Map.entry("Meeting Summary", "AssemblyAITranscriber"),
            Map.entry("Memory Chatbot", "(MemoryBase"),
            Map.entry("Portfolio Website Code Generator", "(File"),
            Map.entry("Price Deal Finder", "(MemoryBase"),
            Map.entry("Research Translation Loop", "ArXivComponent"),
            Map.entry("Text Sentiment Analysis", "(File"),
            Map.entry("Vector Store RAG", "(Knowledge"));

    private final CountingModel model = new CountingModel();

    @AfterEach
    void stopTheModel() {
        model.close();
    }

    /** {@link RoutedRunsIT} runs every one of these as it was exported. */
    static List<String> shareable() {
        assertThat(StarterProjects.names()).hasSize(27).containsAll(NOT_SHARED.keySet());
        return StarterProjects.names().stream()
                .filter(name -> !NOT_SHARED.containsKey(name))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Basic Prompting", "Image Sentiment Analysis", "Sequential Tasks Agents"})
    void starterAnswersWithTheAgentsOwnKeyAndIsChargedExactly(String starter) {
        String name = name("shared", starter);

        Answer answer = customer(
                        name, flow(name, StarterProjects.withModel(starter).toString()), model.variables())
                .ask("Hello");

        assertThat(answer.output()).isNotBlank();
        assertThat(answer.body().at("/usage/totalTokens").asLong()).isPositive().isEqualTo(model.tokens());
    }

    @Test
    void everyOtherStarterStallsAndNamesItsNode() {
        tenant("starters", "");
        NOT_SHARED.keySet().forEach(starter -> install("starters", starter));

        NOT_SHARED.forEach((starter, node) -> stalled(install("starters", starter), "NeedsDedicatedRuntime", node));
    }

    @Test
    void starterWithNoModelPickedStalls() {
        tenant("unpicked", "");

        stalled(
                agent(
                        "unpicked-a",
                        "unpicked",
                        flow(
                                "unpicked",
                                StarterProjects.asExported("Basic Prompting").toString()),
                        model.variables()),
                "ModelNotChosen",
                "LanguageModelComponent-");
    }

    @Test
    void starterThatNeedsAFileOrAKnowledgeBaseStallsOnADedicatedRuntimeAndSaysSo() {
        tenant("lacks", "plan: enterprise");
        stalled(install("lacks", "Hybrid Search RAG"), "InvalidFlow", "has no credential in its field \"token\"");

        NOT_SHARED.forEach((starter, node) -> {
            if (node.equals("(File") || node.equals("(Knowledge")) {
                stalled(
                        install("lacks", starter),
                        "InvalidFlow",
                        node.equals("(File") ? "has no file" : "has no knowledge base");
            }
        });
    }

    /** One runtime runs all three in turn, because a start is slow. The first is called through the gateway. */
    @Test
    @Tag("e2e")
    void startersWithAMemoryBaseAsAToolAnswerOnADedicatedRuntime() {
        tenant("remembering", "plan: enterprise, egress: [{cidr: 127.0.0.1/32}]");
        Resource<AgentInstance> agent = install("remembering", "Memory Chatbot");
        await().atMost(Duration.ofMinutes(10))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> agent.get().getStatus().phase() == Phase.READY);
        String id = agent.get().getMetadata().getName();

        assertThat(keyHolder("remembering", id, KeyRequest.INVOKE).ask("Hello").output())
                .isEqualTo("answer1");
        reaches(agent, "Warning", "FlowWarning", "has no memory base");

        var runtime = new LangFlowClient(
                agentRow(id, "runtime_url"),
                valueOf(
                        object(Secret.class, "ten-remembering", "tenure-agent-" + id)
                                .get(),
                        "apiKey"));
        Map<String, String> variables = Map.of("OPENAI_API_KEY", CountingModel.KEY, "OPENAI_BASE_URL", model.url());
        for (String starter : List.of("Custom Component Generator", "Price Deal Finder")) {
            Flow flow = PreparedFlow.of(
                            Flow.parse(StarterProjects.withModel(starter).toString()), Map.of(), variables.keySet())
                    .flow();
            runtime.put(flowId("remembering", id), flow.json());
            assertThat(runtime.run(flowId("remembering", id), "Hello", starter, variables))
                    .contains("answer");
        }
    }

    private Resource<AgentInstance> install(String tenant, String starter) {
        String name = name(tenant, starter);
        return agent(name, tenant, flow(name, StarterProjects.withModel(starter).toString()), model.variables());
    }

    static String name(String prefix, String starter) {
        return prefix + "-" + starter.toLowerCase(Locale.ROOT).replaceAll("agents?|[^a-z]", "");
    }
}
