package dev.tenure.admin.people;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.registry.access.UsageLimits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "The limits of a user or a group. An absent one is no limit. In a change, `null` lifts one, and an absent one stays.")
public record PersonalLimits(
        @Schema(nullable = true) @Min(1) @Max(1_000_000_000) @Nullable
        Long requestsPerMinute,

        @Schema(nullable = true) @Min(1) @Max(1_000_000_000_000L) @Nullable
        Long tokensPerMinute,

        @Schema(nullable = true) @Min(0) @Max(1_000_000_000_000_000L) @Nullable
        Long maxTokensPerMonth,

        @Schema(nullable = true) @Min(0) @Max(1_000_000_000) @Nullable
        BigDecimal maxSpendPerMonth) {

    static PersonalLimits of(UsageLimits limits) {
        return new PersonalLimits(
                limits.requestsPerMinute(),
                limits.tokensPerMinute(),
                limits.maxTokensPerMonth(),
                limits.maxSpendPerMonth());
    }

    /** Applies the field {@code limits} of a validated body as a merge patch. */
    static UsageLimits merged(UsageLimits before, @Nullable PersonalLimits given, JsonNode body) {
        if (given == null) {
            return body.has("limits") ? UsageLimits.NONE : before;
        }
        JsonNode sent = body.path("limits");
        return new UsageLimits(
                sent.has("requestsPerMinute") ? given.requestsPerMinute : before.requestsPerMinute(),
                sent.has("tokensPerMinute") ? given.tokensPerMinute : before.tokensPerMinute(),
                sent.has("maxTokensPerMonth") ? given.maxTokensPerMonth : before.maxTokensPerMonth(),
                sent.has("maxSpendPerMonth") ? given.maxSpendPerMonth : before.maxSpendPerMonth());
    }
}
