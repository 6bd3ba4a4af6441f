package dev.tenure.registry.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;

/** A tenant's profile, which is one JSON document. Every method may throw {@link RegistryUnavailableException}. */
public final class ProfileRepository {
    private final Database database;

    public ProfileRepository(Database database) {
        this.database = database;
    }

    public JsonNode read(String tenantId) {
        return database.transaction(TransactionScope.reading(tenantId), handle -> read(handle, tenantId));
    }

    /** {@code edit} gets a copy. If it changes nothing, nothing is written. */
    public JsonNode update(String tenantId, UnaryOperator<JsonNode> edit, Actor actor) {
        return database.transaction(TransactionScope.changing(tenantId), handle -> {
            JsonNode before = read(handle, tenantId);
            JsonNode after = edit.apply(before.deepCopy());
            if (!after.equals(before)) {
                handle.execute("""
                        INSERT INTO tenant_profile (tenant_id, profile) VALUES (?, CAST(? AS jsonb))
                        ON CONFLICT (tenant_id) DO UPDATE SET profile = excluded.profile
                        """, tenantId, SqlValues.write(after));
                AuditedWrite.record(
                        handle,
                        tenantId,
                        actor,
                        "profile.updated",
                        tenantId,
                        differing(before, after),
                        differing(after, before));
            }
            return after;
        });
    }

    private static JsonNode read(Handle handle, String tenantId) {
        return SqlValues.parse(handle.select("SELECT profile FROM tenant_profile WHERE tenant_id = ?", tenantId)
                .mapTo(String.class)
                .findOne()
                .orElse(null));
    }

    private static JsonNode differing(JsonNode profile, JsonNode other) {
        ObjectNode fields = SqlValues.JSON.createObjectNode();
        profile.propertyStream()
                .filter(field -> !field.getValue().equals(other.get(field.getKey())))
                .forEach(field -> fields.set(field.getKey(), field.getValue()));
        return fields;
    }
}
