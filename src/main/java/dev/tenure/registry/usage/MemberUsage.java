package dev.tenure.registry.usage;

import java.math.BigDecimal;

/** What counts against the monthly limits of a user or a group. */
public record MemberUsage(long tokens, BigDecimal spend) {
    public static final MemberUsage NONE = new MemberUsage(0, BigDecimal.ZERO);
}
