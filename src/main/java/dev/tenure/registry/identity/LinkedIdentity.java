package dev.tenure.registry.identity;

import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One of a user's ways to sign in. */
public record LinkedIdentity(
        UUID id,
        UUID userId,
        String issuer,
        @Nullable String label,
        Instant linkedAt,
        @Nullable Instant lastUsedAt) {
    static LinkedIdentity read(ResultSet row) throws SQLException {
        return new LinkedIdentity(
                row.getObject("identity_id", UUID.class),
                row.getObject("user_id", UUID.class),
                row.getString("issuer"),
                row.getString("label"),
                Timestamps.of(row, "linked_at"),
                Timestamps.orNull(row, "last_used_at"));
    }
}
