package dev.tenure.registry.access;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An active membership of an enabled account, or a service account.
 *
 * @param customPermissions those of the role, if it is one of the tenant's own
 * @param projects null for every project
 * @param reseller the tenant's {@code spec.reseller}
 */
public record MemberAccess(
        MemberId id,
        String role,
        List<String> customPermissions,
        @Nullable Set<String> projects,
        boolean reseller,
        SignInPolicy policy) {}
