package dev.tenure.registry.member;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import java.util.List;
import java.util.UUID;

/** A tenant's service accounts. */
public final class ServiceAccountRows {

    private final TenantSql sql;

    ServiceAccountRows(TenantSql sql) {
        this.sql = sql;
    }

    public List<ServiceAccount> all() {
        return sql.query("SELECT * FROM service_account WHERE tenant_id = :tenant ORDER BY name")
                .map((row, context) -> ServiceAccount.read(row))
                .list();
    }

    public ServiceAccount add(String name, String role, SecretToken secret, Actor actor) {
        return sql.query("""
                INSERT INTO service_account (client_id, tenant_id, name, role, secret_hash, created_by)
                VALUES (gen_random_uuid(), :tenant, :name, :role, :hash, :actor) RETURNING *
                """)
                .bind("name", name)
                .bind("role", role)
                .bind("hash", secret.hash())
                .bind("actor", actor.who())
                .map((row, context) -> ServiceAccount.read(row))
                .one();
    }

    /** Names the actor to triggers, as the removal of a member does. */
    public void delete(UUID clientId, Actor actor) {
        sql.handle().execute("SELECT set_config('app.actor', ?, true)", actor.who());
        sql.update("DELETE FROM service_account WHERE tenant_id = :tenant AND client_id = :id")
                .bind("id", clientId)
                .execute();
    }
}
