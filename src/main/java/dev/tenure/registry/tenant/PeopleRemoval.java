package dev.tenure.registry.tenant;

import java.util.List;
import org.jdbi.v3.core.Handle;

/** Deletes what would let a purged tenant's people into the next tenant of that name. Accounts stay. */
final class PeopleRemoval {
    /** The members of groups go with the memberships. */
    private static final List<String> TABLES = List.of(
            "ownership_transfer",
            "invitation",
            "invitation_count",
            "service_account",
            "membership",
            "user_group",
            "tenant_role",
            "tenant_settings",
            "tenant_profile");

    private PeopleRemoval() {}

    static void remove(Handle handle, String tenantId) {
        TABLES.forEach(table -> handle.execute("DELETE FROM " + table + " WHERE tenant_id = ?", tenantId));
    }
}
