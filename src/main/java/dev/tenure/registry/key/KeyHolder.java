package dev.tenure.registry.key;

import dev.tenure.registry.access.MemberId;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** The user or service account that answers for a key: its maker, or whoever took it over. */
public record KeyHolder(MemberId member, Kind kind) {
    public enum Kind {
        USER,
        SERVICE_ACCOUNT;

        String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static @Nullable KeyHolder read(ResultSet row) throws SQLException {
        UUID id = row.getObject("holder_id", UUID.class);
        return id == null
                ? null
                : new KeyHolder(
                        new MemberId(row.getString("holder_tenant_id"), id),
                        Kind.valueOf(row.getString("holder_kind").toUpperCase(Locale.ROOT)));
    }

    /** Binds {@code :holderTenant}, {@code :holder} and {@code :holderKind}. */
    static Update bind(Update update, @Nullable KeyHolder holder) {
        return update.bind("holderTenant", holder == null ? null : holder.member.tenantId())
                .bind("holder", holder == null ? null : holder.member.id().toString())
                .bind("holderKind", holder == null ? null : holder.kind.text());
    }

    /**
     * Makes the holder's removal wait for this transaction, so that the removal revokes the keys written in it.
     * Returns false if the holder is gone.
     */
    boolean lock(Handle handle) {
        String row = kind == Kind.USER ? "membership WHERE user_id" : "service_account WHERE client_id";
        return handle.createQuery("SELECT true FROM " + row + " = :id AND tenant_id = :tenant FOR KEY SHARE")
                .bind("id", member.id())
                .bind("tenant", member.tenantId())
                .mapTo(Boolean.class)
                .findOne()
                .isPresent();
    }
}
