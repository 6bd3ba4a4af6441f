package dev.tenure.registry.tenant;

import dev.tenure.manifest.Ancestry;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.Timestamps;
import dev.tenure.registry.db.TransactionScope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * The admin API's queries across tenants. The caller must check who may see a result. Ancestries and counts follow
 * {@code parent_id}, because the closure table stops at a deleted ancestor.
 */
public final class TenantTreeRepository {
    private static final String ANCESTRY = """
            WITH RECURSIVE line (id, parent, depth) AS (
                SELECT tenant_id, parent_id, 0 FROM agent_tenant WHERE %s
                UNION ALL
                SELECT tenant_id, parent_id, depth + 1 FROM line JOIN agent_tenant ON tenant_id = parent
                WHERE depth < %d)
            %s JOIN line ON line.id = t.tenant_id ORDER BY line.depth
            """;

    private static final String SUBTREE = """
            WITH RECURSIVE subtree (id, status) AS (
                SELECT tenant_id, status FROM agent_tenant WHERE tenant_id = :tenant
                UNION
                SELECT tenant_id, t.status FROM subtree JOIN agent_tenant t ON parent_id = id)
            """;

    /** Finds the page's ids first, scanning from the nearer end of the index, and joins only those rows. */
    private static final String PAGE = TenantRepository.SELECT + """
            JOIN ((SELECT created_at, tenant_id FROM %1$s AND 2 * :offset < :total
                   ORDER BY created_at DESC, tenant_id DESC LIMIT :limit OFFSET :offset)
                  UNION ALL
                  (SELECT created_at, tenant_id FROM %1$s AND 2 * :offset >= :total
                   ORDER BY created_at, tenant_id
                   LIMIT greatest(least(:limit, :total - :offset), 0) OFFSET greatest(:total - :offset - :limit, 0))
            ) page USING (tenant_id)
            ORDER BY page.created_at DESC, tenant_id DESC
            """;

    private static final String SIZE = "SELECT coalesce(sum(size), 0) FROM list_sizes WHERE ";

    private static final String ID_TAKEN = """
            SELECT EXISTS (SELECT FROM agent_tenant WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM agent_tenant WHERE parent_id = :tenant)
                OR EXISTS (SELECT FROM agent_project WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM agent_instance WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM agent_access WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM organization_members WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM usage_by_tenant WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM spend_by_month WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM model_provider WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM audit_log WHERE tenant_id = :tenant)
                OR EXISTS (SELECT FROM erased_tenants WHERE digest = sha256(convert_to(:tenant, 'UTF8')))
            """;

    private final Database database;
    private final TenantRepository rows;

    public TenantTreeRepository(Database database) {
        this.database = database;
        this.rows = new TenantRepository(database);
    }

    public Optional<StoredAncestry> ancestry(String tenantId) {
        return ancestry("tenant_id = :id", tenantId);
    }

    public Optional<StoredAncestry> ancestry(UUID organizationId) {
        // Someone may have edited the column, so the id is checked against the one derived from the name.
        return ancestry("organization_id = CAST(:id AS uuid)", organizationId.toString())
                .filter(found -> TenantRow.organizationIdOf(found.id()).equals(organizationId));
    }

    /** Lists all tenants, newest first, including deleted ones. */
    public Page<StoredTenant> all(PageRequest request) {
        return page(request, SIZE + "tenant_id = ''", "agent_tenant WHERE true", Map.of());
    }

    public Page<StoredTenant> withStatus(RowStatus status, PageRequest request) {
        return page(
                request,
                SIZE + "tenant_id = '' AND list = :status",
                "agent_tenant WHERE status = :status",
                Map.of("status", status.stored()));
    }

    /** The tenant and its descendants. */
    public Page<StoredTenant> under(String tenantId, PageRequest request) {
        return page(
                request,
                "SELECT 1 + (" + SIZE + "tenant_id = :tenant)",
                "tenant_closures WHERE ancestor_id = :tenant",
                Map.of("tenant", tenantId));
    }

