package dev.tenure.console;

import static dev.tenure.local.process.Unchecked.quoted;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.Examples;
import dev.tenure.local.Scenario;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Programs;
import dev.tenure.local.run.LocalAccount;
import dev.tenure.local.run.StackShell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Runs the tests of {@code web/} that need a stack. */
@Tag("e2e")
@Isolated("The browser keeps both cores busy, and the examples offer their model to every tenant")
class ConsoleIT extends Scenario {
    private static final Path WEB = Path.of("web").toAbsolutePath();

    @Test
    void everyJourneyPassesInChromium() {
        // kubectl apply keeps this image, so no LangFlow starts beside the browser.
        agent("harbor-bank-support", "harbor-bank", "memory", IDLE_RUNTIME);
        try {
            Examples.apply(stack);
            Examples.awaitReady(stack);

            assertPasses(
                    "browser",
                    WEB,
                    Map.of("CHROMIUM", Programs.chromium().toString(), "COVERAGE", "1"),
                    "npm run test:browser");
        } finally {
            Examples.delete(stack);
        }
    }

    @Test
    void packedSdkSignsInSwitchesTenantAndStreamsARun(@TempDir Path outside) throws IOException {
        String home = "packed-sdk-home";
        String other = "packed-sdk-other";
        ready(tenant(home, "plan: pro"));
        ready(tenant(other, "plan: pro"));
        String agent = streamingAgent(other);
        var account = new LocalAccount(stack, "packed-sdk@example.com");
        String password = UUID.randomUUID().toString();
        account.create(password);
        account.own(home);
        account.own(other);
        Files.copy(WEB.resolve("sdk/test/packed.mjs"), outside.resolve("packed.mjs"));
        Files.writeString(outside.resolve("package.json"), "{\"private\": true}");

        assertPasses(
                "packed-sdk",
                outside,
                Map.of("EMAIL", account.email(), "PASSWORD", password, "OTHER_TENANT", other, "AGENT", agent),
                """
                archive=$(%s pack .)
                npm install --ignore-scripts --no-audit --no-fund "./$archive"
                node packed.mjs""".formatted(quoted(Path.of("hack/web.sh").toAbsolutePath())));
    }

    private String streamingAgent(String tenant) {
        ready(modelProvider(tenant + "-model", """
                baseUrl: "%s/standard/v1", offeredTo: [%s], models: [{name: demo, price: {input: 1, output: 1}}]""".formatted(stack.demoModel().url(), tenant)));
        Map<String, String> chat =
                client.configMaps().load("examples/flows/chat.yaml").item().getData();
        String name = tenant + "-chat";
        ready(agent(name, tenant, flow(name, requireNonNull(chat.get("flow.json"))), "model: demo"));
        return name;
    }

    /** Runs the commands as after {@code source .local/env}. The log can be followed while they run. */
    private void assertPasses(String log, Path folder, Map<String, String> variables, String commands) {
        var shell = new ProcessBuilder(
                        "bash",
                        "-euo",
                        "pipefail",
                        "-c",
                        "source %s\n{\n%s\n} 2>&1 | tee %s"
                                .formatted(
                                        quoted(StackShell.write(stack)),
                                        commands,
                                        quoted(stack.logs().resolve(log + ".log"))))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().putAll(variables);

        CommandResult result = CommandResult.run(shell, "");

        assertThat(result.succeeded()).withFailMessage(result::output).isTrue();
    }
}
