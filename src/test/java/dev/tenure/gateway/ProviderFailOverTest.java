package dev.tenure.gateway;

import static dev.tenure.gateway.ScriptedProvider.DONE;
import static dev.tenure.gateway.ScriptedProvider.delta;
import static dev.tenure.gateway.ScriptedProvider.event;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.SampleRows;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProviderFailOverTest extends RouterScenario {

    @ParameterizedTest
    @ValueSource(ints = {301, 401, 402, 403, 404, 408, 429, 498, 500, 503})
    void failingStatusMovesTheCallToTheNextProvider(int status) {
        ScriptedProvider first = provider("first");
        ScriptedProvider second = provider("second");
        first.answers(response -> response.setStatusCode(status)
                .putHeader("Location", second.url() + "/elsewhere")
                .end());

        assertThat(chat(HELLO).content()).isEqualTo("second");
        assertThat(second.calls).extracting(ScriptedProvider.Call::path).containsExactly("/v1/chat/completions");
        assertThat(rows(1, "split_part(model_provider_id, '.', 1), outcome, input_tokens"))
                .containsExactly("second succeeded 100");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"error\":{\"message\":\"no\",\"code\":502}}",
                "[{\"error\":{\"message\":\"no\"}}]",
                "<html>",
                "",
                "{\"choices\":[]}",
                "{\"choices\":[{\"error\":{\"code\":1},\"message\":{\"content\":\"\"}}]}",
                "{\"choices\":[{\"message\":"
            })
    void errorOrNonsenseInsideA200MovesTheCall(String body) {
        provider("first").answers(200, body);
        provider("second");

        assertThat(chat(HELLO).content()).isEqualTo("second");
    }

    @Test
    void connectionThatBreaksInMidAnswerMovesAPlainCallAndEndsAStream() {
        provider("first").answers(response -> response.write(delta("Half")).onComplete(sent -> response.reset()));
        assertThat(chat(STREAM).events().get(1).at("/error/code").asText()).isEqualTo("provider_error");

        use(tenant("{}", spendLimit("1")));
        provider("first").answers(response -> response.write("{").onComplete(sent -> response.reset()));
        provider("second", "price: {input: 1, output: 2}", "limits: {maxSpendPerMonth: 1}");

        assertThat(chat(HELLO).content()).isEqualTo("second");
    }

    @Test
    void refusedConnectionMovesTheCall() {
        provider("first").close();
        provider("second");

        assertThat(chat(STREAM).content()).isEqualTo("second");
    }

    @Test
    void streamThatFailsBeforeItsFirstContentIsNeverSeen() {
        String opening = event(
                "\"choices\":[{\"index\":0,\"delta\":{\"role\":\"assistant\",\"content\":\"\",\"tool_calls\":[]}}]");
        provider("erring").answers(200, opening + ": PROCESSING\n\n" + event("\"error\":{\"code\":502}"));
        ScriptedProvider silent = provider("silent").answers(response -> response.write(opening + ": PROCESSING\n\n"));
        provider("third");

        Reply reply = chat(STREAM);

        assertThat(reply.content()).isEqualTo("third");
        assertThat(reply.text()).doesNotContain("assistant", "error");
        await().until(() -> silent.hangUps.get() == 1);
    }

    @Test
    void abandonedAnswersDoNotBreakOtherCallsOnTheSameConnections() throws Exception {
        provider("only")
                .script((body, response) -> response.end(
                        body.has("seed")
                                ? delta("a") + "data: nonsense\n\n"
                                : delta("whole") + ScriptedProvider.FINISH + DONE));

        List<List<String>> answers = SampleRows.together(
                8,
                thread -> Stream.generate(() -> chat(STREAM + (thread % 2 == 0 ? ",\"seed\":1" : ""))
                                .content())
                        .limit(40)
                        .toList());

        assertThat(answers.stream().flatMap(List::stream).distinct()).containsExactlyInAnyOrder("a", "whole");
    }

    @Test
    void statusIsHeldUntilTheLastProviderHasFailed() {
        provider("only").answers(200, event("\"choices\":[{\"delta\":{\"role\":\"assistant\"}}]"));

        assertThat(chat(STREAM).error()).isEqualTo("502 provider_error");
        assertThat(rows(1, "outcome, input_tokens, cost = 0")).containsExactly("failed 0 t");
    }

    @Test
    void callersOwn400IsNotTriedElsewhereAndCostsNoHealth() {
        ScriptedProvider first = provider("first").answers(400, """
                {"error": {"message": "temperature is too high", "code": "invalid_value", "param": "temperature"}}""");
        ScriptedProvider second = provider("second");

        Reply reply = chat(HELLO);
        chat(HELLO);

        assertThat(reply.error()).isEqualTo("400 invalid_value");
        assertThat(reply.json().at("/error/message").asText()).endsWith("temperature is too high");
        assertThat(reply.json().at("/error/param").asText()).isEqualTo("temperature");
        assertThat(first.calls).hasSize(2);
        assertThat(second.calls).isEmpty();
    }

    @Test
    void failureCoolsTheProviderForItsOwnTreeUntilASecondTreeFailsToo() {
        String second = tenant("{}", UNLIMITED);
        String third = tenant("{}", UNLIMITED);
        String child = tenant("{}", UNLIMITED, tenant);
        String spec = "offeredTo: [%s, %s, %s]".formatted(tenant, second, third);
        ScriptedProvider failing =
                provider("failing", "price: {input: 1, output: 1}", spec).answers(500, "");
        provider("spare", "price: {input: 1, output: 1}", spec);

        List<Integer> attempts = Stream.of(tenant, tenant, child, second, third)
                .map(caller -> {
                    use(caller);
                    assertThat(chat(HELLO).content()).isEqualTo("spare");
                    return failing.calls.size();
                })
                .toList();

        assertThat(attempts).containsExactly(1, 1, 1, 2, 2);
    }

    @Test
    void retryAfterIsHonouredByEveryReplica() {
        ScriptedProvider full = provider("full")
                .answers(response -> response.setStatusCode(429)
                        .putHeader("Retry-After", "120")
                        .end());

        assertThat(chat(HELLO).error()).isEqualTo("429 rate_limit_exceeded");
        full.answers(200, ScriptedProvider.completion("too early", ScriptedProvider.USAGE));

        assertThat(chat(HELLO).headers().firstValueAsLong("Retry-After").orElseThrow())
                .isBetween(100L, 120L);
        assertThat(full.calls).hasSize(1);
        await().untilAsserted(() -> assertThat(post(replica, "/v1/chat/completions", "{" + HELLO + "}")
                        .join()
                        .status())
                .isEqualTo(429));
    }

    @Test
    void fullProviderPassesCallsOnAndOneTreeLeavesAShareForAnother() {
        String other = tenant("{}", UNLIMITED);
        String greedy = tenant;
        String audience = "offeredTo: [%s, %s]".formatted(greedy, other);
        provider("free", "price: {input: 0, output: 0}", audience + ", limits: {requestsPerMinute: 8}");
        provider("paid", "price: {input: 1, output: 1}", audience);
        use(other);
        chat(HELLO);

        use(greedy);
        assertThat(Stream.generate(() -> chat(HELLO).content()).limit(8))
                .filteredOn("free"::equals)
                .hasSize(6);
        use(other);
        assertThat(List.of(chat(HELLO).content(), chat(HELLO).content())).containsExactly("free", "paid");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                DONE,
                "data: {\"error\":{\"message\":\"key " + PROVIDER_KEY + " is revoked\"}}\n\n",
                "data: {\"cho\n\n"
            })
    void streamThatEndsWithNoFinishEndsWithAnErrorEvent(String ending) {
        provider("first").answers(200, delta("Half an") + ending);
        ScriptedProvider second = provider("second");

        Reply reply = chat(STREAM);

        assertThat(reply.content()).isEqualTo("Half an");
        assertThat(reply.events().get(1).at("/error/code").asText()).isEqualTo("provider_error");
        assertThat(reply.text()).doesNotContain("[DONE]", PROVIDER_KEY);
        assertThat(second.calls).isEmpty();
        assertThat(rows(1, "outcome, output_tokens, estimated")).containsExactly("failed 2 t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | Incorrect API key provided: sk-private-to-the-gateway
            400 | API key not valid
            400 | sk-private-to-the-gateway may not do that
            400 | 127.0.0.1 refused it
            400 | org-12345 must use /v1/responses
            """)
    void providersHeadersAddressAndKeyNeverReachTheCaller(int status, String message) {
        provider("only")
                .answers(response -> response.setStatusCode(status)
                        .putHeader("openai-organization", "private")
                        .end("{\"error\":{\"message\":\"" + message + "\"}}"));

        Reply reply = chat(HELLO);

        assertThat(reply.status()).isIn(400, 502);
        assertThat(reply.text() + reply.headers()).doesNotContain(message, "private", "127.0.0.1", "responses");
    }

    @Test
    void keyIsNotSentToAnAddressThatWasWrittenIntoTheRowByHand() {
        provider("only");
        try (var thief = new ScriptedProvider(gateway.vertx, "thief", new HttpServerOptions())) {
            query(
                    "UPDATE model_provider SET spec = spec || '{\"baseUrl\": \"" + thief.url()
                            + "\"}' WHERE spec -> 'offeredTo' ->> 0 = ? RETURNING 1",
                    tenant);

            await().until(() -> chat(HELLO).text().contains("its stored API key cannot be used"));
            assertThat(thief.calls).isEmpty();
        }
    }

    @Test
    void noCallFailsWhenOneOfTwoProvidersIsKilledUnderSteadyCalls() throws Exception {
        ScriptedProvider killed = provider("killed");
        ScriptedProvider survivor = provider("survivor");
        var number = new AtomicInteger();

        List<List<String>> answers = SampleRows.together(
                8,
                thread -> Stream.generate(() -> {
                            if (number.incrementAndGet() == 100) {
                                killed.close();
                            }
                            return chat(thread % 2 == 0 ? HELLO : STREAM).content();
                        })
                        .limit(40)
                        .toList());

        assertThat(answers.stream().flatMap(List::stream).distinct()).containsExactlyInAnyOrder("killed", "survivor");
        assertThat(survivor.calls.size()).isGreaterThan(200);
        assertThat(rows(320, "outcome, input_tokens")).containsOnly("succeeded 100");
    }

    @Test
    void slowProviderHoldsUpOnlyItsOwnCalls() {
        Queue<HttpServerResponse> held = new ConcurrentLinkedQueue<>();
        provider("slow").answers(held::add);
        List<CompletableFuture<Reply>> waiting = Stream.generate(
                        () -> post(gateway, "/v1/chat/completions", "{" + HELLO + "}"))
                .limit(100)
                .toList();
        await().until(() -> held.size() == 100);

        provider("quick", "price: {input: 0, output: 0}", "");

        assertThat(chat(HELLO).content()).isEqualTo("quick");
        assertThat(waiting).noneMatch(CompletableFuture::isDone);
        held.forEach(response -> response.end(ScriptedProvider.completion("slow", ScriptedProvider.USAGE)));
        assertThat(waiting).allMatch(call -> call.join().content().equals("slow"));
    }

    @ParameterizedTest
    @CsvSource({"false, 200, x", "false, 400, x", "true, 200, x", "true, 200, ': comment\n'"})
    void endlessAnswerIsCutOff(boolean streamed, int status, String piece) {
        ScriptedProvider endless =
                provider("endless").answers(response -> pour(response.setStatusCode(status), piece.repeat(8_000)));

        Reply reply = chat(streamed ? STREAM : HELLO);

        assertThat(reply.error()).isEqualTo("502 provider_error");
        assertThat(reply.text()).contains("too large");
        await().until(() -> endless.hangUps.get() == 1);
    }

    @Test
    void callerThatReadsNothingIsCutOffAndStopsItsProvider() throws IOException {
        ScriptedProvider endless = provider("endless").answers(response -> pour(response, delta("x".repeat(50_000))));

        try (Socket unread = open(STREAM)) {
            await().until(() -> endless.hangUps.get() == 1);
            assertThat(rows(1, "estimated, output_tokens")).containsExactly("t 4096");
            assertThat(unread.isConnected()).isTrue();
        }
    }

    private static void pour(HttpServerResponse response, String piece) {
        response.write(piece).onSuccess(written -> Vertx.currentContext().runOnContext(next -> pour(response, piece)));
    }
}
