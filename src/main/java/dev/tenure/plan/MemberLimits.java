package dev.tenure.plan;

import dev.tenure.crd.TenantSpec;
import org.jspecify.annotations.Nullable;

/** How many users and groups one tenant may have. Null means unlimited. */
public record MemberLimits(
        @Nullable Long maxUsers, @Nullable Long maxGroups) {
    public static final MemberLimits NONE = new MemberLimits(null, null);

    public MemberLimits overriddenBy(TenantSpec.Limits own) {
        return new MemberLimits(
                own.maxUsers() != null ? own.maxUsers() : maxUsers,
                own.maxGroups() != null ? own.maxGroups() : maxGroups);
    }
}
