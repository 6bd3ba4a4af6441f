package dev.tenure.admin.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.http.ApiException;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.registry.usage.SpendReports;
import dev.tenure.registry.usage.UsageReports;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Usage and the audit log. A deleted tenant's ancestors can still read its reports, because they have to bill it. */
@Path("/api/v1")
@Tag(name = "Reports")
public class ReportResource {
    /** A table is built in memory, on a worker that other tenants share. */
    private static final PageRequest WHOLE_TABLE = new PageRequest(1, 50_000);

    /**
     * @param spend what counts against the limit: the cost of the tenant and its descendants
     * @param maxSpendPerMonth the tenant's present limit, whichever month is asked for
     */
    record Usage(
            String month,
            BigDecimal spend,
            @Nullable BigDecimal maxSpendPerMonth,
            @JsonUnwrapped UsageReports.OfTenant report,
            @Nullable List<UsageReports.OfDay> days) {}

    record ProviderUsage(String month, @JsonUnwrapped Page<UsageReports.OfBuyer> report) {}

    private final TenantScope scope;
    private final UsageReports reports;
    private final SpendReports spend;
    private final AuditRepository audit;
    private final Clock clock;

    ReportResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.reports = new UsageReports(database);
        this.spend = new SpendReports(database);
        this.audit = new AuditRepository(database);
        this.clock = clock;
    }

    @GET
    @Path("/tenants/{id}/usage")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "Read a month's usage",
            description = "Takes `tenants.list`. The agents that used the most come first.")
    @APIResponse(
            responseCode = "200",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Usage.class)),
                @Content(mediaType = Csv.MEDIA_TYPE, schema = @Schema(implementation = String.class))
            })
    public Response getUsage(
            @Context Caller caller,
            @PathParam("id") String id,
            @Valid @BeanParam Paging paging,
            @QueryParam("month") @Pattern(regexp = Formats.MONTH) @Nullable String month,
            @QueryParam("by") @DefaultValue("agent") @Pattern(regexp = "agent|day|model") String by,
            @QueryParam("format") @DefaultValue("json") @Pattern(regexp = "json|csv") String format) {
        YearMonth period = orCurrent(month);
        TenantRow tenant = scope.tenantEvenIfDeleted(caller, id).tenant().row();
        ProjectAccess.requireWholeTenant(caller, "read the tenant's usage");
        String tenantId = tenant.tenantId();
        if (format.equals("csv")) {
            return Response.ok(csv(tenantId, period, by).getBytes(UTF_8), Csv.MEDIA_TYPE + "; charset=utf-8")
                    .header("Content-Disposition", "attachment; filename=\"usage-%s-by-%s.csv\"".formatted(period, by))
                    .build();
        }
        return Response.ok(new Usage(
                        period.toString(),
                        spend.ofTenant(tenantId, period),
                        tenant.maxSpendPerMonth(),
                        reports.ofTenant(tenantId, period, paging.request()),
                        by.equals("day") ? reports.byDay(tenantId, period) : null))
                .build();
    }

    @GET
    @Path("/tenants/{id}/audit")
    @RolesAllowed("audit.read")
    @Operation(summary = "Read the audit log", description = "Takes `audit.read`.")
    public Page<AuditRepository.Entry> listAudit(
            @Context Caller caller,
            @PathParam("id") String id,
            @Valid @BeanParam Paging paging,
            @Valid @BeanParam AuditQuery query) {
        AuditRepository.Filter filter = query.filter();
        return audit.read(scope.tenantEvenIfDeleted(caller, id).id(), filter, paging.request());
    }

    @GET
    @Path("/provider/usage")
    @RolesAllowed("usage.read")
    @Operation(
            summary = "Read a provider's totals per buyer",
            description = "Takes `usage.read`, and a tenant whose role is `provider`. Counts the runs of agents whose"
                    + " offering names it.")
    public ProviderUsage getProviderUsage(
            @Context Caller caller,
            @Valid @BeanParam Paging paging,
            @QueryParam("month") @Pattern(regexp = Formats.MONTH) @Nullable String month) {
        ProjectAccess.requireWholeTenant(caller, "read the provider's usage");
        if (caller.home() == null || !caller.tenant().row().role().equals("provider")) {
            throw ApiException.forbidden("The caller's tenant is not a provider");
        }
        YearMonth period = orCurrent(month);
        return new ProviderUsage(
                period.toString(), reports.ofProvider(caller.tenant().id(), period, paging.request()));
    }

    private String csv(String tenantId, YearMonth month, String by) {
        return switch (by) {
            case "day" -> UsageCsv.ofDays(reports.byDay(tenantId, month));
            case "model" -> UsageCsv.ofModels(whole(reports.byModel(tenantId, month, WHOLE_TABLE)));
            default -> UsageCsv.ofAgents(whole(reports.byAgent(tenantId, month, WHOLE_TABLE)));
        };
    }

    /** A table that was cut short would make a wrong bill, so it is refused. */
    static <T> List<T> whole(Page<T> table) {
        if (table.total() > table.limit()) {
            throw ApiException.invalid(
                    "format",
                    "the table has " + table.total() + " rows, and CSV holds at most " + table.limit()
                            + "; read it as JSON");
        }
        return table.data();
    }

    private YearMonth orCurrent(@Nullable String month) {
        return month == null ? YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC)) : YearMonth.parse(month);
    }
}
