package dev.tenure.interop;

import dev.tenure.local.Scenario;
import dev.tenure.local.process.Programs;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the tests in {@code openai_client.py}, which call the gateway with OpenAI's own Python client. */
class OpenAiClientIT extends Scenario {
    private static final String TENANT = "sdk";
    private static final String TENANT_WITHOUT_MONEY = "sdk-spent";

    @Test
    void clientWorksWithOnlyItsBaseUrlAndKeyChanged() {
        try (var model = new WeatherModel()) {
            ready(tenant(TENANT, "plan: pro"));
            ready(tenant(TENANT_WITHOUT_MONEY, "parent: %s, limits: {maxSpendPerMonth: 0}".formatted(TENANT)));
            ready(agent("sdk-echo", TENANT, echo(), ""));

            offer(
                    model,
                    "working",
                    "{name: chat, upstreamName: weather-1, features: [tools], price: {input: 1, output: 2}}, "
                            + "{name: embed, features: [embeddings], price: {input: 1, output: 0}}");
            offer(model, "failing", "{name: failing, price: {input: 1, output: 2}}");
            offer(model, "cut-off", "{name: cut-off, price: {input: 1, output: 2}}");

            ClientProcess.assertPythonTestsPass(
                    Programs.langflow().resolve("python"),
                    "openai_client.py",
                    Map.of(
                            "GATEWAY_URL", stack.tenure().url(),
                            "PROVIDER_KEY", WeatherModel.KEY,
                            "KEY", stack.tenure().createTenantKey(TENANT),
                            "KEY_WITHOUT_SCOPE", stack.tenure().createKey("sdk-echo"),
                            "KEY_FOR_ONE_CALL_A_MINUTE",
                                    stack.tenure().createTenantKey(TENANT, "--requests-per-minute=1"),
                            "KEY_WITHOUT_MONEY", stack.tenure().createTenantKey(TENANT_WITHOUT_MONEY)));
        }
    }

    private void offer(WeatherModel model, String behaviour, String models) {
        readyModelProvider(
                "sdk-" + behaviour,
                WeatherModel.KEY,
                "baseUrl: '%s', offeredTo: [%s], healthCheck: false, models: [%s]"
                        .formatted(model.url(behaviour), TENANT, models));
    }
}
