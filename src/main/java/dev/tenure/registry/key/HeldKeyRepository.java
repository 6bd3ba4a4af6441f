package dev.tenure.registry.key;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.Actor;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The keys that users and service accounts answer for. Triggers revoke them when their holder is removed. */
public final class HeldKeyRepository {
    public enum TakeOver {
        DONE,
        KEY_IS_REVOKED,
        HOLDER_IS_GONE
    }

    /** Without {@code :viewer}, which is empty for the administrator, every tenant is within reach. */
    private static final String WITHIN_REACH = """
            (:viewer = '' OR tenant_id IN (SELECT descendant_id FROM tenant_closures WHERE ancestor_id = :viewer))
            """;

    private static final String HELD = """
            FROM agent_access
            WHERE holder_tenant_id = :tenant AND holder_id = CAST(:holder AS uuid) AND revoked_at IS NULL AND
            """ + WITHIN_REACH;

    private static final String NAMES = """
            SELECT * FROM (
                SELECT tenant_id, user_id AS id,
                       (SELECT email FROM user_account u WHERE u.user_id = m.user_id) AS name
                FROM membership m
                UNION ALL
                SELECT tenant_id, client_id, name FROM service_account) holder
            WHERE id = ANY (CAST(:ids AS uuid[])) AND name IS NOT NULL AND
            """ + WITHIN_REACH;

    private static final String TAKE_OVER = """
            WITH changes AS (
                UPDATE agent_access a
                SET holder_tenant_id = :holderTenant, holder_id = CAST(:holder AS uuid), holder_kind = :holderKind
                FROM agent_access former
                WHERE former.access_id = a.access_id AND a.tenant_id = :tenant AND a.revoked_at IS NULL
                  AND (a.holder_tenant_id, a.holder_id) IS DISTINCT FROM (:holderTenant, CAST(:holder AS uuid))
                  AND a.access_id IN %s
                RETURNING 'key.taken_over' AS action, a.access_id AS subject_id,
                          jsonb_build_object('holder', former.holder_id, 'holderTenant', former.holder_tenant_id)
                              AS old_values,
                          jsonb_build_object('holder', a.holder_id, 'holderTenant', a.holder_tenant_id) AS new_values)
            """.formatted(ApiKeyRepository.KEY_AND_DESCENDANTS);

    private static final String LOCK_UNREVOKED =
            "SELECT true FROM agent_access WHERE access_id = :id AND revoked_at IS NULL FOR UPDATE";

    private final Database database;

    public HeldKeyRepository(Database database) {
        this.database = database;
    }

    /** The member's keys that are not revoked, newest first, in the viewer's subtree. A null viewer sees all. */
    public Page<ApiKey> page(MemberId holder, @Nullable String viewerTenantId, PageRequest request) {
        Map<String, String> values = Map.of(
                "tenant", holder.tenantId(),
                "holder", holder.id().toString(),
                "viewer", requireNonNullElse(viewerTenantId, ""));
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.counted(
                        handle,
                        ApiKey.COLUMNS,
                        HELD,
                        ApiKeyRepository.NEWEST_FIRST,
                        values,
                        (row, context) -> ApiKey.read(row)));
    }

    /**
     * The address of each user, and the name of each service account, that holds one of the keys and still belongs to
     * the viewer's subtree. A null viewer sees all.
     */
    public Map<MemberId, String> holderNames(List<ApiKey> keys, @Nullable String viewerTenantId) {
        List<KeyHolder> holders =
                keys.stream().map(ApiKey::holder).filter(Objects::nonNull).toList();
        if (holders.isEmpty()) {
            return Map.of();
        }
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(NAMES)
                        .bind(
                                "ids",
                                new SqlArrays<>(holders)
                                        .text(holder -> holder.member().id().toString()))
                        .bind("viewer", requireNonNullElse(viewerTenantId, ""))
                        .map((row, context) -> Map.entry(
                                new MemberId(row.getString("tenant_id"), row.getObject("id", UUID.class)),
                                row.getString("name")))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** Gives the key, and the keys that descend from it, to the holder. Revoked ones keep their former holder. */
    public TakeOver takeOver(ApiKey key, KeyHolder holder, Actor actor) {
        return database.transaction(key.owner().changingWithHolder(), handle -> {
            if (!holder.lock(handle)) {
                return TakeOver.HOLDER_IS_GONE;
            }
            if (handle.createQuery(LOCK_UNREVOKED)
                    .bind("id", key.id())
                    .mapTo(Boolean.class)
                    .findOne()
                    .isEmpty()) {
                return TakeOver.KEY_IS_REVOKED;
            }
            KeyHolder.bind(AuditedWrite.changes(handle, TAKE_OVER, key.tenantId(), actor), holder)
                    .bind("id", key.id())
                    .execute();
            return TakeOver.DONE;
        });
    }
}
