package dev.tenure.registry.member;

import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A service account, without its secret. */
public record ServiceAccount(
        UUID clientId,
        String tenantId,
        String name,
        String role,
        String createdBy,
        Instant createdAt,
        @Nullable Instant lastUsedAt) {

    static ServiceAccount read(ResultSet row) throws SQLException {
        return new ServiceAccount(
                row.getObject("client_id", UUID.class),
                row.getString("tenant_id"),
                row.getString("name"),
                row.getString("role"),
                row.getString("created_by"),
                Timestamps.of(row, "created_at"),
                Timestamps.orNull(row, "last_used_at"));
    }
}
