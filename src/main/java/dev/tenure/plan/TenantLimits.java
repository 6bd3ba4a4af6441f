package dev.tenure.plan;

import dev.tenure.crd.Decimals;
import dev.tenure.crd.TenantSpec;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A tenant's limits. Null means unlimited, but the gateway always caps bodies, and the shared runs of a tree. */
public record TenantLimits(
        @Nullable Long maxAgents,
        @Nullable Long maxTokensPerMonth,
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        @Nullable Long maxSharedRuns,
        @Nullable BigDecimal maxSpendPerMonth,
        @Nullable Long maxBodyBytes) {

    public TenantLimits {
        maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
    }

    public TenantLimits(
            @Nullable Long maxAgents,
            @Nullable Long maxTokensPerMonth,
            @Nullable Long requestsPerMinute,
            @Nullable Long tokensPerMinute) {
        this(maxAgents, maxTokensPerMonth, requestsPerMinute, tokensPerMinute, null, null);
    }

    public TenantLimits(
            @Nullable Long maxAgents,
            @Nullable Long maxTokensPerMonth,
            @Nullable Long requestsPerMinute,
            @Nullable Long tokensPerMinute,
            @Nullable Long maxSharedRuns,
            @Nullable BigDecimal maxSpendPerMonth) {
        this(maxAgents, maxTokensPerMonth, requestsPerMinute, tokensPerMinute, maxSharedRuns, maxSpendPerMonth, null);
    }

    public TenantLimits overriddenBy(TenantSpec.@Nullable Limits own) {
        if (own == null) {
            return this;
        }
        return new TenantLimits(
                either(own.maxAgents(), maxAgents),
                either(own.maxTokensPerMonth(), maxTokensPerMonth),
                either(own.requestsPerMinute(), requestsPerMinute),
                either(own.tokensPerMinute(), tokensPerMinute),
                either(own.maxSharedRuns(), maxSharedRuns),
                either(own.maxSpendPerMonth(), maxSpendPerMonth),
                either(own.maxBodyBytes(), maxBodyBytes));
    }

    /** All limits in effect, as a tenant's status and the admin API show them. */
    public TenantSpec.Limits with(MemberLimits members) {
        return new TenantSpec.Limits(
                maxAgents,
                maxTokensPerMonth,
                requestsPerMinute,
                tokensPerMinute,
                maxSharedRuns,
                maxSpendPerMonth,
                maxBodyBytes,
                members.maxUsers(),
                members.maxGroups());
    }

    private static <T> @Nullable T either(@Nullable T own, @Nullable T planned) {
        return own != null ? own : planned;
    }
}
