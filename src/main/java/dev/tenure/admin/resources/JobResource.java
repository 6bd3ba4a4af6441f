package dev.tenure.admin.resources;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.job.JobRepository;
import dev.tenure.registry.job.JobResult;
import dev.tenure.registry.job.JobState;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The scheduled jobs. Gateways run them, and this role only reads their results. */
@Path("/api/v1")
@Tag(name = "Reports")
public class JobResource {
    record JobView(
            String name,
            String schedule,
            String status,
            @Nullable Instant dueAt,
            @Nullable JobRunView lastRun) {
        static JobView of(JobState job) {
            JobResult run = job.lastRun();
            return new JobView(
                    job.name().text(),
                    job.name().schedule(),
                    job.status(),
                    job.dueAt(),
                    run == null
                            ? null
                            : new JobRunView(run.startedAt(), run.durationMs(), run.outcome(), run.summary()));
        }
    }

    record JobRunView(Instant startedAt, long durationMs, String outcome, String summary) {}

    private final JobRepository jobs;

    JobResource(Database database) {
        this.jobs = new JobRepository(database);
    }

    @GET
    @Path("/jobs")
    @RolesAllowed("admin:orgs")
    @Operation(summary = "List the scheduled jobs with their last results", description = "Takes `admin:orgs`.")
    public Page<JobView> listJobs(@Valid @BeanParam Paging paging) {
        return paging.request().of(jobs.states()).map(JobView::of);
    }
}
