package dev.tenure.registry.key;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.input.MessageText;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Creates, lists and revokes API keys. Every method may throw {@link RegistryUnavailableException}. */
public final class ApiKeyRepository {
    /** The most keys that one agent or tenant may have of its own, not counting revoked and expired ones. */
    public static final int MAX_LIVE_KEYS = 100;

    /** Each of a key's makers is one more limit to check on each of its runs. */
    public static final int MAX_MAKERS = 16;

    public sealed interface Creation {
        /** The secret is available only here, because the registry stores just its hash. */
        record Created(ApiKeySecret key, ApiKey stored) implements Creation {}

        /** The agent or tenant has no row, or a deleted one. */
        record NoSuchOwner() implements Creation {}

        /** The owner cannot have such a key. {@code field} is {@code scopes} or {@code project}. */
        record Invalid(String field, String reason) implements Creation {}

        record TooManyKeys() implements Creation {}

        /** The key that made the request was revoked or expired in the meantime. */
        record MakerNotLive() implements Creation {}

        record TooManyMakers() implements Creation {}

        /** The user left, or the service account was deleted, in the meantime. */
        record HolderGone() implements Creation {}
    }

    private static final String OF_OWNER = "WHERE tenant_id = :tenant AND agent_instance_id = :agent ";
    static final String NEWEST_FIRST = "created_at DESC, access_id";

    private static final String LIVE_KEYS = "SELECT count(*) FROM agent_access " + OF_OWNER
            + "AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())";

    private static final String AGENT_EXISTS =
            "SELECT EXISTS (SELECT FROM agent_instance " + OF_OWNER + "AND status <> 'deleted')";

    private static final String TENANT_EXISTS =
            "SELECT EXISTS (SELECT FROM agent_tenant WHERE tenant_id = :tenant AND status <> 'deleted')";

    private static final String PROJECT_EXISTS = """
            SELECT EXISTS (
                SELECT FROM agent_project WHERE tenant_id = :tenant AND project_id = :project AND status = 'active')
            """;

    private static final String CREATE = """
            WITH changes AS (
                INSERT INTO agent_access (access_id, tenant_id, agent_instance_id, key_hash, scopes, subject,
                                          requests_per_minute, tokens_per_minute, expires_at, created_by, maker_id, makers,
                                          max_spend_per_month, project_id, holder_tenant_id, holder_id, holder_kind)
                VALUES (:id, :tenant, :agent, :hash, string_to_array(:scopes, ','), :subject,
                        :requestsPerMinute, :tokensPerMinute, CAST(:expiresAt AS timestamptz),
                        :actor, :maker, CAST(:makers AS jsonb), :maxSpendPerMonth, :project,
                        :holderTenant, CAST(:holder AS uuid), :holderKind)
                RETURNING 'key.created' AS action, access_id AS subject_id, CAST(NULL AS jsonb) AS old_values,
                          jsonb_strip_nulls(jsonb_build_object(
                              'agentId', nullif(agent_instance_id, ''), 'scopes', scopes, 'subject', subject,
                              'project', project_id, 'maxSpendPerMonth', max_spend_per_month,
                              'requestsPerMinute', requests_per_minute, 'tokensPerMinute', tokens_per_minute,
                              'expiresAt', CAST(:expiresAt AS text))) AS new_values)
            """;

    /** The placeholder {@code %s} takes a condition on the key's row {@code a}. */
    public static final String REVOKE = """
            WITH changes AS (
                UPDATE agent_access a SET revoked_at = now(), revoked_by = :actor, revocation_reason = :reason
                WHERE a.tenant_id = :tenant AND %s AND revoked_at IS NULL
                RETURNING 'key.revoked' AS action, access_id AS subject_id, CAST(NULL AS jsonb) AS old_values,
                          jsonb_strip_nulls(jsonb_build_object(
                              'agentId', nullif(agent_instance_id, ''), 'reason', revocation_reason)) AS new_values)
            """;

    /** The key {@code :id} and all that descend from it, through revoked and expired keys too. */
    static final String KEY_AND_DESCENDANTS = """
            (WITH RECURSIVE family (id) AS (
                SELECT CAST(:id AS text)
                UNION
                SELECT access_id FROM family JOIN agent_access ON maker_id = family.id)
             SELECT id FROM family)
            """;

    private static final String LIVE_KEY = ApiKey.SELECT + OF_OWNER
            + "AND access_id = :id AND revoked_at IS NULL AND (expires_at IS NULL OR expires_at > clock_timestamp())";

