package dev.tenure.registry.member;

import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A group of a tenant's members. {@code memberCount} leaves out the groups below it. */
public record Group(UUID id, boolean isDefault, Terms terms, long memberCount, Instant createdAt) {

    /** What a tenant can change. Audit rows store these names. */
    public record Terms(
            String name,
            String description,
            @Nullable UUID parentId,
            UsageLimits limits,
            @Nullable Boolean autoOptimize) {}

    static Group read(ResultSet row) throws SQLException {
        return new Group(
                row.getObject("group_id", UUID.class),
                row.getBoolean("is_default"),
                new Terms(
                        row.getString("name"),
                        row.getString("description"),
                        row.getObject("parent_id", UUID.class),
                        UsageLimits.read(row),
                        row.getObject("auto_optimize", Boolean.class)),
                row.getLong("member_count"),
                Timestamps.of(row, "created_at"));
    }
}
