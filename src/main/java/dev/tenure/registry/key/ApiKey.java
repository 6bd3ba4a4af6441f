package dev.tenure.registry.key;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Decimals;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Timestamps;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stored API key, without its secret. A null limit means that the key has no such limit of its own.
 *
 * @param projectId the project to whose agents a tenant's key is restricted, if any
 * @param lastUsedAt up to a minute behind
 * @param createdBy the id of the key that made it, or else the actor; null if an older version made it and its audit
 *     row had expired
 * @param makers the keys that made it, oldest first; its use also counts against their limits
 * @param holder null if it was made with the command line or the token of an outside issuer
 */
public record ApiKey(
        String id,
        KeyOwner owner,
        @Nullable String projectId,
        KeyHash hash,
        Set<KeyScope> scopes,
        @Nullable String subject,
        @Nullable Instant expiresAt,
        @Nullable Instant revokedAt,
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        @Nullable BigDecimal maxSpendPerMonth,
        Instant createdAt,
        @Nullable Instant lastUsedAt,
        @Nullable String createdBy,
        @Nullable String revokedBy,
        @Nullable String revocationReason,
        List<Maker> makers,
        @Nullable KeyHolder holder) {

    /** A key that made this one, directly or through others. */
    public record Maker(
            String id,
            @Nullable Long requestsPerMinute,
            @Nullable Long tokensPerMinute,
            @Nullable BigDecimal maxSpendPerMonth) {
        public Maker {
            maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
        }

        boolean hasLimits() {
            return requestsPerMinute != null || tokensPerMinute != null || maxSpendPerMonth != null;
        }

        boolean hasLimitsOf(Maker other) {
            return equals(new Maker(id, other.requestsPerMinute, other.tokensPerMinute, other.maxSpendPerMonth));
        }
    }

    static final String COLUMNS = "*, array_to_string(scopes, ',') AS scope_names";
    public static final String SELECT = "SELECT " + COLUMNS + " FROM agent_access ";

    public ApiKey {
        scopes = Set.copyOf(scopes);
        makers = List.copyOf(makers);
    }

    public String tenantId() {
        return owner.tenantId();
    }

    /** Null for a key that belongs to the tenant itself. */
    public @Nullable String agentId() {
        return owner.agentId();
    }

    /** The user who answers for the key. Null for a service account's key, and for one without a holder. */
    public @Nullable UUID userId() {
        return holder != null && holder.kind() == KeyHolder.Kind.USER
                ? holder.member().id()
                : null;
    }

    /** The tenant of that user's membership. It differs from the key's if the user made it from a tenant above. */
    public @Nullable String userTenantId() {
        return holder != null && holder.kind() == KeyHolder.Kind.USER
                ? holder.member().tenantId()
                : null;
    }

    /** Throws for a key that belongs to the tenant itself. */
    public AgentId agent() {
        return new AgentId(tenantId(), Objects.requireNonNull(agentId(), "a tenant's key has no agent"));
    }

    /** The makers of a key that this one makes. This key is left out if it adds no new limit to check. */
    List<Maker> makersOfChild() {
        var self = new Maker(id, requestsPerMinute, tokensPerMinute, maxSpendPerMonth);
        if (!self.hasLimits() || (!makers.isEmpty() && self.hasLimitsOf(makers.get(makers.size() - 1)))) {
            return makers;
        }
        return Stream.concat(makers.stream(), Stream.of(self)).toList();
    }

    /** Whether the secret matches and the key is neither revoked nor expired. The caller checks the scopes. */
    public boolean accepts(ApiKeySecret key, Instant now) {
        return hash.equals(key.hash()) && revokedAt == null && !expired(now);
    }

    public boolean expired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    public static ApiKey read(ResultSet row) throws SQLException {
        return new ApiKey(
                row.getString("access_id"),
                KeyOwner.read(row),
                row.getString("project_id"),
                new KeyHash(row.getBytes("key_hash")),
                Arrays.stream(row.getString("scope_names").split(",", -1))
                        .flatMap(name -> KeyScope.named(name).stream())
                        .collect(Collectors.toSet()),
                row.getString("subject"),
                Timestamps.orNull(row, "expires_at"),
                Timestamps.orNull(row, "revoked_at"),
                row.getObject("requests_per_minute", Long.class),
                row.getObject("tokens_per_minute", Long.class),
                Decimals.plainOrNull(row.getBigDecimal("max_spend_per_month")),
                Timestamps.of(row, "created_at"),
                Timestamps.orNull(row, "last_used_at"),
                row.getString(row.getString("maker_id") == null ? "created_by" : "maker_id"),
                row.getString("revoked_by"),
                row.getString("revocation_reason"),
                SqlValues.parse(row.getString("makers"))
                        .valueStream()
                        .map(maker -> new Maker(
                                maker.path("id").asText(),
                                limit(maker.path("requestsPerMinute")),
                                limit(maker.path("tokensPerMinute")),
                                maker.path("maxSpendPerMonth").isNumber()
                                        ? maker.path("maxSpendPerMonth").decimalValue()
                                        : null))
                        .toList(),
                KeyHolder.read(row));
    }

    private static @Nullable Long limit(JsonNode stored) {
        return stored.asLong() > 0 ? stored.asLong() : null;
    }
}
