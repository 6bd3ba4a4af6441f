package dev.tenure.registry.user;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An account, without its secrets.
 *
 * @param email verified; null for an account that has only a wallet
 */
public record User(
        UUID id,
        @Nullable EmailAddress email,
        String firstName,
        String lastName,
        @Nullable String avatarUrl,
        @Nullable String phone,
        boolean hasPassword,
        boolean hasTotp,
        boolean disabled,
        Instant createdAt) {

    public static User read(ResultSet row) throws SQLException {
        String email = row.getString("email");
        return new User(
                row.getObject("user_id", UUID.class),
                email == null ? null : new EmailAddress(email),
                row.getString("first_name"),
                row.getString("last_name"),
                row.getString("avatar_url"),
                row.getString("phone"),
                row.getString("password_hash") != null,
                row.getBytes("totp_secret") != null,
                row.getObject("disabled_at") != null,
                Timestamps.of(row, "created_at"));
    }
}
