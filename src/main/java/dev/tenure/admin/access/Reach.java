package dev.tenure.admin.access;

import dev.tenure.http.ApiError;
import dev.tenure.registry.Ancestry;
import dev.tenure.registry.TenantTree;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** Finds the tenant that a path names. One that is out of the caller's reach is answered like one that never was. */
public record Reach(TenantTree tree) {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    public static Optional<UUID> uuid(String text) {
        return UUID_TEXT.matcher(text).matches() ? Optional.of(UUID.fromString(text)) : Optional.empty();
    }

    public Optional<Ancestry> find(Caller caller, String tenantId) {
        return tree.ancestry(tenantId).filter(caller::reaches);
    }

    public Ancestry tenant(Caller caller, String tenantId) {
        return find(caller, tenantId)
                .filter(found -> !found.tenant().isDeleted())
                .orElseThrow(() -> ApiError.notFound("tenant"));
    }

    public Ancestry tenantEvenIfDeleted(Caller caller, String tenantId) {
        return find(caller, tenantId).orElseThrow(() -> ApiError.notFound("tenant"));
    }

    /** For the administrator. */
    public Ancestry organization(String organizationId) {
        return uuid(organizationId)
                .flatMap(tree::ancestry)
                .filter(found -> !found.tenant().isDeleted())
                .orElseThrow(Reach::noSuchOrganization);
    }

    public Ancestry organizationEvenIfDeleted(String organizationId) {
        return uuid(organizationId).flatMap(tree::ancestry).orElseThrow(Reach::noSuchOrganization);
    }

    private static ApiError noSuchOrganization() {
        return new ApiError(404, "ORG_NOT_FOUND", "There is no such organization");
    }
}
