package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.local.service.Redis;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpendLimitsTest extends RouterScenario {
    /** A call of 100 tokens in and 10 out costs 0.01. */
    private static final String PRICE = "price: {input: 0, output: 1000}";

    private static final String CAPPED = HELLO + ",\"max_tokens\":10";

    @Test
    void ancestorsLimitHoldsDownTheTreeAndFreeModelsStillAnswer() {
        String reseller = tenant("{}", spendLimit("0.02"));
        use(tenant("{}", UNLIMITED, reseller));
        provider("paid", PRICE, "");
        assertThat(List.of(chat(CAPPED).status(), chat(CAPPED).status())).containsOnly(200);
        assertThat(spend(reseller)).isEqualByComparingTo("0.02");

        Reply refused = chat(CAPPED);

        assertThat(refused.error()).isEqualTo("429 insufficient_quota");
        assertThat(refused.headers().firstValue("x-should-retry")).contains("false");
        assertThat(refused.text()).contains("ancestor's spend limit").doesNotContain(reseller);
        provider("free", "price: {input: 0, output: 0}", "");
        assertThat(chat(CAPPED).content()).isEqualTo("free");
    }

    @Test
    void keysLimitHoldsForThatKeyAlone() {
        provider("paid", PRICE, "");
        String unlimited = key;
        key = key(
                tenant,
                new KeyRequest(Set.of(KeyScope.INFERENCE), null, null, null, null, new BigDecimal("0.01"), null));

        assertThat(chat(CAPPED).status()).isEqualTo(200);
        assertThat(chat(CAPPED).text()).contains("insufficient_quota", "key's spend limit");
        key = unlimited;
        assertThat(chat(CAPPED).status()).isEqualTo(200);
    }

    @Test
    void providerWhoseLimitIsUsedUpPassesCallsOn() {
        provider("first", PRICE, "limits: {maxSpendPerMonth: 0.01}");
        provider("second", PRICE, "");

        assertThat(List.of(chat(CAPPED).content(), chat(CAPPED).content())).containsExactly("first", "second");
    }

    @Test
    void openCallReservesItsCapTimesItsChoicesAndSettlesAfter() {
        use(tenant("{}", spendLimit("0.05")));
        var held = new CompletableFuture<HttpServerResponse>();
        ScriptedProvider provider = provider("paid", PRICE, "").answers(held::complete);
        CompletableFuture<Reply> open = post(gateway, "/v1/chat/completions", "{" + CAPPED + ",\"n\":5}");
        held.join();
        provider.answers(200, ScriptedProvider.completion("paid", ScriptedProvider.USAGE));

        Reply meanwhile = chat(CAPPED);
        held.join().end(ScriptedProvider.completion("paid", ScriptedProvider.USAGE));

        assertThat(meanwhile.error()).isEqualTo("429 insufficient_quota");
        assertThat(meanwhile.headers().firstValue("x-should-retry")).isEmpty();
        assertThat(List.of(open.join().status(), chat(CAPPED).status())).containsOnly(200);
    }

    @Test
    void failedAttemptGivesItsReservationBack() {
        use(tenant("{}", spendLimit("0.01")));
        provider("failing", PRICE, "").answers(500, "");
        provider("working", PRICE, "");

        assertThat(chat(CAPPED).content()).isEqualTo("working");
    }

    @Test
    void hundredParallelCallsOnTwoGatewaysWithRedisPassTheLimitByAtMostOneCall() throws IOException {
        use(tenant("{}", spendLimit("0.255")));
        provider("paid", PRICE, "");
        try (var redis = new Redis();
                var first = new TestGateway(Map.of("TENURE_REDIS_URL", redis.url()));
                var second = new TestGateway(Map.of("TENURE_REDIS_URL", redis.url()))) {
            await().until(() -> first.gauge("redis.up") + second.gauge("redis.up") == 2);

            for (int wave = 0; wave < 2; wave++) {
                List<CompletableFuture<Reply>> calls = IntStream.range(0, 100)
                        .mapToObj(i -> post(i % 2 == 0 ? first : second, "/v1/chat/completions", "{" + CAPPED + "}"))
                        .toList();

                assertThat(calls.stream()
                                .map(CompletableFuture::join)
                                .filter(reply -> reply.status() != 200)
                                .map(Reply::error))
                        .containsOnly("429 insufficient_quota")
                        .hasSize(wave == 0 ? 74 : 100);
                await().until(() -> first.gauge("unmetered.runs") + second.gauge("unmetered.runs") == 0);
            }
        }

        assertThat(spend(tenant)).isEqualByComparingTo("0.26");
    }
}
