package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.gateway.GatewayClient.Event;
import dev.tenure.gateway.GatewayClient.Events;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The rows of the error table. Those that need settings of their own are in {@link ReplicasIT}. */
class RefusalsIT extends CallScenario {
    @Test
    void keyThatIsMissingUnknownOrExpiredIsInvalid() {
        GatewayClient customer = customer("keyless", echo(), "");
        String key = customer.key();
        String wrongSecret = key.substring(0, key.length() - 1) + (key.endsWith("a") ? "b" : "a");

        assertRefused(Answer.to(customer.requestWithoutKey("{\"input\": \"hi\"}")), 401, "INVALID_API_KEY");
        assertRefused(customer.withKey("open-sesame").ask("hi"), 401, "INVALID_API_KEY");
        assertRefused(customer.withKey(wrongSecret).ask("hi"), 401, "INVALID_API_KEY");

        var briefly =
                new KeyRequest(Set.of(KeyScope.INVOKE), null, Instant.now().plusSeconds(2), null, null);
        GatewayClient fleeting = keyHolder("keyless", "keyless-a", briefly);
        eventually(() -> assertRefused(fleeting.ask("hi"), 401, "INVALID_API_KEY"));
        assertThat(customer.ask("hi").output()).isEqualTo("hi");
    }

    @Test
    void keyOpensOnlyItsOwnAgentAndOnlyWithTheScope() {
        GatewayClient customer = customer("walled", echo(), "");
        ready(agent("walled-b", "walled", echo(), ""));

        Answer existing = customer.withAgent("walled-b").ask("hi");
        Answer absent = customer.withAgent("walled-z").ask("hi");

        assertRefused(existing, 403, "FORBIDDEN");
        assertRefused(absent, 403, "FORBIDDEN");
        assertThat(absent.body()).isEqualTo(existing.body());
        var managing = new KeyRequest(Set.of(KeyScope.MANAGE, KeyScope.MCP), null, null, null, null);
        assertRefused(keyHolder("walled", "walled-a", managing).ask("hi"), 403, "FORBIDDEN");
    }

    @Test
    void suspensionOfTheAgentTheTenantOrAnAncestorClosesTheDoorUntilItIsLifted() {
        ready(tenant("landlord", "plan: pro"));
        GatewayClient customer = customer("lodger", "parent: landlord", echo(), "");

        agent("lodger-a", "lodger", echo(), "suspended: true");
        eventually(() -> assertRefused(customer.ask("hi"), 402, "AGENT_SUSPENDED"));
        tenant("lodger", "parent: landlord, suspended: true");
        eventually(() -> assertRefused(customer.ask("hi"), 402, "TENANT_SUSPENDED"));

        agent("lodger-a", "lodger", echo(), "");
        tenant("lodger", "parent: landlord");
        eventually(() -> assertThat(customer.ask("hi").output()).isEqualTo("hi"));

        tenant("landlord", "plan: pro, suspended: true");
        eventually(() -> assertRefused(customer.ask("hi"), 402, "TENANT_SUSPENDED"));
    }

    @Test
    void deletedAgentOrTenantIsNotFound() {
        GatewayClient first = customer("leaving", echo(), "");
        ready(agent("leaving-b", "leaving", echo(), ""));
        GatewayClient second = keyHolder("leaving", "leaving-b", KeyRequest.INVOKE);

        client.resources(AgentInstance.class).withName("leaving-a").delete();
        eventually(() -> assertRefused(first.ask("hi"), 404, "NOT_FOUND"));
        assertThat(second.ask("hi").output()).isEqualTo("hi");

        client.resources(Tenant.class).withName("leaving").delete();
        eventually(() -> assertRefused(second.ask("hi"), 404, "NOT_FOUND"));
    }

    @Test
    void malformedOrOversizedBodyIsRefusedAndRunsNothing() throws IOException {
        GatewayClient customer = customer("garbled", echo(), "");

        assertRefused(customer.post("{\"input\": "), 400, "VALIDATION_ERROR");
        Map.of(
                        "input", "{\"sessionId\": \"s\"}",
                        "sessionId", "{\"input\": \"hi\", \"sessionId\": \"" + "s".repeat(257) + "\"}",
                        "tweaks", "{\"input\": \"hi\", \"tweaks\": {}}")
                .forEach((field, body) -> {
                    Answer answer = customer.post(body);
                    assertRefused(answer, 400, "VALIDATION_ERROR");
                    assertThat(answer.body().at("/details/field").asText()).isEqualTo(field);
                    assertThat(answer.body().at("/details/reason").asText()).isNotEmpty();
                });
        assertThat(announce(customer, 30 * 1024 * 1024 + 1))
                .startsWith("HTTP/1.1 413")
                .contains("\"PAYLOAD_TOO_LARGE\"")
                .containsIgnoringCase("X-Request-Id");

        customer.ask("hi").output();
        eventually(() -> assertThat(usage(customer, "outcome")).containsExactly("succeeded"));
    }

