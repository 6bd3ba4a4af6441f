package dev.tenure.registry.member;

import static java.util.Objects.requireNonNull;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An invitation, without its token.
 *
 * @param projects null for every project
 */
public record Invitation(
        UUID id,
        String tenantId,
        EmailAddress email,
        String role,
        @Nullable List<String> projects,
        Inviter inviter,
        Instant createdAt,
        Instant expiresAt,
        @Nullable UUID acceptedBy) {

    /**
     * Who sent the invitation.
     *
     * @param name as in the audit log
     * @param tenantId null for a platform's administrator with the token of an outside issuer
     * @param id the user or service account; null for the token of an outside issuer
     * @param permissions those held at the time
     */
    public record Inviter(
            String name,
            @Nullable String tenantId,
            @Nullable UUID id,
            List<String> permissions) {}

    static Invitation read(ResultSet row) throws SQLException {
        return new Invitation(
                row.getObject("invitation_id", UUID.class),
                row.getString("tenant_id"),
                new EmailAddress(row.getString("email")),
                row.getString("role"),
                SqlArrays.texts(row, "projects"),
                new Inviter(
                        row.getString("invited_by"),
                        row.getString("inviter_tenant_id"),
                        row.getObject("inviter_id", UUID.class),
                        requireNonNull(SqlArrays.texts(row, "inviter_permissions"))),
                Timestamps.of(row, "created_at"),
                Timestamps.of(row, "expires_at"),
                row.getObject("accepted_by", UUID.class));
    }
}