    private static final String AGENTS_NAMED = """
            SELECT tenant_id, agent_instance_id FROM agent_instance
            WHERE agent_instance_id = :agent AND status <> 'deleted' ORDER BY tenant_id
            """;

    private final Database database;

    public ApiKeyRepository(Database database) {
        this.database = database;
    }

    public Creation create(AgentId agent, KeyRequest request, Actor actor) {
        return create(agent, request, null, actor);
    }

    public Creation create(AgentId agent, KeyRequest request, @Nullable String makerId, Actor actor) {
        return create(KeyOwner.of(agent), request, makerId, actor);
    }

    public Creation create(KeyOwner owner, KeyRequest request, Actor actor) {
        return create(owner, request, null, actor);
    }

    /** {@code makerId} is the key that makes the request, if any. The caller checks that it may grant this. */
    public Creation create(KeyOwner owner, KeyRequest request, @Nullable String makerId, Actor actor) {
        return create(owner, request, makerId, null, actor);
    }

    /** Makes a key for a user or a service account. The caller checks that they may grant this. */
    public Creation createFor(KeyHolder holder, KeyOwner owner, KeyRequest request, Actor actor) {
        return create(owner, request, null, holder, actor);
    }

    private Creation create(
            KeyOwner owner, KeyRequest request, @Nullable String makerId, @Nullable KeyHolder member, Actor actor) {
        if (owner.isTenant() && request.scopes().contains(KeyScope.MANAGE)) {
            return new Creation.Invalid(
                    "scopes", "a tenant's key cannot have the scope manage, which is for an agent's keys");
        }
        if (!owner.isTenant() && request.projectId() != null) {
            return new Creation.Invalid("project", "only a tenant's key can be restricted to a project");
        }
        ApiKeySecret key = ApiKeySecret.generate();
        return database.transaction(owner.changingWithHolder(), handle -> {
            if (!exists(handle, owner)) {
                return new Creation.NoSuchOwner();
            }
            if (request.projectId() != null && !hasProject(handle, owner.tenantId(), request.projectId())) {
                return new Creation.Invalid(
                        "project", "the tenant has no project " + MessageText.quote(request.projectId()));
            }
            List<ApiKey.Maker> makers = List.of();
            KeyHolder holder = member;
            if (makerId != null) {
                // Read under the lock, or a key made during a revocation of its maker would outlive it.
                Optional<ApiKey> maker = handle.createQuery(LIVE_KEY)
                        .bindMap(owner.bindings())
                        .bind("id", makerId)
                        .map((row, context) -> ApiKey.read(row))
                        .findOne();
                if (maker.isEmpty()) {
                    return new Creation.MakerNotLive();
                }
                makers = maker.get().makersOfChild();
                holder = maker.get().holder();
            }
            if (holder != null && !holder.lock(handle)) {
                return makerId == null ? new Creation.HolderGone() : new Creation.MakerNotLive();
            }
            if (makers.size() > MAX_MAKERS) {
                return new Creation.TooManyMakers();
            }
            if (handle.createQuery(LIVE_KEYS)
                            .bindMap(owner.bindings())
                            .mapTo(Long.class)
                            .one()
                    >= MAX_LIVE_KEYS) {
                return new Creation.TooManyKeys();
            }
            KeyHolder.bind(AuditedWrite.changes(handle, CREATE, owner.tenantId(), actor), holder)
                    .bind("id", key.id())
                    .bind("maker", makerId)
                    .bind("makers", SqlValues.write(makers))
                    .bindMap(owner.bindings())
                    .bind("hash", key.hash().bytes())
                    .bind("scopes", KeyScope.join(request.scopes()))
                    .bind("subject", request.subject())
                    .bind("requestsPerMinute", request.requestsPerMinute())
                    .bind("tokensPerMinute", request.tokensPerMinute())
                    .bind("maxSpendPerMonth", request.maxSpendPerMonth())
                    .bind("project", request.projectId())
                    .bind("expiresAt", Objects.toString(request.expiresAt(), null))
                    .execute();
            return new Creation.Created(key, load(handle, key.id()).orElseThrow());
        });
    }

