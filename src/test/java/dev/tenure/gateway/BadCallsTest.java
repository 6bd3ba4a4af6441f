package dev.tenure.gateway;

import static dev.tenure.gateway.TestGateway.end;
import static dev.tenure.gateway.TestGateway.token;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenure.gateway.TestGateway.Caller;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Callers and runtimes that misbehave. After each, nothing is left open and no memory is held. */
class BadCallsTest {
    private static final String STREAM = "{\"input\": \"12345678\", \"stream\": true}";
    private static TestGateway gateway;
    private static Caller healthy;

    @BeforeAll
    static void start() throws IOException {
        gateway = new TestGateway(Map.of("TENURE_GATEWAY_ORIGINS", "https://shop.example"));
        healthy = gateway.agentThatSays("ok");
    }

    @AfterAll
    static void stop() {
        gateway.close();
    }

    @AfterEach
    void nothingIsLeft() {
        await().until(() ->
                gateway.gauge("open.runs") + gateway.gauge("held.bytes") + gateway.gauge("unmetered.runs") == 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                       | body      | JSON object
            {"input": "x"                            | body      | not valid JSON
            {"input": "x                             | body      | does not end
            {"input": "\\q"}                         | body      | not valid JSON
            {"input": "x"} {}                        | body      | after the JSON object
            {"input": "x", "input": "y"}             | body      | twice
            {}                                       | input     | required
            {"input": 5}                             | input     | string
            {"input": "\\ud800"}                     | input     | surrogate
            {"input": "\\udc00 x"}                   | input     | surrogate
            {"input": "x", "sessionId": ""}          | sessionId | 1 to 256
            {"input": "x", "sessionId": "a\\nb"}     | sessionId | control
            {"input": "x", "stream": "yes"}          | stream    | true or false
            {"input": "x", "tweaks": {}}             | tweaks    | unknown field
            """)
    void malformedBodyNamesItsFieldAndReason(String body, String field, String reason) {
        HttpResponse<String> answer = gateway.call(healthy, body);

        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).contains("VALIDATION_ERROR", "\"field\":\"" + field + "\"", reason);
    }

    @Test
    void bodyMustBeUtf8ButMayHaveAMarkAndEscapes() {
        String body = "{\"input\": \"é\"}";

        assertThat(gateway.call(healthy, body.getBytes(ISO_8859_1)).join().body())
                .contains("must be UTF-8");
        assertThat(gateway.call(healthy, "{\"input\": \"e\"}".getBytes(UTF_16LE))
                        .join()
                        .body())
                .contains("must be UTF-8");
        assertThat(gateway.call(
                                healthy,
                                "\uFEFF{\"input\": \"\\ud83d\\ude80 \\\\ud800 \\\"\", \"sessionId\": \"a\\\"🚀\"}")
                        .body())
                .contains("\"output\":\"ok\"", "\"sessionId\":\"a\\\"🚀\"");
    }

    @Test
    void deepNestingIsRefusedAtItsFirstLevel() {
        assertThat(gateway.call(healthy, "{\"input\": " + "[".repeat(500_000)).body())
                .contains("it must be a string");
    }

    @Test
    void declaredOversizeIsRefusedBeforeItIsSent() throws IOException {
        try (Socket socket = gateway.raw(healthy, "Content-Length: 99999999999\r\nExpect: 100-continue", "")) {
            assertThat(rest(socket)).startsWith("HTTP/1.1 413").contains("PAYLOAD_TOO_LARGE");
        }
    }

    @Test
    void endlessBodyIsRefusedAndCutOff() throws IOException {
        try (Socket socket = gateway.raw(healthy, "Transfer-Encoding: chunked", "")) {
            byte[] chunk = ("1000\r\n" + " ".repeat(0x1000) + "\r\n").getBytes(UTF_8);
            while (socket.getInputStream().available() == 0) {
                socket.getOutputStream().write(chunk);
            }

            assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 413");
            assertThatThrownBy(() -> {
                        while (true) {
                            socket.getOutputStream().write(chunk);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void bodyThatStopsComingTimesOut() throws IOException {
        try (Socket socket = gateway.raw(healthy, "Content-Length: 100", "{\"input\"")) {
            assertThat(rest(socket)).startsWith("HTTP/1.1 408").contains("REQUEST_TIMEOUT");
        }
    }

    @Test
    void theServersOwnErrorsHaveTheUsualBodyAndHeaders() throws IOException {
        for (String request : List.of(
                "NONSENSE\r\n\r\n",
                "GET /" + "x".repeat(5_000) + " HTTP/1.1\r\n\r\n",
                "GET / HTTP/1.1\r\nX: " + "x".repeat(20_000) + "\r\n\r\n",
                "GET /nowhere HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n",
                "GET /agents/a/run HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n",
                "POST /agents/%zz/run HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n")) {
            try (Socket socket = gateway.raw(request)) {
                assertThat(rest(socket))
                        .matches("(?s)HTTP/1.. 4.*")
                        .contains("{\"code\":\"", "X-Request-Id: ", "nosniff");
            }
        }
    }

    @Test
    void onlyListedOriginsMayCallFromABrowser() {
        Function<String, HttpResponse<String>> preflight = origin -> gateway.send(gateway.request("/agents/a/run")
                        .header("Origin", origin)
                        .header("Access-Control-Request-Method", "POST")
                        .method("OPTIONS", BodyPublishers.noBody()))
                .join();

        assertThat(preflight.apply("https://shop.example").headers().firstValue("Access-Control-Allow-Origin"))
                .contains("https://shop.example");
        assertThat(preflight.apply("https://other.example").body()).contains("FORBIDDEN");
    }

    @Test
    void callerThatReadsNothingHoldsTheRuntimeBackAndIsCutOff() throws IOException {
        var sent = new AtomicLong();
        var cancelled = new AtomicBoolean();
        Caller caller = gateway.agent(response -> flood(response.closeHandler(closed -> cancelled.set(true)), sent));

        try (Socket socket = gateway.raw(caller, "Content-Length: " + STREAM.length(), STREAM)) {
            await().atMost(Duration.ofSeconds(30)).untilTrue(cancelled);

            // The runtime could send no more than the sockets' buffers hold.
            assertThat(sent.get()).isLessThan(64L << 20);
            assertThat(rest(socket)).contains("event: token").doesNotContain("event: end");
        }
        await().untilAsserted(() ->
                assertThat(gateway.usage(caller)).singleElement().asString().matches("cancelled 2 \\d+ t"));
    }

    @Test
    void runtimeThatHangsTimesOutAndIsHungUpOn() {
        var cancelled = new AtomicInteger();
        Caller silent = gateway.agent(response -> response.closeHandler(closed -> cancelled.incrementAndGet()));
        Caller stuck = gateway.agent(response ->
                response.closeHandler(closed -> cancelled.incrementAndGet()).write(token("half")));

        var plain = gateway.call(silent, "{\"input\": \"x\"}".getBytes(UTF_8));

        assertThat(gateway.call(stuck, STREAM).body())
                .containsSubsequence("event: token", "half", "event: error", "RUNTIME_TIMEOUT");
        assertThat(plain.join().statusCode()).isEqualTo(504);
        await().until(() -> cancelled.get() == 2);
        await().untilAsserted(() -> assertThat(gateway.usage(stuck)).containsExactly("timed_out 2 1 t"));
    }

    @Test
    void runtimeThatDiesInMidStreamIsAnErrorAndIsCharged() {
        Caller dying = gateway.agent(
                response -> response.write(token("a") + token("b")).onComplete(sent -> response.reset()));

        assertThat(gateway.call(dying, STREAM).body())
                .containsSubsequence("\"a\"", "\"b\"", "event: error", "RUNTIME_ERROR");
        assertThat(gateway.call(dying, "{\"input\": \"12345678\"}").statusCode())
                .isEqualTo(502);
        await().untilAsserted(() -> assertThat(gateway.usage(dying)).containsExactly("failed 2 2 t", "failed 2 2 t"));
    }

    @Test
    void runtimeThatAnswersWithNonsenseOrWithoutEndIsAnError() {
        for (String nonsense :
                List.of("<html>secret</html>", "", token("x"), end("x".repeat(TestGateway.MAX_BODY + 1)))) {
            HttpResponse<String> answer =
                    gateway.call(gateway.agent(response -> response.end(nonsense)), "{\"input\": \"x\"}");

            assertThat(answer.statusCode()).isEqualTo(502);
            assertThat(answer.body()).contains("RUNTIME_ERROR").doesNotContain("secret");
        }
    }

    @Test
    void runtimeWithoutTheFlowIsUnavailableAndCostsNothing() {
        Caller early = gateway.agent(response -> response.setStatusCode(404).end());

        assertThat(gateway.call(early, STREAM).statusCode()).isEqualTo(503);
        await().untilAsserted(() -> assertThat(gateway.usage(early)).containsExactly("unavailable 0 0 f"));
    }

    private static void flood(HttpServerResponse response, AtomicLong sent) {
        String event = token("x".repeat(10_000));
        sent.addAndGet(event.length());
        response.write(event).onSuccess(written -> gateway.vertx.runOnContext(next -> flood(response, sent)));
    }

    private static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
}
