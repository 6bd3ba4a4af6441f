package dev.tenure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.SampleManifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RenderRefusalsTest {
    private static final String TENANT = """
            apiVersion: tenure.dev/v1
            kind: Tenant
            metadata: {name: %s}
            spec:
              %s
            ---
            """;
    private static final String AGENT = """
            apiVersion: tenure.dev/v1
            kind: AgentInstance
            metadata: {name: %s}
            spec:
              tenant: acme
              flow: {configMap: echo}
              %s
            ---
            """;
    private static final String ACME = TENANT.formatted("acme", "plan: pro");
    private static final String SUPPORT = AGENT.formatted("support", "");

    @Test
    void namesAMissingVariableAndWarnsOfATweakWithNoEffect() {
        String flows = "src/test/resources/flows/";
        RenderRun warned = RenderRun.of(
                ACME + AGENT.formatted("a", "tweaks: {Prompt-p: {question: x}}").replace("echo", "prompt"),
                "-",
                flows + "prompt.json");

        assertThat(RenderRun.of(ACME + SUPPORT.replace("echo", "agent"), "-", flows + "agent.json")
                        .refusal())
                .contains("Agent-a", "api_key", "OPENAI_API_KEY");
        assertThat(warned.printed()).isNotEmpty();
        assertThat(warned.err()).contains("warning: a: ", "has no effect");
    }

    @ParameterizedTest
    @MethodSource("dev.tenure.crd.SampleManifest#valid")
    void takesWhatTheApiServerTakes(SampleManifest sample) {
        assertThat(withItsTenant(sample).printed()).contains("kind: Namespace");
    }

    @ParameterizedTest
    @MethodSource("dev.tenure.crd.SampleManifest#invalid")
    void refusesWhatTheApiServerRefuses(SampleManifest sample) throws IOException {
        assertThat(withItsTenant(sample).refusal())
                .containsPattern("^" + Pattern.quote(sample.file().toString()) + ":\\d+: ")
                .contains(sample.renderRefusal());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plan: gold              | suspended: false              | <stdin>:5: spec.plan:         | gold
            quota: {request.cpu: 1} | suspended: false              | <stdin>:5: spec.quota         | requests.cpu
            plan: pro               | tenancyModel: dedicated       | <stdin>:13: spec.tenancyModel | pro
            plan: pro               | project: sales                | <stdin>:13: spec.project      | sales
            plan: pro               | tweaks: {Prompt: {text: x}}   | <stdin>:13: spec.tweaks       | Prompt
            limits: {maxAgents: 0}  | suspended: false              | <stdin>:11: spec.tenant       | maxAgents
            """)
    void refusesWhatTheOperatorWouldStallOn(String tenant, String agent, String place, String cause) {
        String input = TENANT.formatted("acme", tenant) + AGENT.formatted("support", agent);

        assertThat(RenderRun.of(input, "-", RenderRun.ECHO).refusal())
                .startsWith(place)
                .contains(cause)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tenure.dev/v1   | tenure.io/v1   | <stdin>:1: apiVersion: write tenure.dev/v1
            kind: Tenant    | kind: Tennant  | <stdin>:2: kind: there is no "Tennant"; did you mean "Tenant"?
            kind: Tenant    | Kind: Tenant   | <stdin>:1: kind: required, but missing
            name: acme      | labels: {}     | <stdin>:3: metadata.name: required, but missing
            name: acme      | name: 7        | <stdin>:3: metadata.name: write a string, in quotes
            spec:           | Spec:          | <stdin>:4: Spec: unknown field; did you mean "spec"?
            plan: pro       | owners: ops    | <stdin>:5: spec.owners: write a list
            plan: pro       | egress: [null] | <stdin>:5: spec.egress[0]: write a mapping of keys to values
            """)
    void slipOfTheHandIsNamedAtItsLine(String right, String wrong, String message) {
        assertThat(RenderRun.of(ACME.replace(right, wrong), "-").refusal()).isEqualTo(message);
    }

    @Test
    void oneRunReportsEveryFile() {
        String input = TENANT.formatted("a", "role: seller") + TENANT.formatted("b", "suspended: 1");

        assertThat(RenderRun.of(input, "absent.yaml", "-").refusal().lines())
                .containsExactly(
                        "absent.yaml: no such file",
                        "<stdin>:5: spec.role: write one of buyer, provider",
                        "<stdin>:11: spec.suspended: write true or false, without quotes");
    }

    @Test
    void floodOfErrorsIsCut() {
        List<String> lines =
                RenderRun.of("42\n---\n".repeat(60), "-").refusal().lines().toList();

        assertThat(lines).hasSize(51).endsWith("and 10 more");
    }

    @Test
    void parentCycleIsSpelledOut() {
        assertThat(RenderRun.of(TENANT.formatted("a", "parent: b") + TENANT.formatted("b", "parent: a"), "-")
                        .refusal())
                .contains("<stdin>:5: spec.parent: ", "a -> b -> a");
    }

    @Test
    void agentsCountAgainstAnAncestor() {
        String input = TENANT.formatted("reseller", "limits: {maxAgents: 1}")
                + TENANT.formatted("acme", "parent: reseller")
                + SUPPORT
                + AGENT.formatted("sales", "");

        assertThat(RenderRun.of(input, "-", RenderRun.ECHO).refusal())
                .contains("tenant reseller is past")
                .hasLineCount(1);
    }

    @Test
    void agentNeedsItsTenantAndFlowAmongTheFiles() {
        assertThat(RenderRun.of(SUPPORT, "-", RenderRun.ECHO).refusal())
                .startsWith("<stdin>:5: spec.tenant: Tenant \"acme\" is not among the files");
        assertThat(RenderRun.of(ACME + SUPPORT, "-").refusal())
                .startsWith(
                        "<stdin>:12: spec.flow.configMap: ConfigMap \"echo\" of namespace tenure-flows is not among");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data: {flow.json: "{}"}       | <stdin>:4: flow.json in ConfigMap echo:
            data: {flow.json: {data: {}}} | <stdin>:4: data.flow.json: write a string
            binaryData: {flow.json: "?"}  | <stdin>:4: binaryData.flow.json: write base64
            data: {a: x, b: y}            | <stdin>:17: spec.flow: ConfigMap echo has a, b
            """)
    void brokenFlowIsBlamedWhereItCanBeMended(String content, String message) {
        String flow = "apiVersion: v1\nkind: ConfigMap\nmetadata: {name: echo}\n" + content + "\n---\n";

        assertThat(RenderRun.of(flow + ACME + SUPPORT, "-").refusal()).startsWith(message);
    }

    @Test
    void twoDifferentTenantsOfOneNameAreBothPointedAt() {
        assertThat(RenderRun.of(ACME + TENANT.formatted("acme", "plan: free"), "-")
                        .refusal())
                .isEqualTo("<stdin>:9: metadata.name: acme is declared differently at <stdin>:1; keep one");
    }

    @Test
    void refusalQuotesNoVariableValue() {
        String input = ACME + AGENT.formatted("support", "variables: [{name: KEY, value: \"sk-secret\\0\"}]");

        assertThat(RenderRun.of(input, "-").refusal())
                .contains("spec.variables[0].value")
                .doesNotContain("sk-secret");
    }

    @Test
    void inputWithNothingToRenderIsAnError() {
        assertThat(RenderRun.of("# nothing\n", "-").refusal()).contains("no Tenant or AgentInstance");
        assertThat(RenderRun.of("plans: {}\n", "-").refusal()).endsWith("pass it with --plans");
    }

    @Test
    void emptyExportIsPointedOut(@TempDir Path folder) throws IOException {
        Path export = Files.createFile(folder.resolve("echo.json"));

        assertThat(RenderRun.of(ACME + SUPPORT, "-", export.toString()).refusal())
                .endsWith(export + ":1: note: the file is empty");
    }

    @Test
    void badSettingIsOneLine() {
        assertThat(RenderRun.of(new byte[0], Map.of("TENURE_DNS_PEERS", "10.0.0.1/99"), "-")
                        .refusal())
                .startsWith("TENURE_DNS_PEERS: ")
                .hasLineCount(1);
    }

    private static RenderRun withItsTenant(SampleManifest sample) {
        String tenant = TENANT.formatted("sample", "{plan: enterprise, projects: [{id: support}]}");
        boolean needsTenant = sample.toString().matches("(agent|variable|runtime|provider)-.*");
        return RenderRun.of(needsTenant ? tenant : "", "-", sample.file().toString(), RenderRun.ECHO);
    }
}
