package dev.tenure.registry.maintenance;

import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderRepository;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** Re-encrypts the registry's secrets with the current master key, one row at a time, while servers run. */
public final class MasterKeyRotation {
    private static final String OUTDATED = """
            SELECT tenant_id, agent_instance_id FROM agent_instance
            WHERE position(:header IN sealed_keys) <> 1 OR position(:header IN sealed_variables) <> 1
            ORDER BY 1, 2
            """;
    private static final String READ = """
            SELECT sealed_keys, sealed_variables FROM agent_instance
            WHERE tenant_id = :tenant AND agent_instance_id = :agent
            """;
    private static final String WRITE = """
            WITH changes AS (
                UPDATE agent_instance SET sealed_keys = :keys, sealed_variables = :variables
                WHERE tenant_id = :tenant AND agent_instance_id = :agent
                RETURNING 'agent.resealed' AS action, agent_instance_id AS subject_id,
                          CAST(NULL AS jsonb) AS old_values, CAST(NULL AS jsonb) AS new_values)
            """;

    /** How many rows were re-encrypted, and the rows that no key can decrypt, which are left unchanged. */
    public record Result(int resealed, List<AgentId> unreadable, List<ModelProviderId> unreadableProviders) {}

    private final Database database;
    private final MasterKey masterKey;

    public MasterKeyRotation(Database database, MasterKey masterKey) {
        this.database = database;
        this.masterKey = masterKey;
    }

    /** Safe to interrupt and to repeat. */
    public Result run(Actor actor) {
        List<AgentId> outdated = database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(OUTDATED)
                        .bind("header", masterKey.header())
                        .map((row, context) -> AgentId.read(row))
                        .list());
        List<AgentId> unreadable = outdated.stream()
                .filter(id -> !database.transaction(TransactionScope.changing(id), handle -> reseal(handle, id, actor)))
                .toList();
        var providers = new ModelProviderRepository(database, masterKey);
        List<ModelProviderId> outdatedProviders = providers.sealedWithOtherKeys();
        List<ModelProviderId> unreadableProviders = outdatedProviders.stream()
                .filter(id -> !providers.reseal(id, actor))
                .toList();
        int resealed = outdated.size() - unreadable.size() + outdatedProviders.size() - unreadableProviders.size();
        return new Result(resealed, unreadable, unreadableProviders);
    }

    private boolean reseal(Handle handle, AgentId id, Actor actor) {
        Update write = AuditedWrite.changes(handle, WRITE, id.tenantId(), actor).bind("agent", id.agentId());
        boolean readable = handle.createQuery(READ)
                .bindMap(id.bindings())
                .map((row, context) -> bind(write, "keys", row.getBytes(1), id, AgentRepository.KEYS)
                        && bind(write, "variables", row.getBytes(2), id, AgentRepository.VARIABLES))
                .findOne()
                .orElse(false);
        return readable && write.execute() > 0;
    }

    private boolean bind(Update write, String name, byte @Nullable [] sealed, AgentId id, String column) {
        Optional<byte[]> resealed = Optional.ofNullable(sealed)
                .flatMap(old -> masterKey.open(old, id, column))
                .map(text -> masterKey.seal(text, id, column));
        write.bind(name, resealed.orElse(null));
        return sealed == null || resealed.isPresent();
    }
}
