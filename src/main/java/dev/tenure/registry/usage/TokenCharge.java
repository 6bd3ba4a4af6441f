package dev.tenure.registry.usage;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tokens that count against the monthly quotas of a tenant and its ancestors, and of a user and their groups. */
public record TokenCharge(List<String> tenantIds, List<MemberAccount> members, YearMonth month, long tokens) {

    /** A run's routed calls have been charged one by one. */
    public static TokenCharge of(UsageRecord run) {
        return new TokenCharge(run.chargedTo(), run.members(), run.month(), run.unroutedTokens());
    }

    public static TokenCharge of(ModelCallRecord call) {
        return new TokenCharge(
                call.chargedTo(),
                call.members(),
                YearMonth.from(call.day()),
                call.tokens().total());
    }

    /** The sum for each account. */
    public static Map<TokenAccount, Long> sum(List<UsageRecord> runs, List<ModelCallRecord> calls) {
        Map<TokenAccount, Long> sums = new HashMap<>();
        Stream.concat(runs.stream().map(TokenCharge::of), calls.stream().map(TokenCharge::of))
                .forEach(charge -> charge.forEachAccount(account -> sums.merge(account, charge.tokens, Long::sum)));
        return sums;
    }

    public void forEachAccount(Consumer<TokenAccount> action) {
        for (String tenantId : tenantIds) {
            action.accept(TokenAccount.ofTenant(tenantId, month));
        }
        for (MemberAccount member : members) {
            action.accept(member.tokensIn(month));
        }
    }
}
