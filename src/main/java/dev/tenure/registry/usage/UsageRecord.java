package dev.tenure.registry.usage;

import dev.tenure.langflow.RunFailure;
import dev.tenure.registry.AgentId;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What one run used. The run id and the time together are the primary key.
 *
 * @param chargedTo the tenant and its ancestors
 * @param failure where and why it failed, if that was the agent's or its runtime's fault
 * @param routedTokens the part of its tokens that went through the model router
 * @param members the user whose token or key started it, and their groups
 */
public record UsageRecord(
        UUID runId,
        Instant occurredAt,
        AgentId agent,
        @Nullable String providerId,
        String accessId,
        String requestId,
        long inputTokens,
        long outputTokens,
        boolean estimated,
        long durationMillis,
        RunOutcome outcome,
        List<String> chargedTo,
        @Nullable RunFailure failure,
        long routedTokens,
        List<MemberAccount> members) {
    /** Flows report their own token counts, so these are clamped: never negative, and too small to overflow a total. */
    private static final long MAX_TOKENS = 1_000_000_000;

    public UsageRecord {
        inputTokens = Math.max(0, Math.min(inputTokens, MAX_TOKENS));
        outputTokens = Math.max(0, Math.min(outputTokens, MAX_TOKENS));
        chargedTo = List.copyOf(chargedTo);
    }

    /** A run of no user that made no call through the model router. */
    public UsageRecord(
            UUID runId,
            Instant occurredAt,
            AgentId agent,
            @Nullable String providerId,
            String accessId,
            String requestId,
            long inputTokens,
            long outputTokens,
            boolean estimated,
            long durationMillis,
            RunOutcome outcome,
            List<String> chargedTo,
            @Nullable RunFailure failure) {
        this(
                runId,
                occurredAt,
                agent,
                providerId,
                accessId,
                requestId,
                inputTokens,
                outputTokens,
                estimated,
                durationMillis,
                outcome,
                chargedTo,
                failure,
                0,
                List.of());
    }

    public long unroutedTokens() {
        return Math.max(0, inputTokens + outputTokens - routedTokens);
    }

    public YearMonth month() {
        return YearMonth.from(occurredAt.atOffset(ZoneOffset.UTC));
    }
}
