package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.key.KeyRequest;
import java.io.IOException;
import java.net.Socket;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What callers may send to the router, and what the platform's providers get of it. */
class ModelRequestsTest extends RouterScenario {
    private static final String CAPABLE = "price: {input: 1, output: 1}, features: [tools, vision]";
    private static final String PART = "\"model\":\"m\",\"messages\":[{\"role\":\"user\",\"content\":[%s]}]";
    private static final String IMAGE = PART.formatted("{\"type\":\"image_url\",\"image_url\":{\"url\":\"%s\"}}");

    @Test
    void onlyAKeyWithTheScopeInferenceOfAnActiveTenantIsLetIn() {
        provider("only");
        String valid = key;

        key = "sk-unknown";
        assertThat(chat(HELLO).error()).isEqualTo("401 invalid_api_key");
        key = key(tenant, KeyRequest.INVOKE);
        assertThat(chat(HELLO).error()).isEqualTo("403 forbidden");
        key = valid;
        query("UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = ? RETURNING 1", tenant);
        await().untilAsserted(() -> assertThat(chat(HELLO).error()).isEqualTo("402 tenant_suspended"));
    }

    @Test
    void tenantSeesAndReachesOnlyWhatIsOfferedToIt() {
        provider("only");
        assertThat(get(gateway, "/v1/models").json().findValuesAsText("id"))
                .hasSize(2)
                .contains("m");

        use(tenant("{}", UNLIMITED));

        assertThat(get(gateway, "/v1/models").json().get("data")).isEmpty();
        assertThat(chat(HELLO).error()).isEqualTo("404 model_not_found");
        assertThat(get(gateway, "/v1/responses").error()).isEqualTo("404 not_found");
    }

    @Test
    void tenantsKeyWithNoRateOfItsOwnHasThePlans() {
        provider("only");

        assertThat(chat(HELLO).headers().firstValue("X-RateLimit-Limit")).contains("10000");
    }

    @Test
    void fieldsThatDoNotChangeTheAnswerAreLeftOut() {
        ScriptedProvider provider = provider("only");

        chat("""
                "user": "u", "store": true, "service_tier": "priority", "audio": null, "tools": [], "model" : "m" ,
                "messages": [{"role": "assistant", "content": "Grüße", "annotations": [], "audio": null}], "seed": 1\s""");

        assertThat(provider.lastBody()).isEqualTo(parse("""
                {"model": "upstream", "max_tokens": 4096, "seed": 1, "messages": [{"role": "assistant", "content": "Grüße"}]}"""));
    }

    static Stream<String> costlyOrStored() {
        return Stream.of(
                HELLO + ",\"web_search_options\":{}",
                HELLO + ",\"Model\":\"dearer\"",
                HELLO + ",\"tools\":[{\"type\":\"web_search\"}]",
                HELLO.replace("\"role\"", "\"audio\":{\"id\":\"stored\"},\"role\""),
                PART.formatted("{\"type\":\"file\",\"file\":{\"file_id\":\"another-tenants\"}}"),
                IMAGE.formatted("https://images.example/cat.png"));
    }

    @ParameterizedTest
    @MethodSource("costlyOrStored")
    void fieldThatCouldCostExtraOrReachStoredFilesIsRefusedUnlessAProviderOptsIn(String fields) {
        ScriptedProvider strict = provider("strict", CAPABLE, "");
        assertThat(chat(fields).error()).isEqualTo("400 unsupported_parameter");

        provider(
                "open",
                CAPABLE,
                "remoteImages: true, extraFields: [web_search_options, Model, web_search, audio, file]");

        assertThat(chat(fields).content()).isEqualTo("open");
        assertThat(strict.calls).isEmpty();
    }

    @Test
    void onlyProvidersWithTheFeaturesAndTheWindowCount() {
        provider("small", "price: {input: 0, output: 0}, contextWindow: 100", "");
        String longText = HELLO.replace("Hello", "word ".repeat(200));
        assertThat(chat(longText).error()).isEqualTo("400 context_length_exceeded");
        provider("capable", CAPABLE, "");

        assertThat(chat(HELLO).content()).isEqualTo("small");
        assertThat(Stream.of(
                        longText,
                        IMAGE.formatted("data:image/png;base64,AA=="),
                        HELLO + ",\"tools\":[{\"type\":\"function\",\"function\":{}}]"))
                .allMatch(fields -> chat(fields).content().equals("capable"));
        assertThat(post(gateway, "/v1/embeddings", "{\"model\":\"m\",\"input\":\"a\"}")
                        .join()
                        .text())
                .contains("it is a chat model");
    }

    static Stream<Arguments> badBodies() {
        return Stream.of(
                Arguments.of("", "must be a JSON object"),
                Arguments.of("{\"model\":\"m\"}", "messages: it is required"),
                Arguments.of("{\"messages\":[{\"role\":\"user\"}]}", "model: it is required"),
                Arguments.of("{\"model\":\"m\",\"messages\":[{}]}", "messages[0].role"),
                Arguments.of(
                        "{\"model\":\"m\",\"messages\":[{\"role\":\"user\",\"content\":7}]}", "messages[0].content"),
                Arguments.of("{" + HELLO + ",\"model\":\"other\"}", "a field twice"),
                Arguments.of("{" + HELLO + ",\"max_tokens\":-1}", "max_tokens: it must be a whole number"),
                Arguments.of("{" + HELLO + ",\"n\":1e9}", "n: it must be a whole number"),
                Arguments.of("{" + HELLO + ",\"stream\":\"yes\"}", "stream: it must be true or false"),
                Arguments.of("{" + HELLO + "} {}", "more text"),
                Arguments.of("{" + HELLO + ",\"stop\":" + "[".repeat(100_000), "levels deep"),
                Arguments.of("{" + HELLO + ",\"stop\":[" + "0,".repeat(510_000) + "0]}", "elements"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("badBodies")
    void badBodyGetsAnErrorThatNamesTheCause(String body, String cause) {
        Reply reply = post(gateway, "/v1/chat/completions", body).join();

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().at("/error/message").asText()).contains(cause);
        assertThat(reply.json().at("/error/type").asText()).isEqualTo("invalid_request_error");
    }

    @ParameterizedTest
    @CsvSource({"Content-Length: 99999999, 413", "Transfer-Encoding: chunked, 408"})
    void oversizedOrEndlessBodyIsRefusedInOpenAisShape(String header, int status) throws IOException {
        try (Socket caller = gateway.raw("POST /v1/chat/completions HTTP/1.1\r\nHost: g\r\nX-API-Key: %s\r\n%s\r\n\r\n"
                .formatted(key, header))) {
            assertThat(new String(caller.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("{\"error\":{\"message\"");
        }
    }

    @Test
    void largeBodiesPassInBothDirections() {
        String text = "x".repeat(600_000);
        ScriptedProvider provider =
                provider("only").answers(200, ScriptedProvider.completion(text, ScriptedProvider.USAGE));

        assertThat(chat(HELLO.replace("Hello", text)).content()).isEqualTo(text);
        assertThat(provider.lastBody().at("/messages/0/content").asText()).isEqualTo(text);
    }
}
