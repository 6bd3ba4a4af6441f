package dev.tenure.registry.tenant;

import dev.tenure.registry.RowStatus;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which tenants a list has. A null field does not restrict it.
 *
 * @param within only this tenant and its descendants
 * @param search a part of the id or the name, in any case
 * @param topLevel only tenants without a parent or, with {@code within}, only that tenant
 */
public record TenantFilter(
        @Nullable String within,
        @Nullable String search,
        @Nullable RowStatus status,
        @Nullable String parent,
        boolean topLevel) {
    /** The FROM and WHERE of a query, which takes {@link #values}. */
    String source() {
        var sql = new StringBuilder("agent_tenant WHERE true");
        if (within != null) {
            sql.append(" AND tenant_id IN (SELECT descendant_id FROM tenant_closures WHERE ancestor_id = :within)");
        }
        if (search != null) {
            sql.append(
                    " AND (strpos(tenant_id, lower(:search)) > 0 OR strpos(lower(display_name), lower(:search)) > 0)");
        }
        if (status != null) {
            sql.append(" AND status = :status");
        }
        if (parent != null) {
            sql.append(" AND parent_id = :parent");
        }
        if (topLevel) {
            sql.append(within == null ? " AND parent_id IS NULL" : " AND tenant_id = :within");
        }
        return sql.toString();
    }

    Map<String, String> values() {
        return Map.of(
                "within",
                Objects.toString(within, ""),
                "search",
                Objects.toString(search, ""),
                "status",
                status == null ? "" : status.stored(),
                "parent",
                Objects.toString(parent, ""));
    }
}
