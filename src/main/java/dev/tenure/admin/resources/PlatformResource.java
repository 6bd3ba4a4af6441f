package dev.tenure.admin.resources;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.note.ResourceNote;
import dev.tenure.registry.note.ResourceNoteRepository;
import dev.tenure.registry.note.ResourceNoteRepository.Stalled;
import dev.tenure.registry.usage.UsageReports;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Clock;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The whole platform, for its administrator. It reads only the registry. */
@Path("/api/v1")
@Tag(name = "Platform")
public class PlatformResource {
    record PlatformUsage(String month, @JsonUnwrapped UsageReports.OfPlatform report) {}

    private final ResourceNoteRepository notes;
    private final ModelProviderQueries providers;
    private final UsageReports reports;
    private final Clock clock;

    PlatformResource(Database database, Clock clock) {
        this.notes = new ResourceNoteRepository(database);
        this.providers = new ModelProviderQueries(database, null);
        this.reports = new UsageReports(database);
        this.clock = clock;
    }

    @GET
    @Path("/stalled")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "List what is stalled",
            description = "Takes `admin:orgs`. Gives tenants, then model providers, then agents.")
    public Page<Stalled> listStalled(@Valid @BeanParam Paging paging) {
        return notes.stalled(paging.request());
    }

    @GET
    @Path("/model-providers")
    @RolesAllowed("admin:orgs")
    @Operation(
            summary = "List the platform's model providers",
            description = "Takes `admin:orgs`. No answer has a key.")
    public Page<PlatformModelProviderView> listPlatformModelProviders(@Valid @BeanParam Paging paging) {
        Page<StoredProvider> page = paging.request()
                .of(providers
                        .ofOwners(List.of(ModelProviderId.PLATFORM))
                        .getOrDefault(ModelProviderId.PLATFORM, List.of()));
        Map<String, ResourceNote> byUid = notes.byUid(
                "ModelProvider", page.map(provider -> provider.id().name()).data());
        return page.map(provider -> PlatformModelProviderView.of(provider, byUid.get(provider.uid())));
    }

    @GET
    @Path("/usage")
    @RolesAllowed("admin:orgs")
    @Operation(summary = "Read a month's usage of all tenants", description = "Takes `admin:orgs`.")
    public PlatformUsage getPlatformUsage(
            @QueryParam("month") @Pattern(regexp = Formats.MONTH) @Nullable String month) {
        YearMonth period = Formats.monthOrCurrent(month, clock);
        return new PlatformUsage(period.toString(), reports.ofPlatform(period));
    }
}
