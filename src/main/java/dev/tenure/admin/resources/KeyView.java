package dev.tenure.admin.resources;

import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An API key as responses show it. Only the response that creates the key has {@code key}.
 *
 * @param agentId null for a tenant's key
 * @param spend what counts against its spend limit in the present UTC month
 */
record KeyView(
        String accessId,
        @Nullable String key,
        @Nullable String agentId,
        @Nullable String project,
        List<String> scopes,
        @Nullable String subject,
        KeyResource.KeyLimits limits,
        BigDecimal spend,
        @Nullable Instant expiresAt,
        @Nullable Instant revokedAt,
        Instant createdAt,
        @Nullable Instant lastUsedAt,
        @Nullable String createdBy,
        @Nullable String revokedBy,
        @Nullable String revocationReason) {
    static KeyView of(ApiKey key, @Nullable String secret, BigDecimal spend) {
        return new KeyView(
                key.id(),
                secret,
                key.agentId(),
                key.projectId(),
                key.scopes().stream().sorted().map(KeyScope::text).toList(),
                key.subject(),
                new KeyResource.KeyLimits(key.requestsPerMinute(), key.tokensPerMinute(), key.maxSpendPerMonth()),
                spend,
                key.expiresAt(),
                key.revokedAt(),
                key.createdAt(),
                key.lastUsedAt(),
                key.createdBy(),
                key.revokedBy(),
                key.revocationReason());
    }
}