    @Test
    void requestsAreLimitedAtEveryLevel() {
        String once = "limits: {requestsPerMinute: 1}";
        ready(tenant("strict-parent", "plan: pro, " + once));
        customer("strict-key", echo(), "");

        for (GatewayClient customer : List.of(
                keyHolder("strict-key", "strict-key-a", new KeyRequest(Set.of(KeyScope.INVOKE), null, null, 1L, null)),
                customer("strict-agent", echo(), once),
                customer("strict-tenant", once, echo(), ""),
                customer("strict-child", "parent: strict-parent", echo(), ""))) {
            List<Answer> answers = atOnce(() -> customer.ask("hi"), () -> customer.ask("hi"));

            assertThat(answers).extracting(Answer::status).as(customer.agent()).containsExactlyInAnyOrder(200, 429);
            assertThat(answers).filteredOn(answer -> answer.status() == 429).allSatisfy(answer -> {
                assertRefused(answer, 429, "RATE_LIMIT_EXCEEDED");
                assertThat(Integer.parseInt(answer.header("Retry-After"))).isBetween(1, 60);
                assertThat(answer.header("X-RateLimit-Limit")).isEqualTo("1");
                assertThat(answer.header("X-RateLimit-Remaining")).isEqualTo("0");
            });
        }
    }

    @Test
    void tokensThatAModelSpentCountAgainstTheMinuteAndTheMonth() {
        try (var model = new ScriptedModel()) {
            GatewayClient byMinute = customer("talkative", model, "limits: {tokensPerMinute: 100}");
            GatewayClient byMonth = customer("thrifty", "limits: {maxTokensPerMonth: 100}", openAi(), using(model));

            for (GatewayClient customer : List.of(byMonth, byMinute)) {
                model.say("Many words");
                model.finish(400, 600);
                assertThat(customer.ask("hi").output()).isEqualTo("Many words");
            }

            assertRefused(byMinute.ask("hi"), 429, "RATE_LIMIT_EXCEEDED");
            assertRefused(byMonth.ask("hi"), 429, "QUOTA_EXCEEDED");
        }
    }

    @Test
    void agentWhoseRuntimeNeverCameUpIsUnavailable() {
        tenant("unstarted", "plan: enterprise");
        stalled(
                agent("unstarted-a", "unstarted", echo(), "runtime: {image: example.test/absent:1}"),
                "ImagePullFailed",
                "");

        GatewayClient customer = keyHolder("unstarted", "unstarted-a", KeyRequest.INVOKE);

        assertRefused(customer.ask("hi"), 503, "RUNTIME_UNAVAILABLE");
    }

    @Test
    void modelThatRefusesItsKeyFailsTheRunWithoutNamingTheVariable() {
        try (var model = new ScriptedModel()) {
            GatewayClient customer = customer("keyless-model", model, "");
            model.fail("OPENAI_API_KEY was refused");

            assertRefused(customer.ask("hi"), 502, "RUNTIME_ERROR");

            eventually(() ->
                    assertThat(usage(customer, "outcome, estimated::text")).containsExactly("failed true"));
        }
    }

    @Test
    void modelThatFailsInMidStreamEndsItWithAnErrorThatTellsNothing() {
        try (var model = new ScriptedModel()) {
            GatewayClient customer = customer("faltering", model, "");

            model.say("Well");
            try (Events events = customer.stream("hi")) {
                assertToken(events.next(), "Well");
                model.fail("OPENAI_API_KEY was refused at http://127.0.0.1:1");

                Event last = events.next();
                assertThat(last.name()).isEqualTo("error");
                assertError(last.data(), "RUNTIME_ERROR");
            }
        }
    }

    /** Sends only the head of a request, since a client that is still sending may miss an early answer. */
    private static String announce(GatewayClient customer, int bytes) throws IOException {
        URI gateway = URI.create(customer.gateway());
        try (var socket = new Socket(gateway.getHost(), gateway.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write("""
                    POST /agents/%s/run HTTP/1.1\r
                    Host: gateway\r
                    Authorization: Bearer %s\r
                    Content-Type: application/json\r
                    Content-Length: %d\r
                    \r
                    """.formatted(customer.agent(), customer.key(), bytes)
                    .getBytes(UTF_8));
            return new Scanner(socket.getInputStream(), UTF_8).useDelimiter("}").next();
        }
    }
}
