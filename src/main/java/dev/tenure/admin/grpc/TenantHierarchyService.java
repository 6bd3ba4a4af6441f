package dev.tenure.admin.grpc;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantClosures;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.token.Permission;
import tenure.v1.GetTenantStatusRequest;
import tenure.v1.GetTenantStatusResponse;
import tenure.v1.IsDescendantRequest;
import tenure.v1.IsDescendantResponse;

/** The methods of {@code tenure.v1.TenantHierarchyService}. They block, and throw {@link ApiException}. */
final class TenantHierarchyService {
    private final TenantScope scope;
    private final TenantClosures closures;

    TenantHierarchyService(Database database) {
        this.scope = new TenantScope(new TenantTreeRepository(database));
        this.closures = new TenantClosures(database);
    }

    IsDescendantResponse isDescendant(Caller caller, IsDescendantRequest request) {
        requirePermission(caller);
        String parent = required("parent_id", request.getParentId());
        String child = required("child_id", request.getChildId());
        // A membership that is limited to projects reaches no descendant.
        boolean descends = caller.projects() == null
                && closures.isDescendant(
                        parent, child, caller.isAdmin() ? null : caller.tenant().id());
        return IsDescendantResponse.newBuilder().setIsDescendant(descends).build();
    }

    GetTenantStatusResponse getTenantStatus(Caller caller, GetTenantStatusRequest request) {
        requirePermission(caller);
        StoredAncestry tenant = scope.tenantEvenIfDeleted(caller, required("tenant_id", request.getTenantId()));
        return GetTenantStatusResponse.newBuilder().setStatus(statusOf(tenant)).build();
    }

    private static String statusOf(StoredAncestry tenant) {
        if (tenant.tenant().isDeleted()) {
            return "deleted";
        }
        return tenant.isOpen() ? "active" : "blocked";
    }

    private static void requirePermission(Caller caller) {
        if (!caller.permissions().contains(Permission.TENANTS_LIST)) {
            throw ApiException.forbidden("This needs the permission " + Permission.TENANTS_LIST.scope());
        }
    }

    private static String required(String field, String value) {
        if (value.isEmpty()) {
            throw ApiException.invalid(field, "it is required");
        }
        return value;
    }
}
