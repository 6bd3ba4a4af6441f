package dev.tenure.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.routing.ProviderHealth;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProviderStateTest {
    private static final long START = 1_000_000_000;

    private final ProviderState state = new ProviderState();

    @Test
    void ofTwoDeadlinesTheLaterHolds() {
        state.failed("a", START + 90_000, false, START);
        state.failed("a", START + 2_000, false, START + 1);

        assertThat(state.retryAt("a", START)).isEqualTo(START + 90_000);
        assertThat(state.retryAt("b", START)).isZero();
    }

    @Test
    void everyoneWaitsOnlyAsLongAsBothTreesWereToldTo() {
        state.failed("a", START + 3_600_000, false, START);
        state.failed("b", START + 20_000, false, START);

        assertThat(state.retryAt("c", START)).isEqualTo(START + 20_000);
    }

    @Test
    void oneTreesFailureCountsForAllIfTheHealthCheckFailedToo() {
        state.failed("a", 0, true, START);

        assertThat(state.health("b", false, START).coolingDown()).isTrue();
    }

    @Test
    void callsThatFailTogetherCountOnceAndTheScoreRecovers() {
        assertThat(IntStream.range(0, 100).filter(i -> state.failed("a", 0, false, START + i)))
                .containsExactly(0);

        assertThat(state.health("a", false, START)).isEqualTo(new ProviderHealth(0.75, 0, true));
        assertThat(state.health("a", false, START + 30_000)).isEqualTo(new ProviderHealth(0.875, 0, false));
    }

    @Test
    void cooldownDoublesWhileTheProviderKeepsFailing() {
        state.failed("a", 0, false, START);
        state.failed("a", 0, false, START + 5_000);

        assertThat(state.health("a", false, START + 14_999).coolingDown()).isTrue();
        assertThat(state.health("a", false, START + 15_000).coolingDown()).isFalse();
    }

    @Test
    void latencyIsKeptForEachTreeAndForgottenWhenOld() {
        state.succeeded("a", true, 900, START);

        assertThat(state.health("a", true, START).latencyMs()).isEqualTo(900);
        assertThat(state.health("b", true, START).latencyMs()).isZero();
        assertThat(state.health("a", true, START + 301_000).latencyMs()).isZero();
        assertThat(state.evictIdle(START + 700_000)).isTrue();
    }
}
