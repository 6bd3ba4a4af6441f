package dev.tenure.admin.resources;

import dev.tenure.registry.RowStatus;
import dev.tenure.registry.tenant.TenantFilter;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** The query parameters that narrow the list of tenants. */
public class TenantQuery {
    @QueryParam("search")
    @Parameter(description = "A part of the id or the name, in any case.")
    @Size(max = 256)
    @Nullable
    String search;

    @QueryParam("status")
    @Pattern(regexp = "active|suspended|deleted")
    @Nullable
    String status;

    @QueryParam("parent")
    @Pattern(regexp = Formats.LABEL)
    @Nullable
    String parent;

    @QueryParam("topLevel")
    @DefaultValue("false")
    boolean topLevel;

    /** {@code within} is the caller's tenant, or null for the administrator. */
    TenantFilter filter(@Nullable String within, boolean onlyItself) {
        return new TenantFilter(
                within,
                search,
                status == null ? null : RowStatus.valueOf(status.toUpperCase(Locale.ROOT)),
                parent,
                topLevel || onlyItself);
    }
}
