package dev.tenure.registry.usage;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tokens that count against the monthly quotas of a tenant and its ancestors. */
public record TokenCharge(List<String> tenantIds, YearMonth month, long tokens) {

    /** A run's routed calls have been charged one by one. */
    public static TokenCharge of(UsageRecord run) {
        return new TokenCharge(run.chargedTo(), run.month(), run.unroutedTokens());
    }

    public static TokenCharge of(ModelCallRecord call) {
        return new TokenCharge(
                call.chargedTo(), YearMonth.from(call.day()), call.tokens().total());
    }

    /** The sum for each tenant and month. */
    public static Map<TenantMonth, Long> sum(List<UsageRecord> runs, List<ModelCallRecord> calls) {
        Map<TenantMonth, Long> sums = new HashMap<>();
        Stream.concat(runs.stream().map(TokenCharge::of), calls.stream().map(TokenCharge::of))
                .forEach(charge -> charge.tenantIds.forEach(
                        id -> sums.merge(new TenantMonth(id, charge.month), charge.tokens, Long::sum)));
        return sums;
    }
}
