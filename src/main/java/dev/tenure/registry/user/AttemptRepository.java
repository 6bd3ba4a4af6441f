package dev.tenure.registry.user;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Counts attempts for all replicas together, with the generic cell rate algorithm. */
public final class AttemptRepository {
    /** Allows {@code burst} attempts at once, and one more after each {@code interval}. */
    public record Limit(String key, int burst, Duration interval) {}

    private static final Duration CLOCK_SLACK = Duration.ofMillis(500);

    private final Database database;

    public AttemptRepository(Database database) {
        this.database = database;
    }

    /**
     * Counts an attempt against all the limits, or else against none and returns how long to wait. Rows are locked in
     * the order of the list, so callers must agree on it.
     */
    public Optional<Duration> take(List<Limit> limits, Instant now) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            for (Limit limit : limits) {
                Instant forgottenAt = handle.createQuery("""
                        INSERT INTO attempt_count AS a (key, forgotten_at) VALUES (:key, :first)
                        ON CONFLICT (key) DO UPDATE
                        SET forgotten_at = greatest(a.forgotten_at + make_interval(secs => :seconds), :first)
                        RETURNING forgotten_at
                        """)
                        .bind("key", limit.key())
                        .bind("first", now.plus(limit.interval()))
                        .bind("seconds", limit.interval().toSeconds())
                        .map((row, context) -> Timestamps.of(row, "forgotten_at"))
                        .one();
                Duration wait = Duration.between(now, forgottenAt)
                        .minus(limit.interval().multipliedBy(limit.burst()));
                // Parallel attempts read their clocks in another order than they are counted.
                if (wait.compareTo(CLOCK_SLACK) > 0) {
                    handle.rollback();
                    return Optional.of(wait);
                }
            }
            return Optional.empty();
        });
    }

    /** Takes back an attempt that turned out to be no failure. */
    public void giveBack(List<Limit> limits) {
        database.execute(
                TransactionScope.accounts(),
                handle -> limits.forEach(limit -> handle.execute(
                        "UPDATE attempt_count SET forgotten_at = forgotten_at - make_interval(secs => ?) WHERE key = ?",
                        limit.interval().toSeconds(),
                        limit.key())));
    }
}
