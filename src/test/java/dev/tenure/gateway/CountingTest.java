package dev.tenure.gateway;

import static dev.tenure.gateway.ScriptedProvider.DONE;
import static dev.tenure.gateway.ScriptedProvider.FINISH;
import static dev.tenure.gateway.ScriptedProvider.USAGE;
import static dev.tenure.gateway.ScriptedProvider.completion;
import static dev.tenure.gateway.ScriptedProvider.delta;
import static dev.tenure.gateway.ScriptedProvider.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.plan.TenantLimits;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CountingTest extends RouterScenario {
    private static final String TOKENS = "input_tokens, cached_tokens, output_tokens, estimated";

    @Test
    void usageIsAlwaysAskedForAndPassedOnOnlyIfTheCallerAsked() {
        ScriptedProvider provider = provider("only");

        Reply silent = chat(HELLO + ",\"stream\":true");
        assertThat(provider.lastBody().at("/stream_options/include_usage").asBoolean())
                .isTrue();
        Reply asked = chat(STREAM);

        assertThat(silent.text()).doesNotContain("usage").endsWith(DONE);
        JsonNode last = asked.events().get(2);
        assertThat(last.get("choices").toString()).isEqualTo("[]");
        assertThat(List.of(
                        last.get("id").asText(),
                        last.get("model").asText(),
                        last.at("/usage/total_tokens").asText()))
                .containsExactly("c1", "m", "110");
        assertThat(rows(2, TOKENS)).containsOnly("100 0 10 f");
    }

    @Test
    void streamThatArrivesByteByByteIsTheSame() {
        String stream = (delta("Grüße ") + delta("\\\"世界\\\"") + FINISH + event(USAGE) + DONE).replace("\n", "\r\n");
        provider("only").answers(response -> {
            for (byte next : stream.getBytes(UTF_8)) {
                response.write(Buffer.buffer(new byte[] {next}));
            }
            response.end();
        });

        assertThat(chat(STREAM).content()).isEqualTo("Grüße \"世界\"");
        assertThat(rows(1, TOKENS)).containsExactly("100 0 10 f");
    }

    @Test
    void cachedTokensHaveTheirOwnPriceAndSavingIsAgainstTheDefaultProvider() {
        provider("default", "price: {input: 10, output: 20}", "");
        provider("cheap", "price: {input: 0.59, output: 0.79, cachedInput: 0.3}", "")
                .answers(200, completion("cheap", """
                "usage": {"prompt_tokens": 100, "completion_tokens": 10, "prompt_tokens_details": {"cached_tokens": 40}}"""));

        Reply reply = chat(HELLO);

        assertThat(reply.json().at("/usage/prompt_tokens_details/cached_tokens").asInt())
                .isEqualTo(40);
        assertThat(reply.text()).doesNotContain("upstream", "private");
        assertThat(rows(1, TOKENS + ", trim_scale(cost), trim_scale(saved)"))
                .containsExactly("100 40 10 f 0.0000553 0.0011447");
        assertThat(spend(tenant)).isEqualByComparingTo("0.0000553");
        assertThat(query("SELECT tokens FROM usage_by_tenant WHERE tenant_id = ?", tenant))
                .containsExactly("110");
    }

    @Test
    void answerWithNoReportIsCountedByTheTokenizerAndMarked() {
        provider("only").answers(200, completion("The capital of France is Paris.", "\"usage\":null"));

        JsonNode usage = chat(HELLO).json().get("usage");

        assertThat(usage.get("estimated").asBoolean()).isTrue();
        assertThat(rows(1, TOKENS)).containsExactly(usage.get("prompt_tokens") + " 0 7 t");
        assertThat(usage.get("prompt_tokens").asInt()).isBetween(5, 15);
    }

    @Test
    void callerThatLeavesCancelsTheProviderAndPaysForWhatWasStreamed() throws IOException {
        ScriptedProvider provider = provider("only").answers(response -> response.write(delta("one two three")));

        try (Socket caller = open(STREAM)) {
            assertThat(caller.getInputStream().read()).isPositive();
        }

        await().until(() -> provider.hangUps.get() == 1);
        assertThat(rows(1, "outcome, output_tokens, estimated, cost > 0")).containsExactly("cancelled 3 t t");
    }

    @Test
    void callerThatLeavesAfterTheFinishIsCountedExactly() throws IOException {
        var held = new CompletableFuture<HttpServerResponse>();
        provider("only")
                .answers(response -> response.write(delta("all") + FINISH).onSuccess(sent -> held.complete(response)));

        try (Socket caller = open(STREAM)) {
            var lines = new BufferedReader(new InputStreamReader(caller.getInputStream(), UTF_8));
            assertThat(lines.lines().anyMatch(line -> line.contains("stop"))).isTrue();
            caller.shutdownOutput();
            assertThat(lines.lines().count()).isLessThan(5);
        }
        held.join().end(event(USAGE) + DONE);

        assertThat(rows(1, TOKENS)).containsExactly("100 0 10 f");
    }

    @Test
    void outputThatCouldNotBeSeenIsEstimatedWithinItsCapAndNeverAsZero() throws IOException {
        ScriptedProvider provider = provider("only").answers(response -> {});

        Socket caller = open(HELLO + ",\"max_tokens\":3");
        await().until(() -> provider.calls.size() == 1);
        caller.close();

        assertThat(rows(1, "outcome, output_tokens BETWEEN 1 AND 3, estimated")).containsExactly("cancelled t t");
    }

    @Test
    void modelsOwnCapIsSentIfTheCallerHasNoneAndShrinksToFitTheWindow() {
        ScriptedProvider provider =
                provider("only", "price: {input: 1, output: 1}, maxOutputTokens: 500, contextWindow: 1000", "");

        chat(HELLO);
        assertThat(provider.lastBody().get("max_tokens").asInt()).isEqualTo(500);
        chat(HELLO.replace("Hello", "word ".repeat(600)));
        assertThat(provider.lastBody().get("max_tokens").asInt()).isBetween(200, 400);
    }

    @Test
    void tenantsPriceReplacesTheProvidersAndHoldsForItsDescendants() {
        provider("only");
        String name = query("SELECT model_provider_id FROM model_provider WHERE spec -> 'offeredTo' ->> 0 = ?", tenant)
                .get(0);
        String reseller = tenant(
                "{routing: {aliases: {fast: m}, prices: [{modelProvider: %s, model: m, price: {input: 3, output: 0}}]}}"
                        .formatted(name),
                UNLIMITED,
                tenant);
        use(tenant("{}", UNLIMITED, reseller, tenant));

        assertThat(chat(HELLO.replace("\"m\"", "\"fast\"")).json().get("model").asText())
                .isEqualTo("fast");

        assertThat(rows(1, "model, trim_scale(cost), trim_scale(provider_cost)"))
                .containsExactly("m 0.0003 0.00012");
        assertThat(spend(reseller)).isEqualByComparingTo("0.0003");
    }

    @Test
    void limitsOnTokensHoldForModelCalls() {
        provider("only");
        String parent = tenant;
        use(tenant("{}", new TenantLimits(null, 200L, null, null), parent));
        assertThat(List.of(chat(HELLO).status(), chat(HELLO).status())).containsOnly(200);
        assertThat(chat(HELLO).error()).isEqualTo("429 insufficient_quota");

        use(tenant("{}", new TenantLimits(null, null, null, 100L), parent));
        assertThat(chat(HELLO).status()).isEqualTo(200);
        assertThat(chat(HELLO).error()).isEqualTo("429 rate_limit_exceeded");
    }
}