    /** Lists the owner's keys, newest first, including revoked and expired ones. */
    public List<ApiKey> list(KeyOwner owner) {
        return database.transaction(
                TransactionScope.reading(owner.tenantId()),
                handle -> handle.createQuery(ApiKey.SELECT + OF_OWNER + "ORDER BY " + NEWEST_FIRST)
                        .bindMap(owner.bindings())
                        .map((row, context) -> ApiKey.read(row))
                        .list());
    }

    public Page<ApiKey> page(KeyOwner owner, PageRequest request) {
        return page(owner, null, request);
    }

    /** With {@code projects}, lists only the keys that are restricted to one of them. */
    public Page<ApiKey> page(KeyOwner owner, @Nullable Set<String> projects, PageRequest request) {
        Map<String, String> values = new HashMap<>(owner.bindings());
        values.put("projects", String.join(",", requireNonNullElse(projects, Set.of())));
        String from = "FROM agent_access " + OF_OWNER
                + (projects == null ? "" : "AND project_id = ANY (string_to_array(:projects, ',')) ");
        return database.transaction(
                TransactionScope.reading(owner.tenantId()),
                handle -> request.counted(
                        handle, ApiKey.COLUMNS, from, NEWEST_FIRST, values, (row, context) -> ApiKey.read(row)));
    }

    public Optional<ApiKey> find(KeyOwner owner, String id) {
        return database.transaction(
                        TransactionScope.reading(owner.tenantId()), handle -> load(handle, SqlValues.text(id)))
                .filter(access -> access.owner().equals(owner));
    }

    /** Returns false if the agent has no such key, or it was revoked before. */
    public boolean revoke(AgentId agent, String id, Actor actor) {
        return revoke(KeyOwner.of(agent), id, new Revocation(false, null), actor) > 0;
    }

    /** Returns how many keys were revoked now. A key that was already revoked keeps its time and reason. */
    public int revoke(KeyOwner owner, String id, Revocation revocation, Actor actor) {
        String revoke = REVOKE.formatted("a.agent_instance_id = :agent AND access_id "
                + (revocation.withDescendants() ? "IN " + KEY_AND_DESCENDANTS : "= :id"));
        return database.transaction(
                owner.changing(),
                handle -> AuditedWrite.changes(handle, revoke, owner.tenantId(), actor)
                        .bindMap(owner.bindings())
                        .bind("id", SqlValues.text(id))
                        .bind("reason", revocation.reason())
                        .execute());
    }

    /** Whether the key is the ancestor itself, or was made by it, directly or through other keys. */
    public boolean isOrDescendsFrom(ApiKey key, ApiKey ancestor) {
        return database.transaction(
                TransactionScope.reading(key.tenantId()),
                handle -> handle.createQuery("SELECT :key IN " + KEY_AND_DESCENDANTS)
                        .bind("key", key.id())
                        .bind("id", ancestor.id())
                        .mapTo(Boolean.class)
                        .one());
    }

    /** Whether the owner has a row that is not deleted. */
    public boolean exists(KeyOwner owner) {
        return database.transaction(TransactionScope.reading(owner.tenantId()), handle -> exists(handle, owner));
    }

    public List<ApiKey> listAcrossTenants() {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(ApiKey.SELECT + "ORDER BY " + NEWEST_FIRST)
                        .map((row, context) -> ApiKey.read(row))
                        .list());
    }

    public Optional<ApiKey> findAcrossTenants(String id) {
        return database.transaction(TransactionScope.allTenants(), handle -> load(handle, SqlValues.text(id)));
    }

    /** The undeleted agents of this name. There are two only until the sweep finds one's resource gone. */
    public List<AgentId> agentsAcrossTenants(String name) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(AGENTS_NAMED)
                        .bind("agent", SqlValues.text(name))
                        .map((row, context) -> AgentId.read(row))
                        .list());
    }

    private static boolean exists(Handle handle, KeyOwner owner) {
        return handle.createQuery(owner.isTenant() ? TENANT_EXISTS : AGENT_EXISTS)
                .bindMap(owner.bindings())
                .mapTo(Boolean.class)
                .one();
    }

    private static boolean hasProject(Handle handle, String tenantId, String projectId) {
        return handle.createQuery(PROJECT_EXISTS)
                .bind("tenant", tenantId)
                .bind("project", projectId)
                .mapTo(Boolean.class)
                .one();
    }

    private static Optional<ApiKey> load(Handle handle, String id) {
        return handle.createQuery(ApiKey.SELECT + "WHERE access_id = :id")
                .bind("id", id)
                .map((row, context) -> ApiKey.read(row))
                .findOne();
    }
}
