package dev.tenure.registry;

import dev.tenure.crd.TenantSpec;
import java.time.Instant;
import java.util.Optional;

/** A tenant's row, with what the registry adds to it. */
public record TenantEntry(TenantRow row, Instant createdAt, Instant updatedAt, boolean purged) {
    public String id() {
        return row.tenantId();
    }

    public boolean isDeleted() {
        return row.status() == RowStatus.DELETED;
    }

    /** Empty if the column was spoilt by hand. */
    public Optional<TenantSpec> spec() {
        return Storable.typed(row.spec(), TenantSpec.class);
    }
}
