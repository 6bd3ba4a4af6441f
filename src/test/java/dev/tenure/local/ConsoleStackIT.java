package dev.tenure.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.local.process.HttpCalls;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the console and the SDK's build need from the packaged jar and the stack's values. */
class ConsoleStackIT extends Scenario {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void consoleKnowsTheGatewayWhichAllowsItsOrigin() throws IOException {
        String api = stack.tenure().apiUrl();
        JsonNode config = JSON.readTree(
                HttpCalls.send(HttpCalls.request(api + "/console/config.json")).body());

        HttpResponse<String> preflight =
                HttpCalls.send(HttpCalls.request(config.path("gatewayUrl").asText() + "/agents/a/run")
                        .header("Origin", api)
                        .header("Access-Control-Request-Method", "POST")
                        .method("OPTIONS", BodyPublishers.noBody()));

        assertThat(config.path("signIn").asBoolean()).isTrue();
        assertThat(preflight.headers().firstValue("Access-Control-Allow-Origin"))
                .contains(api);
    }

    @Test
    void commandPrintsTheDocumentThatEachRoleServes() throws IOException {
        for (var role : Map.of(
                        "api",
                        stack.tenure().apiUrl(),
                        "gateway",
                        stack.tenure().url())
                .entrySet()) {
            String served = HttpCalls.send(HttpCalls.request(role.getValue() + "/q/openapi?format=json"))
                    .body();

            assertThat(JSON.readTree(stack.packaged()
                            .run(Map.of(), "openapi", role.getKey())
                            .orThrow()))
                    .isEqualTo(JSON.readTree(served));
        }
        assertThat(stack.packaged().run(Map.of(), "openapi", "operator").output())
                .contains("write api or gateway");
    }
}