    /** Newest first. The lists whose sizes are kept need no count. */
    public Page<StoredTenant> matching(TenantFilter filter, PageRequest request) {
        String within = filter.within();
        RowStatus status = filter.status();
        if (filter.search() == null && filter.parent() == null && !filter.topLevel()) {
            if (status == null) {
                return within == null ? all(request) : under(within, request);
            } else if (within == null) {
                return withStatus(status, request);
            }
        }
        return page(request, "SELECT count(*) FROM " + filter.source(), filter.source(), filter.values());
    }

    /** The number of direct children, deleted ones too. A tenant that has none is left out. */
    public Map<String, Long> countChildren(Collection<String> tenantIds) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(
                                "SELECT parent_id, count(*) FROM agent_tenant WHERE parent_id = ANY (CAST(:ids AS text[])) GROUP BY 1")
                        .bind("ids", new SqlArrays<>(tenantIds).text(id -> id))
                        .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** Deleted tenants are not counted. */
    public long countTenants() {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(SIZE + "tenant_id = '' AND list <> 'deleted'")
                        .mapTo(Long.class)
                        .one());
    }

    public long countDescendants(String tenantId) {
        return one(
                SUBTREE + "SELECT count(*) FROM subtree WHERE id <> :tenant AND status <> 'deleted'",
                tenantId,
                Long.class);
    }

    /** Counts the undeleted agents of the tenant and its descendants. */
    public long countAgents(String tenantId) {
        return one(SUBTREE + """
                SELECT count(*) FROM subtree JOIN agent_instance a ON tenant_id = id WHERE a.status <> 'deleted'
                """, tenantId, Long.class);
    }

    /** The deleted agents of the tenant and its descendants that may have left a flow, a volume or a namespace. */
    public long countRetainedAgents(String tenantId) {
        return one(SUBTREE + """
                SELECT count(*) FROM subtree JOIN agent_tenant t ON t.tenant_id = id JOIN agent_instance a USING (tenant_id)
                WHERE a.status = 'deleted'
                  AND (num_nonnulls(sealed_keys, sealed_variables) > 0
                       OR t.spec ->> 'deletionPolicy' IS DISTINCT FROM 'Delete')
                """, tenantId, Long.class);
    }

    public long countDeletedDescendants(String tenantId) {
        return one(
                SUBTREE + "SELECT count(*) FROM subtree WHERE id <> :tenant AND status = 'deleted'",
                tenantId,
                Long.class);
    }

    /** Whether a new tenant of this id would inherit anything, such as the namespace that an erased one has left. */
    public boolean isIdTaken(String tenantId) {
        return one(ID_TAKEN, tenantId, Boolean.class);
    }

    /** Parents come before their children. */
    public List<String> suspendedDescendants(String tenantId, int limit) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("""
                        SELECT descendant_id FROM tenant_closures JOIN agent_tenant USING (tenant_id)
                        WHERE ancestor_id = :tenant AND depth > 0 AND status = 'suspended' ORDER BY depth LIMIT :most
                        """)
                        .bind("tenant", tenantId)
                        .bind("most", limit)
                        .mapTo(String.class)
                        .list());
    }

    /** Runs the work under a lock that all replicas share. The lock occupies one pooled connection. */
    public void withTenantCreationLock(Runnable work) {
        database.execute(TransactionScope.addingTenant(), handle -> work.run());
    }

    private Optional<StoredAncestry> ancestry(String condition, String id) {
        List<StoredTenant> chain = database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(
                                ANCESTRY.formatted(condition, Ancestry.MAX_ANCESTORS, TenantRepository.SELECT))
                        .bind("id", SqlValues.text(id))
                        .map((row, context) -> read(row))
                        .list());
        return chain.isEmpty() ? Optional.empty() : Optional.of(new StoredAncestry(chain));
    }

    private Page<StoredTenant> page(PageRequest request, String count, String source, Map<String, String> values) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> request.read(handle, count, PAGE.formatted(source), values, (row, context) -> read(row)));
    }

    private <T> T one(String sql, String tenantId, Class<T> type) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(sql)
                        .bind("tenant", tenantId)
                        .mapTo(type)
                        .one());
    }

    private StoredTenant read(ResultSet row) throws SQLException {
        return new StoredTenant(
                rows.read(row),
                Timestamps.of(row, "created_at"),
                Timestamps.of(row, "updated_at"),
                row.getObject("purged_at") != null);
    }
}
