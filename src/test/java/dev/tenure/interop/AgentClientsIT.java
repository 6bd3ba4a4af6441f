package dev.tenure.interop;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.Scenario;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Programs;
import io.fabric8.kubernetes.api.model.ConfigMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The official clients of OpenAI and MCP call real agents. The tests themselves are in each client's language. */
class AgentClientsIT extends Scenario {
    @AutoClose
    private final RepeatingModel model = new RepeatingModel();

    @Test
    void openAiClientCallsAgentsAsModels() {
        ClientProcess.assertPythonTestsPass(
                Programs.langflow().resolve("python"), "openai_agents.py", tenantWithAgents("as-model", "invoke"));
    }

    @Test
    void pythonMcpClientCallsAgentsAsToolsInBothEras() {
        ClientProcess.assertPythonTestsPass(Programs.mcpPython(), "mcp_agents.py", tenantWithAgents("as-tool", "mcp"));
    }

    @Test
    @Tag("e2e")
    void typeScriptMcpClientCallsAgentsAsTools(@TempDir Path folder) throws IOException {
        // Node looks for a module's imports only in the folders above it.
        Path script = Files.copy(ClientProcess.SCRIPTS.resolve("mcp-agents.mts"), folder.resolve("mcp-agents.mts"));
        Files.createSymbolicLink(
                folder.resolve("node_modules"), Programs.mcpNode().resolve("node_modules"));

        CommandResult result = ClientProcess.run(
                tenantWithAgents("as-ts-tool", "mcp"),
                Programs.mcpNode().resolve("bin/node"),
                "--test-reporter=tap",
                script.toString());

        assertThat(result.orThrow()).containsPattern("# pass [1-9]").contains("# fail 0", "# skipped 0");
    }

    /** Makes an agent whose model streams and one that answers with its history. Returns what the scripts read. */
    private Map<String, String> tenantWithAgents(String tenant, String scope) {
        ready(tenant(tenant, "plan: pro"));
        readyModelProvider(
                tenant,
                RepeatingModel.KEY,
                ("baseUrl: '%s', offeredTo: [%s], healthCheck: false, "
                                + "models: [{name: repeating, price: {input: 1, output: 2}}]")
                        .formatted(model.url(), tenant));
        var chat = agent(tenant + "-chat", tenant, chatFlow(), "model: repeating");
        var memory = agent(tenant + "-memory", tenant, flow("test-memory", sample("memory")), "");
        ready(chat);
        ready(memory);
        return Map.of(
                "GATEWAY_URL",
                stack.tenure().url(),
                "KEY",
                stack.tenure().createTenantKey(tenant, "--scope", scope),
                "CHAT_AGENT",
                tenant + "-chat",
                "MEMORY_AGENT",
                tenant + "-memory");
    }

    /** A copy of the example, which other tests cannot change. */
    private String chatFlow() {
        ConfigMap example = client.configMaps().load("examples/flows/chat.yaml").item();
        return flow("test-chat", requireNonNull(example.getData().get("flow.json")));
    }
}
