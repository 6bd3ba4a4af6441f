package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.tenant.StoredAncestry;
import java.util.Optional;

/** Refuses a tenant that is deleted or blocked, with the statuses of sign-in. */
final class OpenTenants {

    private OpenTenants() {}

    static StoredAncestry require(Optional<StoredAncestry> found) {
        StoredAncestry tenant = found.filter(stored -> !stored.tenant().isDeleted())
                .orElseThrow(() -> ApiException.notFound("tenant: it is deleted"));
        if (!tenant.isOpen()) {
            throw new ApiException(402, "TENANT_SUSPENDED", "The tenant, or one above it, is blocked or suspended");
        }
        return tenant;
    }
}
