package dev.tenure.registry.access;

import dev.tenure.registry.usage.MemberAccount;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limits that hold for a user's calls in one tenant.
 *
 * @param payers the user, then each of their groups and each group above those, once
 * @param autoOptimize the user's, or else the primary group's; null if neither sets it
 */
public record MemberLimits(List<Payer> payers, @Nullable Boolean autoOptimize) {
    /** Those of a service account. */
    public static final MemberLimits NONE = new MemberLimits(List.of(), null);

    /** A user or a group, with the tokens that it has used in that month. */
    public record Payer(MemberAccount account, UsageLimits limits, YearMonth month, long tokensUsed) {}
}
