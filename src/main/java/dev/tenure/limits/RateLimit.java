package dev.tenure.limits;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one key, user, group, agent or tenant may use in a minute. Use is counted by id, so a changed limit applies at once. */
public record RateLimit(String id, long requestsPerMinute, long tokensPerMinute) {

    public static final long UNLIMITED = Long.MAX_VALUE;

    static final long WINDOW_MILLIS = 60_000;

    /** This is more than any run uses, and small enough that a window's sum cannot overflow. */
    private static final long MAX_TOKENS_PER_RUN = 1_000_000_000_000L;

    /** Adds a limit with the id {@code prefix + name}, unless both rates are null. */
    public static void addIfSet(
            List<RateLimit> limits, String prefix, String name, @Nullable Long requests, @Nullable Long tokens) {
        if (requests != null || tokens != null) {
            limits.add(new RateLimit(
                    prefix + name, requireNonNullElse(requests, UNLIMITED), requireNonNullElse(tokens, UNLIMITED)));
        }
    }

    /** Clamps a count that a runtime reported. A negative count must not refund tokens. */
    static long chargeable(long tokens) {
        return Math.max(0, Math.min(tokens, MAX_TOKENS_PER_RUN));
    }
}
