package dev.tenure.registry.tenant;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import org.jspecify.annotations.Nullable;

/** Answers questions about descent from the closure table. */
public final class TenantClosures {
    private static final String IS_DESCENDANT = """
            SELECT EXISTS (
                SELECT FROM tenant_closures
                WHERE descendant_id = :child AND ancestor_id = :parent AND depth > 0
                  AND (:root = '' OR EXISTS (
                      SELECT FROM tenant_closures WHERE descendant_id = :parent AND ancestor_id = :root)))
            """;

    private final Database database;

    public TenantClosures(Database database) {
        this.database = database;
    }

    /** Considers only the subtree of {@code rootId}, or all tenants if that is null. */
    public boolean isDescendant(String parentId, String childId, @Nullable String rootId) {
        return database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(IS_DESCENDANT)
                        .bind("parent", SqlValues.text(parentId))
                        .bind("child", SqlValues.text(childId))
                        .bind("root", requireNonNullElse(rootId, ""))
                        .mapTo(Boolean.class)
                        .one());
    }
}
