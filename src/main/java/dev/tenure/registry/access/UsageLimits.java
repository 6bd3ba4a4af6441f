package dev.tenure.registry.access;

import dev.tenure.crd.Decimals;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The limits of a user or a group. Null is no limit. */
public record UsageLimits(
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        @Nullable Long maxTokensPerMonth,
        @Nullable BigDecimal maxSpendPerMonth) {

    public static final UsageLimits NONE = new UsageLimits(null, null, null, null);

    public UsageLimits {
        maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
    }

    public static UsageLimits read(ResultSet row) throws SQLException {
        return new UsageLimits(
                row.getObject("requests_per_minute", Long.class),
                row.getObject("tokens_per_minute", Long.class),
                row.getObject("max_tokens_per_month", Long.class),
                row.getBigDecimal("max_spend_per_month"));
    }
}
