package dev.tenure.registry.profile;

import dev.tenure.registry.Actor;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;

/** What a tenant asks of its users' sessions. Every method may throw {@link RegistryUnavailableException}. */
public final class SignInPolicyRepository {
    private final Database database;

    public SignInPolicyRepository(Database database) {
        this.database = database;
    }

    public SignInPolicy read(String tenantId) {
        return database.transaction(TransactionScope.reading(tenantId), handle -> read(handle, tenantId));
    }

    /** If {@code edit} changes nothing, nothing is written. */
    public SignInPolicy update(String tenantId, UnaryOperator<SignInPolicy> edit, Actor actor) {
        return database.transaction(TransactionScope.changing(tenantId), handle -> {
            SignInPolicy before = read(handle, tenantId);
            SignInPolicy after = edit.apply(before);
            if (!after.equals(before)) {
                handle.createUpdate("""
                        INSERT INTO tenant_settings (tenant_id, require_mfa, session_lifetime_minutes)
                        VALUES (:tenant, :requireMfa, :sessionLifetimeMinutes)
                        ON CONFLICT (tenant_id) DO UPDATE
                        SET require_mfa = excluded.require_mfa, session_lifetime_minutes = excluded.session_lifetime_minutes
                        """)
                        .bind("tenant", tenantId)
                        .bindMethods(after)
                        .execute();
                AuditedWrite.record(handle, tenantId, actor, "settings.updated", tenantId, before, after);
            }
            return after;
        });
    }

    private static SignInPolicy read(Handle handle, String tenantId) {
        return handle.select("SELECT * FROM tenant_settings WHERE tenant_id = ?", tenantId)
                .map((row, context) -> SignInPolicy.read(row))
                .findOne()
                .orElse(SignInPolicy.DEFAULT);
    }
}
