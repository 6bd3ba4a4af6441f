package dev.tenure.registry.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mirror.AbstractRowRepository;
import dev.tenure.registry.mirror.RowDiff;
import dev.tenure.registry.mirror.RowOrigin;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.Update;

/** Reads and writes the rows that mirror ModelProviders. */
public final class ModelProviderRepository extends AbstractRowRepository<ModelProviderId, ModelProviderRow> {
    /** The tenant whose audit log has the changes to the platform's providers. */
    private static final String PLATFORM_AUDIT_TENANT = "system";

    private static final String SELECT = "SELECT * FROM model_provider ";
    private static final String BY_ID = "WHERE tenant_id = :owner AND model_provider_id = :name ";

    /** Only a WITH clause: {@link AuditedWrite} appends the INSERT of the audit row. */
    private static final String UPSERT = """
            WITH provider AS (
                INSERT INTO model_provider AS p (
                    tenant_id, model_provider_id, spec, sealed_key, status, cluster_id, resource_uid, resource_generation)
                VALUES (:owner, :name, CAST(:spec AS jsonb), :sealedKey, :status, :cluster, :uid, :generation)
                ON CONFLICT (tenant_id, model_provider_id) DO UPDATE SET
                    spec = excluded.spec, status = excluded.status, cluster_id = excluded.cluster_id,
                    sealed_key = CASE WHEN :keepKey THEN p.sealed_key ELSE excluded.sealed_key END,
                    resource_uid = excluded.resource_uid, resource_generation = excluded.resource_generation,
                    created_at = CASE WHEN p.resource_uid = excluded.resource_uid THEN p.created_at ELSE now() END,
                    updated_at = now())
            """;

    private static final String MARK_DELETED = """
            WITH checks AS (
                DELETE FROM model_provider_check WHERE tenant_id = :owner AND model_provider_id = :name
            ), changes AS (
                UPDATE model_provider SET status = 'deleted', sealed_key = NULL, updated_at = now()
                WHERE tenant_id = :owner AND model_provider_id = :name AND (status <> 'deleted' OR sealed_key IS NOT NULL)
                RETURNING 'model_provider.deleted' AS action, model_provider_id AS subject_id,
                    jsonb_build_object('status', CAST(:statusBefore AS text)) AS old_values,
                    jsonb_build_object('status', status) AS new_values)
            """;

    private static final String RESEAL = """
            WITH changes AS (
                UPDATE model_provider SET sealed_key = :sealedKey WHERE tenant_id = :owner AND model_provider_id = :name
                RETURNING 'model_provider.resealed' AS action, model_provider_id AS subject_id,
                    CAST(NULL AS jsonb) AS old_values, CAST(NULL AS jsonb) AS new_values)
            """;

    private final MasterKey masterKey;

    public ModelProviderRepository(Database database, MasterKey masterKey) {
        super(database, SELECT);
        this.masterKey = masterKey;
    }

    /** Also erases the key, which a restored provider reads from its Secret again. */
    @Override
    public boolean markDeleted(ModelProviderId id, String uid, Actor actor) {
        return database.transaction(
                changing(id),
                handle -> load(handle, id)
                        .filter(row -> row.origin().uid().equals(uid))
                        .map(row -> markDeleted(handle, row, actor))
                        .orElse(false));
    }

    @Override
    public void purge(ModelProviderId id, Actor actor) {
        database.execute(changing(id), handle -> load(handle, id).ifPresent(row -> markDeleted(handle, row, actor)));
    }

    /** What the gateway's jobs last found out about the resource with this UID. */
    public ProviderCheck lastCheck(ModelProviderId id, String uid) {
        return database.transaction(
                reading(id),
                handle -> handle.createQuery("SELECT * FROM model_provider_check " + BY_ID + "AND resource_uid = :uid")
                        .bindMap(bindings(id))
                        .bind("uid", uid)
                        .map((row, context) -> ProviderCheck.read(row))
                        .findOne()
                        .orElse(ProviderCheck.NONE));
    }

