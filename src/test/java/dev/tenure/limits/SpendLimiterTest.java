package dev.tenure.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.local.service.Redis;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two replicas that share one Redis. */
class SpendLimiterTest {
    private static final RedisTimeouts QUICK =
            new RedisTimeouts(Duration.ofSeconds(2), Duration.ofMillis(100), Duration.ofSeconds(1));

    private final Vertx vertx = Vertx.vertx();
    private final Redis redis = new Redis();
    private final RedisLimiter firstReplica = new RedisLimiter(vertx, redis.url(), new LocalLimiter(), QUICK);
    private final RedisLimiter secondReplica = new RedisLimiter(vertx, redis.url(), new LocalLimiter(), QUICK);
    private final SpendLimiter first =
            firstReplica.shareSpend(new LocalSpendLimiter(Duration.ofMinutes(1), Clock.systemUTC()));
    private final SpendLimiter second =
            secondReplica.shareSpend(new LocalSpendLimiter(Duration.ofMinutes(1), Clock.systemUTC()));

    @BeforeEach
    void awaitRedis() {
        await().until(() -> firstReplica.isSharing() && secondReplica.isSharing());
    }

    @AfterEach
    void stop() {
        LimiterContract.result(vertx.close());
        redis.close();
    }

    @Test
    void writtenTotalReachesAReplicaWhoseCacheIsOlder() {
        assertThat(reserve(first, 100)).isEmpty();
        assertThat(reserve(second, 0)).contains(new SpendLimiter.Refusal("b", false));

        first.adjust(List.of(new BudgetChange("b", -100, 100)));

        await().until(() -> reserve(second, 0).equals(Optional.of(new SpendLimiter.Refusal("b", true))));
    }

    @Test
    void deadReplicasReservationsExpire() {
        assertThat(reserve(first, 100)).isEmpty();

        firstReplica.close();

        await().until(() -> reserve(second, 0).isEmpty());
    }

    @Test
    void reservationsHoldLocallyWhileRedisIsAwayAndAreSharedWhenItIsBack() {
        assertThat(reserve(first, 60)).isEmpty();
        redis.stop();
        assertThat(reserve(first, 60)).isEmpty();
        assertThat(reserve(first, 0)).isPresent();

        redis.start();

        await().until(() -> reserve(second, 0).isPresent());
    }

    private static Optional<SpendLimiter.Refusal> reserve(SpendLimiter limiter, long amount) {
        return LimiterContract.result(limiter.reserve(List.of(new Budget("b", 100, 0, amount))));
    }
}
