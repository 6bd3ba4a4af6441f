package dev.tenure.interop;

import dev.tenure.interop.ConformanceSuite.Check;
import dev.tenure.interop.ConformanceSuite.Status;
import dev.tenure.local.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scenarios of MCP's conformance suite that apply. {@code docs/clients.md} says why the others do not. */
@Tag("e2e")
class McpConformanceIT extends Scenario {
    private static final String TENANT = "conformance";

    /** A scenario, and those of its checks that fail because they need something that the gateway does not offer. */
    private record Case(String version, String scenario, List<String> inapplicable) {
        Case(String version, String scenario, String... inapplicable) {
            this(version, scenario, List.of(inapplicable));
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("2025-06-18", "server-initialize"),
            new Case("2025-06-18", "ping"),
            new Case("2025-06-18", "tools-list"),
            new Case("2025-11-25", "server-initialize"),
            new Case("2025-11-25", "ping"),
            new Case("2025-11-25", "tools-list"),
            new Case("2025-11-25", "dns-rebinding-protection"),
            new Case("2026-07-28", "tools-list"),
            new Case("2026-07-28", "dns-rebinding-protection"),
            new Case("2026-07-28", "http-header-validation"),
            new Case("2026-07-28", "server-sse-multiple-streams"),
            // These checks call the suite's own tools, such as test_logging_tool.
            new Case(
                    "2026-07-28",
                    "server-stateless",
                    "sep-2575-server-rejects-undeclared-capability",
                    "sep-2575-missing-capability-http-400",
                    "sep-2575-http-server-no-independent-requests-on-stream",
                    "sep-2575-server-no-log-without-loglevel"),
            // These checks list prompts and resources, though the gateway declares neither.
            new Case(
                    "2026-07-28",
                    "caching",
                    "sep-2549-prompts-list-caching-hints",
                    "sep-2549-resources-list-caching-hints",
                    "sep-2549-resources-templates-list-caching-hints"));

    @Test
    void scenariosPassInBothEras(@TempDir Path reports) throws IOException {
        var tenant = tenant(TENANT, "plan: pro");
        // The suite checks the order of the tools, which takes two.
        ready(agent("conformance-a", TENANT, echo(), ""));
        ready(agent("conformance-b", TENANT, echo(), ""));
        try (var proxy = new KeyProxy(stack.tenure().url(), stack.tenure().createTenantKey(TENANT, "--scope", "mcp"))) {
            // The suite expects a server to accept its own address as an Origin.
            edit(tenant, "spec: {origins: ['%s']}".formatted(proxy.url()));
            ready(tenant);
            var suite = new ConformanceSuite(proxy.url() + "/mcp", reports);

            var softly = new SoftAssertions();
            for (Case each : CASES) {
                List<Check> checks = suite.run(each.version(), each.scenario());
                softly.assertThat(checks).as("%s", each).anyMatch(check -> check.status() == Status.SUCCESS);
                softly.assertThat(checks.stream().filter(Check::failedOrWarned).map(Check::id))
                        .as("the failed checks of %s among %s", each, checks)
                        .containsExactlyInAnyOrderElementsOf(each.inapplicable());
            }
            softly.assertAll();
        }
    }
}
