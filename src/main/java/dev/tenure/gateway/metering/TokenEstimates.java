package dev.tenure.gateway.metering;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.flow.TokenUsage;
import dev.tenure.registry.AgentId;
import java.util.concurrent.atomic.AtomicLong;

/** Estimates the tokens of a run whose model reported none. Failed and cancelled runs never report any. */
public final class TokenEstimates {
    private static final int BYTES_PER_TOKEN = 4;

    /** What an agent's prompt, history and documents added to the caller's input in its last reported run. */
    private final Cache<AgentId, AtomicLong> overheads =
            Caffeine.newBuilder().maximumSize(20_000).executor(Runnable::run).build();

    void learn(AgentId agent, int inputBytes, TokenUsage reported) {
        // Every write to the cache itself would run its maintenance, under a lock that all event loops share.
        overheads.get(agent, first -> new AtomicLong()).set(Math.max(0, reported.input() - tokens(inputBytes)));
    }

    /** @param streamedTokens the number of token events, each of which is at least one token */
    TokenUsage estimate(AgentId agent, int inputBytes, long outputBytes, long streamedTokens) {
        AtomicLong learned = overheads.getIfPresent(agent);
        long overhead = learned == null ? 0 : learned.get();
        return new TokenUsage(
                Math.max(1, tokens(inputBytes) + overhead), Math.max(streamedTokens, tokens(outputBytes)));
    }

    private static long tokens(long bytes) {
        return (bytes + BYTES_PER_TOKEN - 1) / BYTES_PER_TOKEN;
    }
}
