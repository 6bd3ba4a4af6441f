package dev.tenure.registry.mail;

import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SqlValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** A mail that is ready for the outbox. A repository adds it in the transaction of the change that it tells of. */
public final class SealedMail {

    private static final String COLUMN = "mail_outbox.message";

    public record Message(String to, String subject, String text) {}

    private final UUID id;
    private final byte[] sealed;

    private SealedMail(UUID id, byte[] sealed) {
        this.id = id;
        this.sealed = sealed;
    }

    public static SealedMail of(Message message, SealingKey key) {
        UUID id = UUID.randomUUID();
        return new SealedMail(id, key.seal(SqlValues.write(message), id, COLUMN));
    }

    public static SealedMail read(ResultSet row) throws SQLException {
        return new SealedMail(row.getObject("mail_id", UUID.class), row.getBytes("message"));
    }

    public UUID id() {
        return id;
    }

    /** Empty if another key has sealed it. */
    public Optional<Message> open(SealingKey key) {
        return key.open(sealed, id, COLUMN).flatMap(json -> SqlValues.typed(SqlValues.parse(json), Message.class));
    }

    /** The transaction must see all tenants, as the outbox belongs to none. */
    public void addToOutbox(Handle handle) {
        handle.createUpdate("INSERT INTO mail_outbox (mail_id, message) VALUES (:id, :message)")
                .bind("id", id)
                .bind("message", sealed)
                .execute();
    }
}
