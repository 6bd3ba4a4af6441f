package dev.tenure.registry.usage;

import dev.tenure.registry.model.ModelProviderId;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What one call through the model router used. The call id and the time at which it began are the primary key.
 *
 * @param chargedTo the tenant and its ancestors, whose token quotas the call counts against
 * @param members the user whose token or key made the call or started its run, and their groups
 * @param spend what the call adds to each account
 */
public record ModelCallRecord(
        UUID callId,
        Instant occurredAt,
        Origin origin,
        ModelProviderId provider,
        String model,
        ModelTokens tokens,
        Cost cost,
        long durationMillis,
        RunOutcome outcome,
        List<String> chargedTo,
        List<MemberAccount> members,
        List<Spend> spend) {

    /** Who made a call. The run id is null for a direct call, and the agent is too if the key is a tenant's. */
    public record Origin(
            String tenantId,
            @Nullable String agentId,
            @Nullable UUID runId,
            String accessId,
            String requestId) {}

    /**
     * The money of a call.
     *
     * @param saved what the default provider would have cost more; negative after a fail-over to a dearer provider
     * @param atProvider the cost at the provider's own price
     */
    public record Cost(BigDecimal charged, BigDecimal saved, BigDecimal atProvider) {}

    public record Spend(SpendAccount account, BigDecimal amount) {}

    public LocalDate day() {
        return LocalDate.ofInstant(occurredAt, ZoneOffset.UTC);
    }
}
