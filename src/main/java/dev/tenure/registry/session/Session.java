package dev.tenure.registry.session;

import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;

/**
 * One sign-in of a user. It lasts through refreshes and through switches of tenant.
 *
 * @param secondFactor whether the user has given a TOTP or recovery code in it
 */
public record Session(UUID id, UUID userId, boolean secondFactor, Instant signedInAt, Instant expiresAt) {

    public static Session read(ResultSet row) throws SQLException {
        return new Session(
                row.getObject("session_id", UUID.class),
                row.getObject("user_id", UUID.class),
                row.getBoolean("second_factor"),
                Timestamps.of(row, "signed_in_at"),
                Timestamps.of(row, "expires_at"));
    }
}
