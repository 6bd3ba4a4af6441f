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
import dev.tenure.registry.usage.CallerUsageReports;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.RunQueries;
import dev.tenure.registry.usage.SpendReports;
import dev.tenure.registry.usage.UsageReports;
import dev.tenure.registry.usage.VisibleNames;
import dev.tenure.token.Permission;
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
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Usage and the audit log. A deleted tenant's ancestors can still read its reports, because they have to bill it. */
@Path("/api/v1")
@Tag(name = "Reports")
public class ReportResource {
    /** A table is built in memory, on a worker that other tenants share. */
    private static final PageRequest WHOLE_TABLE = new PageRequest(1, 50_000);

    private static final PageRequest COSTLIEST = new PageRequest(1, 100);

    /**
     * @param spend what counts against the limit: the cost of the tenant and its descendants
     * @param maxSpendPerMonth the tenant's present limit, whichever month is asked for
     */
    record Usage(
            String month,
            BigDecimal spend,
            @Nullable BigDecimal maxSpendPerMonth,
            @JsonUnwrapped UsageReports.OfTenant report,
            @Nullable List<UsageReports.OfDay> days,
            @Nullable List<CallerUsageReports.OfKey> keys,
            @Nullable Long totalKeys,
            @Nullable List<CallerUsageReports.OfUser> users,
            @Nullable Long totalUsers) {}

    record ProviderUsage(String month, @JsonUnwrapped Page<UsageReports.OfBuyer> report) {}

    private final TenantScope scope;
    private final UsageReports reports;
    private final SpendReports spend;
    private final CallerUsageReports callers;
    private final RunQueries runs;
    private final AuditRepository audit;
    private final Clock clock;

    ReportResource(TenantScope scope, Database database, Clock clock) {
        this.scope = scope;
        this.reports = new UsageReports(database);
        this.spend = new SpendReports(database);
        this.callers = new CallerUsageReports(database);
        this.runs = new RunQueries(database);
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
            @QueryParam("by") @DefaultValue("agent") @Pattern(regexp = "agent|day|model|key|user") String by,
            @QueryParam("format") @DefaultValue("json") @Pattern(regexp = "json|csv") String format) {
        YearMonth period = Formats.monthOrCurrent(month, clock);
        TenantRow tenant = scope.tenantEvenIfDeleted(caller, id).tenant().row();
        ProjectAccess.requireWholeTenant(caller, "read the tenant's usage");
        String tenantId = tenant.tenantId();
        VisibleNames names = namesFor(caller);
        if (format.equals("csv")) {
            return Response.ok(csv(tenantId, period, by, names).getBytes(UTF_8), Csv.MEDIA_TYPE + "; charset=utf-8")
                    .header("Content-Disposition", "attachment; filename=\"usage-%s-by-%s.csv\"".formatted(period, by))
                    .build();
        }
        Page<CallerUsageReports.OfKey> keys =
                by.equals("key") ? callers.byKey(tenantId, period, names, COSTLIEST) : null;
        Page<CallerUsageReports.OfUser> users =
                by.equals("user") ? callers.byUser(tenantId, period, names, COSTLIEST) : null;
        return Response.ok(new Usage(
                        period.toString(),
                        spend.ofTenant(tenantId, period),
                        tenant.maxSpendPerMonth(),
                        reports.ofTenant(tenantId, period, paging.request()),
                        by.equals("day") ? reports.byDay(tenantId, period) : null,
                        keys == null ? null : keys.data(),
                        keys == null ? null : keys.total(),
                        users == null ? null : users.data(),
                        users == null ? null : users.total()))
                .build();
    }

    @GET
    @Path("/tenants/{id}/runs")
    @RolesAllowed("tenants.list")
    @Operation(
            summary = "List a tenant's runs",
            description = "Takes `tenants.list`. Newest first. The list, and `total`, end at 10,000 runs.")
    public Page<RunQueries.RecordedRun> listRuns(
            @Context Caller caller,
            @PathParam("id") String id,
            @Valid @BeanParam Paging paging,
            @QueryParam("agent")
                    @Parameter(description = "Only the runs of this agent.")
                    @Pattern(regexp = Formats.LABEL)
                    @Nullable
                    String agent,
            @QueryParam("outcome") @Pattern(regexp = "succeeded|failed|cancelled|timed_out|unavailable") @Nullable
                    String outcome) {
        var filter = new RunQueries.Filter(
                caller.projects(),
                agent,
                outcome == null ? null : RunOutcome.valueOf(outcome.toUpperCase(Locale.ROOT)));
        return runs.list(scope.tenantEvenIfDeleted(caller, id).id(), filter, namesFor(caller), paging.request());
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
        String provider = OfferingResource.providerOf(caller, "read the provider's usage");
        YearMonth period = Formats.monthOrCurrent(month, clock);
        return new ProviderUsage(period.toString(), reports.ofProvider(provider, period, paging.request()));
    }

    private String csv(String tenantId, YearMonth month, String by, VisibleNames names) {
        return switch (by) {
            case "key" -> UsageCsv.ofKeys(whole(callers.byKey(tenantId, month, names, WHOLE_TABLE)));
            case "user" -> UsageCsv.ofUsers(whole(callers.byUser(tenantId, month, names, WHOLE_TABLE)));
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

    /** A report shows no name that the caller could not read from the lists of keys and people. */
    private static VisibleNames namesFor(Caller caller) {
        Set<Permission> held = caller.projects() == null ? caller.permissions() : Set.of();
        return new VisibleNames(held.contains(Permission.KEYS_MANAGE), held.contains(Permission.USERS_READ));
    }
}
