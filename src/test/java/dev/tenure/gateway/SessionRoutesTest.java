package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.gateway.TestGateway.Caller;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionRoutesTest {
    private static final KeyRequest SESSIONS = new KeyRequest(Set.of(KeyScope.SESSIONS), null, null, null, null);
    private static final int MAX_BODY = 16 << 20;

    private static TestGateway gateway;

    private final BlockingQueue<HttpServerResponse> waiting = new LinkedBlockingQueue<>();

    @BeforeAll
    static void start() throws IOException {
        gateway = new TestGateway(Map.of(
                "TENURE_RUN_IDLE_TIMEOUT", "3s",
                "TENURE_MAX_DEDICATED_RUNS", "1",
                "TENURE_MAX_BODY_BYTES", String.valueOf(MAX_BODY)));
    }

    @AfterAll
    static void stop() {
        gateway.close();
    }

    @AfterEach
    void nothingIsHeld() {
        await().until(() -> gateway.gauge("held.bytes") + gateway.gauge("unmetered.runs") == 0);
    }

    @Test
    void callTakesARequestButNeedsNoTokensAndLeavesNoRecord() {
        Caller runner = gateway.agent(response -> response.end("[]"));
        gateway.postgres
                .asSuperuser()
                .useHandle(sql -> sql.execute(
                        "UPDATE agent_tenant SET max_tokens_per_month = 0 WHERE tenant_id = ?", runner.agent()));
        Caller caller =
                gateway.newKey(runner.agent(), new KeyRequest(Set.of(KeyScope.SESSIONS), null, null, 2L, null), null);
        await().until(() -> gateway.call(runner, "{\"input\": \"x\"}").body().contains("QUOTA_EXCEEDED"));

        HttpResponse<String> read = call("GET", caller, "s").join();
        HttpResponse<String> erased = call("DELETE", caller, "s").join();

        assertThat(read.body()).isEqualTo("{\"sessionId\":\"s\",\"messages\":[]}");
        assertThat(read.headers().allValues("X-RateLimit-Remaining")).containsExactly("1");
        assertThat(erased.statusCode()).isEqualTo(204);
        assertThat(call("GET", caller, "s").join().body()).contains("RATE_LIMIT_EXCEEDED", "\"limit\":\"requests\"");
        nothingIsHeld();
        assertThat(gateway.usage(caller)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "DELETE"})
    void silentRuntimeHoldsASlotUntilTheTimeout(String method) {
        Caller caller = withScope(gateway.agent(waiting::add));
        var slow = call(method, caller, "s");
        HttpServerResponse upstream = nextRequest();

        assertThat(call(method, caller, "s").join().body()).contains("\"limit\":\"concurrency\"");
        assertThat(slow.join().statusCode()).isEqualTo(504);
        await().until(upstream::closed);
        assertSlotIsFree(caller);
    }

    @Test
    void callerThatHangsUpEndsItsReading() throws IOException {
        Caller caller = withScope(gateway.agent(waiting::add));
        Socket socket = open("GET", caller, "s");
        HttpServerResponse upstream = nextRequest();

        socket.close();

        await().atMost(Duration.ofSeconds(2)).until(upstream::closed);
        assertSlotIsFree(caller);
    }

    @Test
    void erasingGoesOnAfterTheCallerHangsUp() throws IOException {
        Caller caller = withScope(gateway.agent(waiting::add));
        Socket socket = open("DELETE", caller, "s");
        HttpServerResponse listing = nextRequest();

        socket.close();
        listing.end(oneMessage(caller, "x"));

        nextRequest().setStatusCode(204).end();
        nextRequest().end("[]");
        nothingIsHeld();
        assertSlotIsFree(caller);
    }

    @Test
    void callerThatDoesNotReadItsAnswerIsCutOff() throws IOException {
        Caller caller = withScope(gateway.agent(waiting::add));
        try (Socket socket = open("GET", caller, "s")) {
            nextRequest().end(oneMessage(caller, "x".repeat(MAX_BODY - 1000)));

            nothingIsHeld();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 200")
                    .hasSizeLessThan(MAX_BODY - 1000);
        }
    }

    @ParameterizedTest
    @CsvSource({"a+b, a+b", "a%2Fb, a/b", "%2525, %25", "%2E, .", ".., ..", "é%C3%A9, éé", "a;b=c?d, a;b=c"})
    void idIsDecodedOnce(String path, String id) throws IOException {
        assertThat(answer("GET", withScope(gateway.agent(response -> response.end("[]"))), path))
                .endsWith("{\"sessionId\":\"" + id + "\",\"messages\":[]}");
    }

    @Test
    void badIdNeverReachesTheRuntime() throws IOException {
        Caller caller = withScope(gateway.agent(waiting::add));
        for (String id : List.of("a".repeat(257), "a%0Ab", "%00", "%FF", "%ED%A0%80", "%", "%zz", "%2", "a/")) {
            assertThat(answer("DELETE", caller, id))
                    .as(id)
                    .startsWith("HTTP/1.1 400")
                    .contains("VALIDATION_ERROR");
        }
        for (String id : List.of("", "a/b", "a/../b")) {
            assertThat(answer("DELETE", caller, id)).as(id).startsWith("HTTP/1.1 404");
        }
        assertThat(answer("PUT", caller, "s")).startsWith("HTTP/1.1 405").contains("DELETE, GET");
        assertThat(waiting).isEmpty();
    }

    @Test
    void bodyIsIgnoredAndTheConnectionStaysUsable() throws IOException {
        Caller caller = withScope(gateway.agent(response -> response.end("[]")));
        String head = " /agents/%s/sessions/s HTTP/1.1\r\nHost: g\r\nX-API-Key: %s\r\n"
                .formatted(caller.agent(), caller.key());
        try (Socket socket =
                gateway.raw("DELETE" + head + "Content-Length: 2\r\n\r\n{}GET" + head + "Connection: close\r\n\r\n")) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .containsSubsequence("204", "200", "messages");
        }
    }

    private static Caller withScope(Caller caller) {
        return gateway.newKey(caller.agent(), SESSIONS, null);
    }

    private HttpServerResponse nextRequest() {
        return await().pollInterval(Duration.ofMillis(10)).until(waiting::poll, Objects::nonNull);
    }

    private void assertSlotIsFree(Caller caller) {
        var next = call("GET", caller, "s");
        nextRequest().end("[]");
        assertThat(next.join().statusCode()).isEqualTo(200);
    }

    private static String oneMessage(Caller caller, String text) {
        String flow = gateway.postgres
                .asSuperuser()
                .withHandle(sql -> sql.select(
                                "SELECT flow_id::text FROM agent_instance WHERE tenant_id = ?", caller.agent())
                        .mapTo(String.class)
                        .one());
        return """
                [{"id": "1", "flow_id": "%s", "session_id": "%s:s", "sender": "User",
                  "timestamp": "2026-01-02 03:04:05.000000 UTC", "text": "%s"}]""".formatted(flow, flow, text);
    }

    private static CompletableFuture<HttpResponse<String>> call(String method, Caller caller, String id) {
        return gateway.send(gateway.request("/agents/" + caller.agent() + "/sessions/" + id)
                .header("X-API-Key", caller.key())
                .method(method, BodyPublishers.noBody()));
    }

    private static Socket open(String method, Caller caller, String id) throws IOException {
        return gateway.raw("%s /agents/%s/sessions/%s HTTP/1.1\r\nHost: g\r\nX-API-Key: %s\r\nConnection: close\r\n\r\n"
                .formatted(method, caller.agent(), id, caller.key()));
    }

    private static String answer(String method, Caller caller, String id) throws IOException {
        try (Socket socket = open(method, caller, id)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
