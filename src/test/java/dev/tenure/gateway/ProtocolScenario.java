package dev.tenure.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.flow.UsagePlan;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.http.HttpServerResponse;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** The base of the protocols' tests. Its agents run on a mock runtime, which remembers the runs that it gets. */
abstract class ProtocolScenario extends RouterScenario {
    /** The end of a run that has used 100 tokens in and 10 out. */
    private static final String END = """
            {"event": "end", "data": {"result": {"outputs": [{"outputs": [{"component_id": "out", "results": {"message": {
              "text": "%s", "properties": {"usage": {"input_tokens": 100, "output_tokens": 10}}}}}]}]}}}

            """;

    private static final RunPlan PLAN = new RunPlan(
            RunPlan.Input.CHAT,
            List.of(),
            new UsagePlan(1, Map.of("out", List.of(0)), List.of(), List.of(), true),
            RoutedModels.NONE);

    /** The ways to run an agent, each with a request whose input is "Hello". */
    enum Protocol {
        REST("/agents/%s/run", "{\"input\":\"Hello\",\"sessionId\":\"s\"}"),
        OPENAI(
                "/v1/chat/completions",
                "{\"model\":\"agent/%s\",\"messages\":[{\"role\":\"user\",\"content\":\"Hello\"}]}"),
        MCP("/mcp", """
                {"jsonrpc": "2.0", "id": 1, "method": "tools/call",
                 "params": {"name": "%s", "arguments": {"input": "Hello", "sessionId": "s"}}}""");

        private final String path;
        private final String body;

        Protocol(String path, String body) {
            this.path = path;
            this.body = body;
        }

        HttpRequest.Builder request(String agent) {
            return request(gateway, agent);
        }

        HttpRequest.Builder request(TestGateway via, String agent) {
            return via.request(path.formatted(agent))
                    .header("X-Session-Id", "s")
                    .POST(BodyPublishers.ofString(body.formatted(agent)));
        }
    }

    final List<JsonNode> runs = new CopyOnWriteArrayList<>();
    volatile Consumer<HttpServerResponse> script =
            response -> response.end(TestGateway.token("Hi ") + TestGateway.token("there") + end("Hi there"));

    private final String runtimeUrl = gateway.runtime((request, response) -> {
        runs.add(request.get("input_request"));
        script.accept(response);
    });

    static String end(String output) {
        return END.formatted(output);
    }

    static KeyRequest allScopes(String project) {
        return new KeyRequest(Set.of(KeyScope.INVOKE, KeyScope.MCP), null, null, null, null, null, project);
    }

    /** The tenant gets the agent {@code help}, and the test's key may run its agents. */
    @BeforeEach
    void createAgent() {
        agent(tenant, "help", "displayName: Help desk, description: Answers questions about orders.");
        key = key(tenant, allScopes(null));
    }

    void agent(String tenantId, String name, String spec) {
        gateway.addAgent(new AgentId(tenantId, name), spec, PLAN, runtimeUrl);
    }

    String lastRun(String field) {
        return runs.get(runs.size() - 1).get(field).asText();
    }
}
