package dev.tenure.admin.resources;

import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.registry.key.KeyScope;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An API key as responses show it. Only the response that creates the key has {@code key}.
 *
 * @param agentId null for a tenant's key
 * @param spend what counts against its spend limit in the present UTC month
 * @param user the user who answers for the key, if any
 * @param serviceAccount the service account that does, if any
 */
record KeyView(
        String accessId,
        @Nullable String key,
        String tenant,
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
        @Nullable String revocationReason,
        @Nullable KeyUser user,
        @Nullable KeyServiceAccount serviceAccount) {

    record KeyUser(UUID id, String tenant, @Nullable String email) {}

    record KeyServiceAccount(
            UUID clientId, String tenant, @Nullable String name) {}

    /** {@code holderNames} has the addresses and names that the caller may see. */
    static KeyView of(ApiKey key, @Nullable String secret, BigDecimal spend, Map<MemberId, String> holderNames) {
        KeyUser user = null;
        KeyServiceAccount serviceAccount = null;
        KeyHolder holder = key.holder();
        if (holder != null) {
            MemberId member = holder.member();
            if (holder.kind() == KeyHolder.Kind.USER) {
                user = new KeyUser(member.id(), member.tenantId(), holderNames.get(member));
            } else {
                serviceAccount = new KeyServiceAccount(member.id(), member.tenantId(), holderNames.get(member));
            }
        }
        return new KeyView(
                key.id(),
                secret,
                key.tenantId(),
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
                key.revocationReason(),
                user,
                serviceAccount);
    }
}
