package dev.tenure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderProvidersTest {
    private static final String MODEL = "{name: small, price: {input: 0.590, output: 7.9e-1}";
    private static final String URL = "baseUrl: 'https://models.example/v1/', ";
    private static final String PLATFORM =
            resource("ModelProvider", "cloud", URL + "offeredTo: ['*'], models: [" + MODEL + "}]");
    private static final String ACME = resource("Tenant", "acme", "plan: enterprise");
    private static final String AGENT = resource(
            "AgentInstance",
            "help",
            "tenant: acme, flow: {configMap: agent}, variables: [{name: OPENAI_API_KEY, value: unused}], model: %s");

    @Test
    void aProviderAloneIsShownWithItsPrices() {
        RenderRun run = render(PLATFORM);

        assertThat(run.printed()).isEqualTo("""
                # ModelProvider cloud has no objects: it is https://models.example/v1, offered to *
                #   small: input 0.59, output 0.79
                """);
        assertThat(run.err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            baseUrl: "http://models.example/v1/chat/completions/" | spec.baseUrl: the gateway appends /chat/completions itself; write http://models.example/v1
            baseUrl: "http://models.example:70000"                | spec.baseUrl: write a port from 1 to 65535
            baseUrl: "http://my_models/v1"                        | spec.baseUrl: write an IP address, or a host name
            type: openai                                          | spec.apiKeySecretRef: https://api.openai.com/v1 needs an API key
            type: anthropic, baseUrl: "http://[::1]:80", models: [{name: a, price: {input: 1, output: 0}, features: [embeddings]}] | spec.models[0].features: type anthropic has no embeddings
            type: groq, limits: {maxSpendPerMonth: 1e999}         | spec.limits.maxSpendPerMonth: write a number
            """)
    void whatWouldFailOnEveryCallIsAnError(String spec, String error) {
        assertThat(render(resource("ModelProvider", "cloud", spec)).refusal()).startsWith("<stdin>:4: " + error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ModelProvider | baseUrl: "https://a", extraFields: [top_k, stream, max_tokens] | spec.extraFields: has no effect for max_tokens, stream,
            ModelProvider | baseUrl: "https://a", extraFields: [top_k], tenant: acme       | spec.extraFields: has no effect, because a tenant's own
            ModelProvider | baseUrl: "https://a", models: [{name: a, price: {input: 1, output: 0}, features: [embeddings, tools]}] | spec.models[0].features: tools and vision
            Tenant        | routing: {aliases: {fast: quick, quick: small}}                | spec.routing.aliases: an alias is resolved only once, so fast means a model named quick
            Tenant        | routing: {prices: [&p {modelProvider: a, model: b, price: {input: 1, output: 1}}, *p]} | spec.routing.prices[1]: has no effect
            """)
    void whatHasNoEffectIsAWarning(String kind, String spec, String warning) {
        RenderRun run = render(resource(kind, "sample", spec));

        assertThat(run.printed()).isNotEmpty();
        assertThat(run.err()).startsWith("<stdin>:4: warning: sample: " + warning);
    }

    @Test
    void anAgentsModelIsCheckedAgainstThePlatformsProviders() {
        assertThat(render(PLATFORM + ACME + AGENT.formatted("small")).printed()).contains("kind: Deployment");
        assertThat(render(PLATFORM + ACME + AGENT.formatted("large")).refusal())
                .startsWith(
                        "<stdin>:14: spec.model: \"large\" is not offered to tenant acme; the chat models offered are small");
    }

    @Test
    void aModelIsAssumedToBeOfferedIfProvidersOrAncestorsAreNotAmongTheFiles() {
        String own = resource("ModelProvider", "own", URL + "tenant: acme");
        String orphan = resource("Tenant", "acme", "plan: enterprise, parent: reseller");

        for (String others : List.of(ACME, own + ACME, PLATFORM + orphan)) {
            RenderRun run = render(others + AGENT.formatted("large"));

            assertThat(run.printed()).contains("kind: Deployment");
            assertThat(run.err()).contains("note: the models of help are assumed to be offered");
        }
    }

    private static RenderRun render(String input) {
        return RenderRun.of(input, "-", "src/test/resources/flows/agent.json");
    }

    private static String resource(String kind, String name, String spec) {
        return "apiVersion: tenure.dev/v1\nkind: %s\nmetadata: {name: %s}\nspec: {%s}\n---\n"
                .formatted(kind, name, spec);
    }
}
