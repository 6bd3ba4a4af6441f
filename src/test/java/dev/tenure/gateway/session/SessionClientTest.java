package dev.tenure.gateway.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.gateway.session.StoredMessage.Field;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.local.process.Unchecked;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionClientTest {
    private static final int MAX_BYTES = 100_000;
    private static final String FAILED = "502 The agent's runtime failed to read or erase the session";
    private static final String TOO_LARGE = "502 The session is over 100000 bytes; it can be erased, but not read";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Vertx vertx = Vertx.vertx();
    private final Context eventLoop = vertx.getOrCreateContext();
    private final HttpClient http = vertx.createHttpClient();
    private final MockRuntime runtime = new MockRuntime(vertx);
    private final MemoryPool memory = new MemoryPool(16 * MAX_BYTES);
    private final Held held = memory.hold(MAX_BYTES, "tree");
    private final SessionClient client = new SessionClient(http, runtime.address(), held, MAX_BYTES);

    @AfterEach
    void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void onlyTheConversationIsRead() {
        runtime.store("User", "Grüße, \"世界\" 🎉\n\\");
        runtime.store("Machine", "Traceback").put("category", "error");
        runtime.store("Some Node", "a note");
        runtime.store("Machine", "").putNull("category");

        assertThat(read())
                .hasToString("{\"sessionId\":\"a \\\"b\",\"messages\":["
                        + "{\"role\":\"user\",\"text\":\"Grüße, \\\"世界\\\" 🎉\\n\\\\\",\"time\":\"2026-01-02T03:04:05.250Z\"},"
                        + "{\"role\":\"assistant\",\"text\":\"\",\"time\":\"2026-01-02T03:04:08.250Z\"}]}");
    }

    @Test
    void subAgentsWordsAreLeftOutOfAnAnswer() throws IOException {
        JsonNode steps = JSON.readTree("""
                [{"title": "Agent Steps", "contents": [
                  {"type": "tool_use", "header": {"title": "Executed"}, "output": {"content": "inner", "text": "r"}},
                  {"type": "text", "duration": 14, "header": {}, "text": "inner"},
                  {"type": "text", "duration": 458, "header": {}, "text": "\\"outer\\""},
                  {"type": "text", "header": {"title": "Output", "icon": "Square"}, "text": "inner\\"outer\\""}]}]""");
        runtime.store("User", "question").putNull("content_blocks");
        runtime.store("Machine", "inner\"outer\"").set("content_blocks", steps);
        runtime.store("Machine", "reworded by a later node").set("content_blocks", steps);
        runtime.store("Machine", "no steps");

        assertThat(read(true).findValuesAsText("text"))
                .containsExactly("question", "\"outer\"", "reworded by a later node", "no steps");
        assertThat(read(false).findValuesAsText("text")).contains("inner\"outer\"");
    }

    @Test
    void listIsParsedWhereverItsChunksEnd() {
        runtime.store("User", "é\"\\},{");
        runtime.store("Machine", "two");
        byte[] list = Unchecked.get(() -> JSON.readTree(runtime.page(0, 2)))
                .toPrettyString()
                .getBytes(UTF_8);
        for (int size = 1; size <= list.length; size++) {
            List<String> found = new ArrayList<>();
            var parser =
                    new MessageListParser(Set.of(Field.SENDER, Field.TEXT), held, SessionErrors::failed, message -> {
                        StoredMessage.Text text = message.text();
                        found.add(message.role()
                                + new String(text.source().bytes(), text.start(), text.length(), UTF_8).strip());
                    });
            for (int at = 0; at < list.length; at += size) {
                parser.feed(Arrays.copyOfRange(list, at, Math.min(list.length, at + size)));
            }
            parser.end();
            assertThat(found).containsExactly("assistant\"two\"", "user\"é\\\"\\\\},{\"");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 199, 200, 201, 650})
    void sessionOfAnyLengthIsReadInOrderAndErasedWhole(int length) {
        List<String> texts = storeNumbered(length);

        assertThat(read().findValuesAsText("text")).isEqualTo(texts);
        erase();
        assertThat(runtime.messages).isEmpty();
    }

    @Test
    void messagesThatArriveBetweenPagesRepeatNothing() {
        List<String> texts = storeNumbered(450);
        runtime.answer = request -> {
            runtime.serve(request);
            runtime.store("User", "late");
        };

        assertThat(read().findValuesAsText("text")).isEqualTo(texts);
    }

    @Test
    void otherFlowsAndSessionsAreNeitherReadNorErased() {
        runtime.store("User", "other flow").put("flow_id", UUID.randomUUID().toString());
        runtime.store("User", "no flow").putNull("flow_id");
        runtime.store("User", "mine");
        runtime.store("User", "other session").put("session_id", "S");

        assertThat(read().findValuesAsText("text")).containsExactly("mine");
        erase();
        assertThat(runtime.messages)
                .extracting(message -> message.get("text").asText())
                .containsExactly("other flow", "no flow", "other session");
    }

    @Test
    void sessionBehindAPageOfOtherMessagesIsNotCalledEmpty() {
        runtime.store("User", "mine");
        IntStream.range(0, 200).forEach(each -> runtime.store("User", "other").put("session_id", "t"));

        assertFails(this::read, FAILED);
        assertFails(this::erase, FAILED);
    }

    @ParameterizedTest
    @CsvSource({"1, 5000000", "30, 5000"})
    void sessionThatIsTooLargeToReadCanBeErased(int count, int length) {
        IntStream.range(0, count).forEach(each -> runtime.store("User", "x".repeat(length)));

        assertFails(this::read, TOO_LARGE);
        erase();
        assertThat(runtime.messages).isEmpty();
    }

    @Test
    void hugeToolDataUsesNoMemory() {
        runtime.store("Machine", "short").putObject("properties").put("output", "x".repeat(50 * MAX_BYTES));

        assertThat(read().findValuesAsText("text")).containsExactly("short");
        assertThat(memory.used()).isLessThan(MAX_BYTES);
    }

    @Test
    void readingCountsAgainstTheTreesShareOfMemory() {
        IntStream.range(0, 3).forEach(each -> memory.hold(MAX_BYTES, "tree").append(new byte[MAX_BYTES], 0, MAX_BYTES));
        runtime.store("User", "x".repeat(MAX_BYTES - 1000));

        assertFails(this::read, "503 This tenant's open requests hold its whole share of memory; try again shortly");
    }

    @Test
    void endlessTextIsCutOff() {
        runtime.answer = request -> endless(request.response(), "[{\"text\":\"", "x");

        assertFails(this::read, TOO_LARGE);
        await().until(() -> runtime.closedConnections.get() == 1);
    }

    @Test
    void endlessListIsCutOff() {
        runtime.answer = request -> endless(request.response(), "[", "{},");

        assertFails(this::read, FAILED);
        assertFails(this::erase, FAILED);
        await().until(() -> runtime.closedConnections.get() == 2);
    }

    @Test
    void runtimeThatRepeatsOnePageIsGivenUp() {
        storeNumbered(200);
        runtime.answer = request -> request.response().end(runtime.page(0, 200));

        assertFails(this::read, FAILED);
    }

    @Test
    void erasingFailsIfTheMessagesStay() {
        runtime.store("User", "kept");
        runtime.answer = request -> {
            if (request.method().equals(HttpMethod.DELETE)) {
                request.response().setStatusCode(204).end();
            } else {
                runtime.serve(request);
            }
        };

        assertFails(this::erase, FAILED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<html>",
                "{}",
                "[",
                "[1]",
                "[[]]",
                "[][]",
                "[{]",
                "[{\"id\":1}]",
                "[{\"id\":\"a\" \"b\"}]",
                "[{\"id\":\"a\",\"id\":\"b\"}]",
                "[{\"id\":}]",
                "[{\"id\":\"a"
            })
    void malformedListIsARuntimeError(String list) {
        runtime.answer = request -> request.response().end(list);

        assertFails(this::read, FAILED);
        assertFails(this::erase, FAILED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "hello" | "\\q"
            "hello" | {"a":1}
            "hello" | null
            "text"  | "words"
            "sender" | "author"
            UTC     | noon
            """)
    void malformedMessageNeverReachesTheCaller(String good, String bad) {
        runtime.store("User", "hello");
        runtime.answer = request -> request.response().end(runtime.page(0, 1).replace(good, bad));

        assertFails(this::read, FAILED);
    }

    @ParameterizedTest
    @CsvSource({"403, 503", "409, 503", "503, 503", "302, 502", "422, 502", "500, 502"})
    void runtimesErrorIsNotPassedOn(int status, int expected) {
        runtime.answer = request -> request.response().setStatusCode(status).end("{\"detail\":\"SELECT secret\"}");

        String error = expected == 502 ? FAILED : "503 The agent's runtime is not ready; try again shortly";
        assertFails(this::read, error);
        assertFails(this::erase, error);
    }

    @Test
    void brokenConnectionIsARuntimeError() {
        runtime.answer = request -> request.response()
                .setChunked(true)
                .write("[]")
                .onComplete(sent -> request.connection().close());

        assertFails(this::read, FAILED);
    }

    @Test
    void abortEndsTheRequestAndRefusesLaterOnes() {
        runtime.answer = request -> eventLoop.runOnContext(now -> client.abort(SessionErrors.timedOut()));

        assertFails(this::read, "504 " + SessionErrors.timedOut().getMessage());
        await().until(() -> runtime.closedConnections.get() == 1);
        runtime.answer = runtime::serve;
        assertFails(this::erase, "504 " + SessionErrors.timedOut().getMessage());
    }

    private List<String> storeNumbered(int count) {
        List<String> texts = IntStream.range(0, count).mapToObj(String::valueOf).toList();
        texts.forEach(text -> runtime.store("User", text));
        return texts;
    }

    private JsonNode read() {
        return read(false);
    }

    private JsonNode read(boolean hasSubAgents) {
        Buffer body =
                onEventLoop(() -> new SessionReader(client, held.another(), MAX_BYTES, hasSubAgents).read("a \"b"));
        return Unchecked.get(() -> JSON.readTree(body.getBytes()));
    }

    private void erase() {
        onEventLoop(() -> SessionEraser.erase(client));
    }

    private <T> T onEventLoop(Supplier<Future<T>> work) {
        var result = new CompletableFuture<T>();
        eventLoop.runOnContext(now -> work.get().onComplete(result::complete, result::completeExceptionally));
        return result.orTimeout(30, TimeUnit.SECONDS).join();
    }

    private static void endless(HttpServerResponse response, String start, String repeated) {
        response.setChunked(true).write(start).onSuccess(sent -> endless(response, repeated.repeat(4096)));
    }

    private static void endless(HttpServerResponse response, String chunk) {
        response.write(chunk).onSuccess(sent -> Vertx.currentContext().runOnContext(next -> endless(response, chunk)));
    }

    private static void assertFails(Runnable call, String expected) {
        assertThatThrownBy(call::run)
                .cause()
                .isInstanceOfSatisfying(
                        ApiException.class,
                        error -> assertThat(error.status() + " " + error.getMessage())
                                .isEqualTo(expected));
    }
}
