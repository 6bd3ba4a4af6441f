package dev.tenure.langflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.flow.RunPlan;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RunRequestTest {
    private static final Map<String, String> OF_RUN = Map.of("TOKEN", "a\"b\\\né", "URL", "http://models/v1");

    @Test
    void addsARunsVariablesToTheAgents() {
        assertThat(variables(Map.of("COLOUR", "red", "URL", "other"), OF_RUN))
                .isEqualTo(JsonObject.mapFrom(OF_RUN).put("COLOUR", "red"));
    }

    @Test
    void isValidJsonIfEitherHasNoVariables() {
        assertThat(variables(Map.of(), OF_RUN)).isEqualTo(JsonObject.mapFrom(OF_RUN));
        assertThat(variables(OF_RUN, Map.of())).isEqualTo(JsonObject.mapFrom(OF_RUN));
        assertThat(variables(Map.of(), Map.of())).isEqualTo(new JsonObject());
    }

    private static JsonObject variables(Map<String, String> ofAgent, Map<String, String> ofRun) {
        return new RunRequest(UUID.randomUUID(), Map.of(), ofAgent, RunPlan.Input.CHAT)
                .body("hello".getBytes(UTF_8), 0, 5, "session".getBytes(UTF_8), ofRun)
                .toJsonObject()
                .getJsonObject("context")
                .getJsonObject("request_variables");
    }
}
