package dev.tenure.gateway.models;

import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.ApiException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;

/** The errors of a model call that no provider answered. They have none of a provider's own words. */
final class ModelErrors {
    /** The one payer of a spend limit that is not a level of the caller's. */
    static final String PROVIDER = "model provider";

    private ModelErrors() {}

    static ApiException providersFull(int retryAfterSeconds) {
        return new ApiException(
                        429, "RATE_LIMIT_EXCEEDED", "The providers of this model are at their limits; try again later")
                .retryAfter(Math.max(1, retryAfterSeconds));
    }

    static ApiException spendExceeded(String payer, boolean usedUp, Instant now) {
        Map<String, String> details = payer.equals(PROVIDER) ? Map.of() : Map.of("level", payer);
        if (!usedUp) {
            return new ApiException(
                            429,
                            "QUOTA_EXCEEDED",
                            "Other calls have reserved what is left of the " + payer + "'s spend limit")
                    .with(details)
                    .retryAfter(1);
        }
        Instant next = LocalDate.ofInstant(now, ZoneOffset.UTC)
                .withDayOfMonth(1)
                .plusMonths(1)
                .atStartOfDay()
                .toInstant(ZoneOffset.UTC);
        return new ApiException(
                        429,
                        "QUOTA_EXCEEDED",
                        "The " + payer + "'s spend limit for this month is used up; it renews at " + next)
                .with(details)
                .retryAfter((int) Duration.between(now, next).toSeconds() + 1);
    }

    static ApiException of(ProviderException failure) {
        return switch (failure.kind()) {
            case RATE_LIMITED -> providersFull(failure.retryAfterSeconds());
            case TIMED_OUT -> new ApiException(504, "PROVIDER_TIMEOUT", "The model provider did not answer in time");
            case UNREACHABLE, ERROR ->
                new ApiException(502, "PROVIDER_ERROR", "The model provider failed: " + failure.getMessage())
                        .retryAfter(failure.retryAfterSeconds());
        };
    }

    static ApiException cancelled() {
        return ApiException.unavailable(
                "The call was ended, because its run has ended or the gateway is shutting down");
    }
}
