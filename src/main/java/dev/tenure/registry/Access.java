package dev.tenure.registry;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A key as the registry has it. A limit of null is no limit of the key's own.
 *
 * @param lastUsedAt up to a minute behind
 */
public record Access(
        String id,
        AgentId agent,
        KeyHash hash,
        Set<KeyScope> scopes,
        @Nullable String subject,
        @Nullable Instant expiresAt,
        @Nullable Instant revokedAt,
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        Instant createdAt,
        @Nullable Instant lastUsedAt) {

    static final String COLUMNS = "*, array_to_string(scopes, ',') AS scope_names";
    static final String SELECT = "SELECT " + COLUMNS + " FROM agent_access ";

    public Access {
        scopes = Set.copyOf(scopes);
    }

    /** Whether this is the key, and it is neither revoked nor expired. Scopes are the caller's to check. */
    public boolean admits(ApiKey key, Instant now) {
        return hash.equals(key.hash()) && revokedAt == null && !expired(now);
    }

    public boolean expired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    static Access read(ResultSet row) throws SQLException {
        return new Access(
                row.getString("access_id"),
                AgentId.read(row),
                new KeyHash(row.getBytes("key_hash")),
                Arrays.stream(row.getString("scope_names").split(",", -1))
                        .flatMap(name -> KeyScope.named(name).stream())
                        .collect(Collectors.toSet()),
                row.getString("subject"),
                Times.orNull(row, "expires_at"),
                Times.orNull(row, "revoked_at"),
                row.getObject("requests_per_minute", Long.class),
                row.getObject("tokens_per_minute", Long.class),
                Times.of(row, "created_at"),
                Times.orNull(row, "last_used_at"));
    }
}
