package dev.tenure.limits;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All limits that apply to one call. Ids are unique within each list.
 *
 * @param countsRequest false for a part of a call that was already counted
 */
public record LimitRequest(
        List<RateLimit> rateLimits, List<ConcurrencyLimit> concurrencyLimits, boolean countsRequest) {
    public LimitRequest {
        rateLimits = List.copyOf(rateLimits);
        concurrencyLimits = List.copyOf(concurrencyLimits);
    }

    public LimitRequest(List<RateLimit> rateLimits, List<ConcurrencyLimit> concurrencyLimits) {
        this(rateLimits, concurrencyLimits, true);
    }

    /** Checks and charges the token limits, and takes neither a request nor a slot. */
    public static LimitRequest tokensOnly(List<RateLimit> rateLimits) {
        return new LimitRequest(
                rateLimits.stream()
                        .map(limit -> new RateLimit(limit.id(), RateLimit.UNLIMITED, limit.tokensPerMinute()))
                        .toList(),
                List.of(),
                false);
    }

    public LimitRequest(List<RateLimit> rateLimits, @Nullable ConcurrencyLimit limit) {
        this(rateLimits, limit == null ? List.of() : List.of(limit));
    }
}
