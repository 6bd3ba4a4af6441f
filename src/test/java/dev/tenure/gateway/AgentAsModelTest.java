package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AgentAsModelTest extends ProtocolScenario {
    private static final String ASK = HELLO.replace("\"m\"", "\"agent/help\"");
    private static final String CHAT = """
            "model": "agent/help", "temperature": 2, "tools": [{"type": "function"}], "messages": [
              {"role": "system", "content": "Be \\"brief\\"."}, {"role": "user", "content": "Grüße"},
              {"role": "assistant", "content": null}, {"role": "assistant", "content": "Hello"},
              {"content": [{"type": "text", "text": "One"}, {"type": "text", "text": "two"}], "role": "user"}]""";

    @Test
    void listHasTheAgentsThatTheCredentialCanRun() {
        agent(tenant, "other", "project: other");
        agent(tenant, "stopped", "");
        query(
                "UPDATE agent_instance SET status = 'suspended' WHERE tenant_id = ? AND agent_instance_id = 'stopped' RETURNING 1",
                tenant);

        assertThat(get(gateway, "/v1/models").json().findValuesAsText("id"))
                .containsExactly("agent/help", "agent/other");
        assertThat(get(gateway, "/v1/models/agent%2Fhelp").json().get("name").asText())
                .isEqualTo("Help desk");
        key = key(tenant, allScopes("default"));
        assertThat(get(gateway, "/v1/models").json().findValuesAsText("id")).containsExactly("agent/help");
    }

    @Test
    void singleMessageIsTheInputAndTheAnswerHasTheRunsUsage() {
        Reply reply = chat(ASK);

        assertThat(lastRun("input_value")).isEqualTo("Hello");
        assertThat(reply.content()).isEqualTo("Hi there");
        assertThat(reply.json().at("/usage/total_tokens").asInt()).isEqualTo(110);
    }

    @Test
    void withoutASessionTheTranscriptGoesIntoANewOne() {
        chat(CHAT);
        chat(CHAT);

        assertThat(lastRun("input_value"))
                .isEqualTo("System: Be \"brief\".\n\nUser: Grüße\n\nAssistant: Hello\n\nUser: One\ntwo");
        assertThat(runs).extracting(run -> run.get("session_id")).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "X-Session-Id, '', true",
        "X-OpenWebUI-Chat-Id, false, true",
        "X-OpenWebUI-Chat-Id, title_generation, false"
    })
    void sessionGetsOnlyTheLastUserMessageAndNoSideCall(String header, String sideCall, boolean inSession) {
        send(
                        gateway.request("/v1/chat/completions")
                                .header(header, "chat-1")
                                .header("X-Side-Call", sideCall)
                                .POST(BodyPublishers.ofString("{" + CHAT + "}")),
                        key)
                .join();

        assertThat(lastRun("session_id").endsWith(":chat-1")).isEqualTo(inSession);
        assertThat(lastRun("input_value").equals("One\ntwo")).isEqualTo(inSession);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Hi there     | Hi there | Hi there
            ''           | Silent   | Silent
            Hi           | Hi there | Hi there
            'Hm. Yes. '  | Yes.     | 'Hm. Yes. '
            Draft        | Final    | Draft//Final
            """)
    void deltasHoldTheRunsOutputWhateverTheFlowStreamed(String streamed, String output, String seen) {
        script = response -> response.end(TestGateway.token(streamed) + end(output));

        Reply reply = chat(STREAM.replace("\"m\"", "\"agent/help\""));

        assertThat(reply.content()).isEqualTo(seen.replace('/', '\n'));
        assertThat(reply.events().get(0).at("/choices/0/delta/role").asText()).isEqualTo("assistant");
        assertThat(reply.text())
                .contains("\"finish_reason\":\"stop\"", "\"choices\":[],\"usage\"")
                .endsWith(ScriptedProvider.DONE);
    }

    @Test
    void failedRunIsNotToBeRepeatedAndEndsAStreamWithAnError() {
        script = response -> response.end("{\"event\": \"add_message\", \"data\": {}}\n\n");
        Reply early = chat(ASK + ",\"stream\":true");
        script = response -> response.end(TestGateway.token("Half"));
        Reply late = chat(ASK + ",\"stream\":true");

        assertThat(early.error()).isEqualTo("502 runtime_error");
        assertThat(early.headers().firstValue("x-should-retry")).contains("false");
        assertThat(late.events().get(1).at("/error/code").asText()).isEqualTo("runtime_error");
    }

    static Stream<Arguments> refused() {
        String user = "{\"role\":\"user\",\"content\":\"a\"}";
        String messages = "\"model\":\"agent/help\",\"messages\":[%s]";
        return Stream.of(
                Arguments.of("400 validation_error", "one answer", ASK + ",\"n\":2"),
                Arguments.of(
                        "400 validation_error",
                        "only text",
                        ASK.replace("\"Hello\"", "[{\"type\":\"image_url\",\"image_url\":{\"url\":\"data:,\"}}]")),
                Arguments.of("400 validation_error", "role user", ASK.replace("user", "system")),
                Arguments.of("400 validation_error", "surrogate", ASK.replace("Hello", "\\ud800")),
                Arguments.of(
                        "400 context_length_exceeded",
                        "2000 messages",
                        messages.formatted((user + ",").repeat(2_000) + user)),
                Arguments.of("404 model_not_found", "no such agent", ASK.replace("help", "../Other")));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refused")
    void requestThatAnAgentCannotTakeGetsOpenAisError(String error, String cause, String fields) {
        Reply reply = chat(fields);

        assertThat(reply.error()).isEqualTo(error);
        assertThat(reply.text()).contains(cause);
        assertThat(runs).isEmpty();
    }
}