    /** The rows whose key was not encrypted with the current master key. */
    public List<ModelProviderId> sealedWithOtherKeys() {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(SELECT
                                + "WHERE position(:header IN sealed_key) <> 1 ORDER BY tenant_id, model_provider_id")
                        .bind("header", masterKey.header())
                        .map((row, context) -> id(row))
                        .list());
    }

    /** Encrypts the row's key with the current master key. Returns false if no master key can decrypt it. */
    public boolean reseal(ModelProviderId id, Actor actor) {
        return database.transaction(changing(id), handle -> {
            Optional<ModelProviderRow> row = load(handle, id);
            row.map(ModelProviderRow::apiKey)
                    .ifPresent(apiKey -> AuditedWrite.changes(handle, RESEAL, auditTenant(id), actor)
                            .bindMap(bindings(id))
                            .bind("sealedKey", id.seal(apiKey, row.get().spec(), masterKey))
                            .execute());
            return row.filter(ModelProviderRow::keyUnreadable).isEmpty();
        });
    }

    @Override
    protected TransactionScope reading(ModelProviderId id) {
        return isPlatform(id) ? TransactionScope.allTenants() : TransactionScope.reading(id.tenantId());
    }

    /** Locks as for an agent, under a name that no agent can have. The platform's audit rows are another tenant's. */
    @Override
    protected TransactionScope changing(ModelProviderId id) {
        TransactionScope own = TransactionScope.changing(new AgentId(id.tenantId(), "model-provider/" + id.name()));
        return new TransactionScope(
                own.tenantId(), own.agentId(), reading(id).acrossTenants(), own.locks(), own.timeout());
    }

    @Override
    protected Query select(Handle handle, ModelProviderId id) {
        return handle.createQuery(SELECT + BY_ID).bindMap(bindings(id));
    }

    @Override
    protected ModelProviderRow read(ResultSet row) throws SQLException {
        ModelProviderId id = id(row);
        byte[] sealed = row.getBytes("sealed_key");
        JsonNode spec = SqlValues.parse(row.getString("spec"));
        String apiKey = sealed == null ? null : id.open(sealed, spec, masterKey).orElse(null);
        return new ModelProviderRow(
                id, spec, apiKey, sealed != null && apiKey == null, RowStatus.read(row), RowOrigin.read(row));
    }

    @Override
    protected Update upsert(Handle handle, ModelProviderRow row, RowDiff change, Actor actor) {
        ModelProviderId id = row.id();
        String apiKey = row.apiKey();
        return AuditedWrite.change(handle, UPSERT, auditTenant(id), actor, "model_provider", id.name(), change)
                .bindMap(bindings(id))
                .bind("spec", SqlValues.write(row.spec()))
                .bind("sealedKey", apiKey == null ? null : id.seal(apiKey, row.spec(), masterKey))
                .bind("keepKey", row.keyUnreadable());
    }

    @Override
    protected void writeBookkeeping(Handle handle, ModelProviderRow row) {
        handle.createUpdate("UPDATE model_provider SET cluster_id = :cluster " + BY_ID)
                .bindMap(bindings(row.id()))
                .bind("cluster", row.origin().clusterId())
                .execute();
    }

    private static boolean markDeleted(Handle handle, ModelProviderRow row, Actor actor) {
        int changed = AuditedWrite.changes(handle, MARK_DELETED, auditTenant(row.id()), actor)
                .bindMap(bindings(row.id()))
                .bind("statusBefore", row.status().stored())
                .execute();
        return changed > 0;
    }

    private static ModelProviderId id(ResultSet row) throws SQLException {
        return new ModelProviderId(row.getString("tenant_id"), row.getString("model_provider_id"));
    }

    private static Map<String, String> bindings(ModelProviderId id) {
        return Map.of("owner", id.tenantId(), "name", id.name());
    }

    private static String auditTenant(ModelProviderId id) {
        return isPlatform(id) ? PLATFORM_AUDIT_TENANT : id.tenantId();
    }

    private static boolean isPlatform(ModelProviderId id) {
        return id.tenantId().equals(ModelProviderId.PLATFORM);
    }
}
