package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.langflow.FlowIds;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.service.CountingModel;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SessionsIT extends CallScenario {
    private static final KeyRequest WITH_SESSIONS =
            new KeyRequest(Set.of(KeyScope.INVOKE, KeyScope.SESSIONS), null, null, null, null);

    @Test
    void erasedSessionIsForgottenByItsAgentAlone() {
        GatewayClient visitor = customer("forgetful", memory(), "");
        GatewayClient owner = keyHolder("forgetful", visitor.agent(), WITH_SESSIONS);
        ready(agent("forgetful-b", "forgetful", memory(), ""));
        GatewayClient sibling = keyHolder("forgetful", "forgetful-b", WITH_SESSIONS);
        Instant start = Instant.now();
        String first = visitor.ask("Grüße \"🎉\"", "s-1").output();
        String second = visitor.ask("again", "s-1").output();
        sibling.ask("sibling", "s-1");

        assertRefused(call("GET", visitor, "s-1"), 403, "FORBIDDEN");
        assertRefused(call("DELETE", visitor, "s-1"), 403, "FORBIDDEN");
        assertRefused(call("DELETE", sibling.withAgent(owner.agent()), "s-1"), 403, "FORBIDDEN");
        JsonNode messages = read(owner, "s-1");
        assertThat(messages.findValuesAsText("text")).containsExactly("Grüße \"🎉\"", first, "again", second);
        assertThat(messages.findValuesAsText("role")).containsExactly("user", "assistant", "user", "assistant");
        assertThat(messages.findValuesAsText("time").stream()
                        .map(Instant::parse)
                        .toList())
                .isSorted()
                .allSatisfy(time -> assertThat(time).isBetween(start, Instant.now()));

        erase(owner, "s-1");
        erase(owner, "s-1");

        assertThat(read(owner, "s-1")).isEmpty();
        assertThat(visitor.ask("and now?", "s-1").output()).doesNotContain("Grüße", "again");
        assertThat(questions(sibling, "s-1")).containsExactly("sibling");
    }

    @Test
    void oddIdsNameDifferentSessions() {
        GatewayClient owner = owner("odd-ids", echo());
        List<String> ids =
                List.of("a/b", "a%2Fb", "a%252Fb", "a+b", "a b", "a,b", "..", " ?#&=;\"\\% ", "🎉".repeat(256));
        ids.forEach(id -> owner.ask("in " + id, id).output());

        for (String id : ids) {
            assertThat(questions(owner, id)).containsExactly("in " + id);
            erase(owner, id);
            assertThat(read(owner, id)).isEmpty();
        }
    }

    @Test
    void eachSubjectAndTheKeysHaveTheirOwnSessionOfOneId() {
        GatewayClient key = owner("subjects", memory());
        GatewayClient ann = key.withKey(stack.signer().token("tenant_id=subjects", "scope=agents.invoke", "sub=ann"));
        GatewayClient bob = key.withKey(stack.signer().token("tenant_id=subjects", "scope=agents.invoke", "sub=bob"));
        key.ask("of the key", "main").output();
        assertThat(ann.ask("of Ann", "main").output()).doesNotContain("of the key");
        assertThat(bob.ask("of Bob", "main").output()).doesNotContain("of the key", "of Ann");

        assertThat(questions(ann, "main")).containsExactly("of Ann");
        erase(ann, "main");
        assertThat(read(ann, "main")).isEmpty();
        assertThat(questions(key, "main")).containsExactly("of the key");
        erase(key, "main");
        assertThat(questions(bob, "main")).containsExactly("of Bob");
    }

    @Test
    @Tag("e2e")
    void sessionOfSeveralPagesIsReadAndErasedWhole() {
        GatewayClient owner = owner("long-session", echo());
        String flow = FlowIds.of("long-session", owner.agent()).toString();
        List<String> inputs = IntStream.range(0, 105).mapToObj(String::valueOf).toList();
        // Straight to the runtime, because the agent's rate limit allows fewer.
        inputs.forEach(input -> stack.sharedRuntime().client().run(flow, input, flow + ":long", Map.of()));

        assertThat(questions(owner, "long")).isEqualTo(inputs);
        erase(owner, "long");
        assertThat(read(owner, "long")).isEmpty();
    }

    @Test
    void failedRunsErrorAndAnAgentsStepsAreLeftOut() {
        try (var model = new CountingModel()) {
            String flow = flow("session-steps", sample("sub-agent").replace("http://127.0.0.1:9/v1", model.url()));
            customer("steps", flow, model.variables());
            ready(agent("steps-b", "steps", flow, model.variables().replace(CountingModel.KEY, "sk-mistyped")));
            GatewayClient working = keyHolder("steps", "steps-a", WITH_SESSIONS);
            GatewayClient failing = keyHolder("steps", "steps-b", WITH_SESSIONS);

            String output = working.ask("x", "s").output();
            assertRefused(failing.ask("x", "s"), 502, "RUNTIME_ERROR");
            String stored = "/messages?flow_id=" + FlowIds.of("steps", "steps-b");

            assertThat(monitor("GET", stored).findValuesAsText("category")).contains("error");
            assertThat(read(failing, "s").findValuesAsText("text")).containsExactly("x");
            erase(failing, "s");
            assertThat(monitor("GET", stored)).isEmpty();
            assertThat(read(working, "s").findValuesAsText("text")).containsExactly("x", output);
        }
    }

    /** The reasons for the gateway's extra encoding, and for erasing by message id. */
    @Test
    @Tag("e2e")
    void langFlowMisreadsSessionIdsAndErasesASessionInEveryFlow() {
        List<String> flows = Stream.of("quirks-1", "quirks-2")
                .map(tenant ->
                        FlowIds.of(tenant, customer(tenant, echo(), "").agent()).toString())
                .toList();
        flows.forEach(flow -> stack.sharedRuntime().client().run(flow, "x", "quirk", Map.of()));
        String ofSecond = "/messages?flow_id=" + flows.get(1);

        assertThat(monitor("GET", ofSecond + "&session_id=%2571uirk")).hasSize(2);
        assertThat(monitor("GET", ofSecond + "&session_id=other%2Cquirk")).hasSize(2);
        monitor("DELETE", "/messages/session/quirk?flow_id=" + flows.get(0));
        assertThat(monitor("GET", ofSecond)).isEmpty();
    }

    private JsonNode monitor(String method, String path) {
        Answer answer = Answer.to(HttpCalls.request(stack.sharedRuntime().url() + "/api/v1/monitor" + path)
                .header("x-api-key", stack.sharedRuntime().apiKey())
                .method(method, BodyPublishers.noBody()));
        assertThat(answer.status()).isIn(200, 204);
        return answer.body();
    }

    private GatewayClient owner(String tenant, String flow) {
        return keyHolder(tenant, customer(tenant, flow, "").agent(), WITH_SESSIONS);
    }

    private static List<String> questions(GatewayClient caller, String session) {
        return read(caller, session)
                .valueStream()
                .filter(message -> message.get("role").asText().equals("user"))
                .map(message -> message.get("text").asText())
                .toList();
    }

    private static JsonNode read(GatewayClient caller, String session) {
        Answer answer = call("GET", caller, session);
        assertThat(answer.status()).as("the status of %s", answer.body()).isEqualTo(200);
        assertThat(answer.body().required("sessionId").asText()).isEqualTo(session);
        JsonNode messages = answer.body().required("messages");
        assertThat(messages)
                .allSatisfy(message ->
                        assertThat(message.fieldNames()).toIterable().containsExactly("role", "text", "time"));
        return messages;
    }

    private static void erase(GatewayClient caller, String session) {
        Answer answer = call("DELETE", caller, session);
        assertThat(answer.status()).as("the status of %s", answer.body()).isEqualTo(204);
    }

    private static Answer call(String method, GatewayClient caller, String session) {
        String encoded = URLEncoder.encode(session, UTF_8).replace("+", "%20").replace(".", "%2E");
        return Answer.to(HttpCalls.request(caller.gateway() + "/agents/" + caller.agent() + "/sessions/" + encoded)
                .header("Authorization", "Bearer " + caller.key())
                .method(method, BodyPublishers.noBody()));
    }
}
