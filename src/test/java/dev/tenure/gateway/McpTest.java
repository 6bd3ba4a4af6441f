package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.service.TokenSigner;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class McpTest extends ProtocolScenario {
    private static final String NEW = "2026-07-28";
    private static final String META =
            "\"_meta\":{\"io.modelcontextprotocol/protocolVersion\":\"%s\",\"io.modelcontextprotocol/clientCapabilities\":{}}";
    private static final String CALL = "\"name\":\"help\",\"arguments\":{\"input\":\"Hello\"}";

    @ParameterizedTest
    @CsvSource({"2025-06-18, 2025-06-18", "2025-11-25, 2025-11-25", "2024-11-05, 2025-11-25"})
    void initializeEchoesAKnownVersionOrOffersOurs(String wanted, String agreed) {
        Reply reply = rpc(request("initialize", "\"protocolVersion\":\"" + wanted + "\""));

        assertThat(reply.json().at("/result/protocolVersion").asText()).isEqualTo(agreed);
        assertThat(reply.headers().firstValue("Mcp-Session-Id")).isEmpty();
        assertThat(rpc("{\"jsonrpc\":\"2.0\",\"method\":\"notifications/initialized\"}")
                        .status())
                .isEqualTo(202);
        assertThat(rpc(request("ping", ""), "MCP-Protocol-Version", agreed).text())
                .isEqualTo("{\"jsonrpc\":\"2.0\",\"id\":\"a\",\"result\":{}}");
    }

    @Test
    void toolsAreTheCallersAgentsInAStableOrderAndOnlyTheNewEraAddsFields() {
        agent(tenant, "billing", "");

        JsonNode old = rpc(request("tools/list", "")).json().get("result");
        JsonNode current = stateless("tools/list", "").json().get("result");

        assertThat(old.fieldNames()).toIterable().containsExactly("tools");
        assertThat(old.get("tools"))
                .isEqualTo(current.get("tools"))
                .extracting(tool -> tool.get("name").asText())
                .containsExactly("billing", "help");
        assertThat(old.at("/tools/1/description").asText()).isEqualTo("Answers questions about orders.");
        assertThat(current.get("resultType").asText() + " "
                        + current.get("cacheScope").asText())
                .isEqualTo("complete private");
        assertThat(stateless("server/discover", "")
                        .json()
                        .at("/result/supportedVersions/0")
                        .asText())
                .isEqualTo(NEW);
    }

    @Test
    void resultHasTheTextAndTheRunsBody() {
        JsonNode result = stateless("tools/call", CALL + ",", "Mcp-Name", "=?base64?aGVscA==?=")
                .json()
                .get("result");

        assertThat(result.at("/content/0/text").asText()).isEqualTo("Hi there");
        assertThat(result.at("/structuredContent/usage/totalTokens").asInt()).isEqualTo(110);
        assertThat(lastRun("session_id"))
                .endsWith(":" + result.at("/structuredContent/sessionId").asText());
    }

    @Test
    void progressTokenBringsTheStreamedTextBeforeTheResult() {
        List<JsonNode> events = rpc(request("tools/call", CALL + ",\"_meta\":{\"progressToken\":7}"))
                .events();

        List<JsonNode> progress = events.subList(0, events.size() - 1);
        assertThat(progress.stream()
                        .map(event -> event.at("/params/message").asText())
                        .collect(Collectors.joining()))
                .isEqualTo("Hi there");
        assertThat(progress).allMatch(event -> event.at("/params/progressToken").isInt());
        assertThat(events.get(events.size() - 1).at("/result/isError").asBoolean(true))
                .isFalse();
    }

    @Test
    void failedRunAndBadArgumentsAreResultsThatTheModelCanRead() {
        script = HttpServerResponse::end;

        assertThat(Stream.of(CALL, "\"name\":\"help\"", CALL.replace("\"Hello\"", "[7]"), CALL.replace("input", "text"))
                        .map(params -> rpc(request("tools/call", params)).json().get("result"))
                        .filter(result -> result.get("isError").asBoolean())
                        .map(result -> result.at("/content/0/text").asText()))
                .containsExactly(
                        "RUNTIME_ERROR: The agent failed to answer",
                        "VALIDATION_ERROR: input: it is required",
                        "VALIDATION_ERROR: input: it must be a string",
                        "VALIDATION_ERROR: text: unknown argument; the arguments are input and sessionId");
    }

    /** The runtime is busy all the while, and sends nothing that the client would get. */
    @Test
    void clientOfALongRunGetsKeepAliveComments() throws IOException {
        var runtime = new CompletableFuture<HttpServerResponse>();
        script = runtime::complete;
        String body = request("tools/call", CALL);
        String head =
                "POST /mcp HTTP/1.1\r\nHost: g\r\nAccept: text/event-stream\r\nConnection: close\r\nX-API-Key: %s\r\nContent-Length: %d\r\n\r\n";

        try (Socket client = gateway.raw(head.formatted(key, body.length()) + body)) {
            await().atMost(Duration.ofSeconds(40)).until(() -> {
                runtime.join().write("{\"event\": \"log\", \"data\": {}}\n\n");
                return client.getInputStream().available() > 0;
            });
            runtime.join().end(end("Done"));

            assertThat(new String(client.getInputStream().readAllBytes(), UTF_8))
                    .containsSubsequence("text/event-stream", ":\n\n", "event: message", "Done");
        }
    }

    @Test
    void closedConnectionCancelsTheRun() throws IOException {
        var hungUp = new CompletableFuture<Void>();
        script = response -> response.closeHandler(hungUp::complete).write(TestGateway.token("Hi"));
        String body = request("tools/call", CALL);

        Socket client = gateway.raw("POST /mcp HTTP/1.1\r\nHost: g\r\nX-API-Key: %s\r\nContent-Length: %d\r\n\r\n%s"
                .formatted(key, body.length(), body));
        await().until(() -> runs.size() == 1);
        client.close();

        await().until(hungUp::isDone);
        await().untilAsserted(() -> assertThat(query("SELECT outcome FROM usage_record WHERE tenant_id = ?", tenant))
                .containsExactly("cancelled"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                     | 400 -32700
            {"jsonrpc": "2.0", "id": 1, "method"                   | 400 -32700
            [{"jsonrpc": "2.0", "id": 1, "method": "ping"}]        | 400 -32600
            {"id": 1, "method": "ping"}                            | 400 -32600
            {"jsonrpc": "2.0", "id": 1}                            | 400 -32600
            {"jsonrpc": "2.0", "id": null, "method": "ping"}       | 400 -32600
            {"jsonrpc": "2.0", "id": {}, "method": "ping"}         | 400 -32600
            {"jsonrpc": "2.0", "id": 1, "method": "prompts/list"}  | 200 -32601
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call"}    | 200 -32602
            """)
    void badMessageGetsItsJsonRpcError(String body, String error) {
        assertThat(rpc(body).error()).isEqualTo(error);
    }

    @Test
    void eachEraRefusesWhatItsSpecificationSays() {
        String list = request("tools/list", META.formatted(NEW));

        assertThat(rpc(request("ping", ""), "MCP-Protocol-Version", "1999-01-01")
                        .error())
                .isEqualTo("400 -32022");
        assertThat(rpc(request("tools/list", ""), "MCP-Protocol-Version", NEW, "Mcp-Method", "tools/list")
                        .error())
                .isEqualTo("400 -32602");
        assertThat(rpc(list, "MCP-Protocol-Version", NEW).error()).isEqualTo("400 -32020");
        assertThat(rpc(list, "MCP-Protocol-Version", "2025-11-25", "Mcp-Method", "tools/list")
                        .error())
                .isEqualTo("400 -32020");
        assertThat(stateless("tools/call", CALL + ",", "Mcp-Name", "other").error())
                .isEqualTo("400 -32020");
        assertThat(rpc(
                                list.replace(NEW, "2099-01-01"),
                                "MCP-Protocol-Version",
                                "2099-01-01",
                                "Mcp-Method",
                                "tools/list")
                        .text())
                .contains("-32022", "\"supported\":[\"" + NEW, "\"id\":\"a\"");
        assertThat(stateless("ping", "").error()).isEqualTo("404 -32601");
        assertThat(List.of(
                        get(gateway, "/mcp").status(),
                        send(gateway.request("/mcp").DELETE(), key).join().status()))
                .containsOnly(405);
    }

    @Test
    void clientWithoutATokenIsToldWhereToSignIn() {
        key = "";
        String challenge = rpc(request("ping", ""))
                .headers()
                .firstValue("WWW-Authenticate")
                .orElseThrow();

        URI address = URI.create(challenge.replaceFirst("Bearer resource_metadata=\"(.*)\"", "$1"));
        JsonNode metadata = send(HttpRequest.newBuilder(address), "").join().json();

        assertThat(metadata.get("resource").asText())
                .isEqualTo(address.resolve("/mcp").toString());
        assertThat(metadata.at("/authorization_servers/0").asText()).isEqualTo(TokenSigner.ISSUER);
    }

    private static String request(String method, String params) {
        return "{\"jsonrpc\":\"2.0\",\"id\":\"a\",\"method\":\"%s\",\"params\":{%s}}".formatted(method, params);
    }

    private Reply stateless(String method, String params, String... headers) {
        return rpc(
                request(method, params + META.formatted(NEW)),
                Stream.concat(Stream.of("MCP-Protocol-Version", NEW, "Mcp-Method", method), Stream.of(headers))
                        .toArray(String[]::new));
    }

    private Reply rpc(String body, String... headers) {
        HttpRequest.Builder request = gateway.request("/mcp")
                .header("Accept", "application/json, text/event-stream")
                .POST(BodyPublishers.ofString(body));
        return send(headers.length == 0 ? request : request.headers(headers), key)
                .join();
    }
}
