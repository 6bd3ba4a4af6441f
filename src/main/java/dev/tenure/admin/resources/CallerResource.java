package dev.tenure.admin.resources;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.admin.change.PlanChoices;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.TenantSpec;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.Plan;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import dev.tenure.token.Permission;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** What the caller is and may do, so that a page offers only what will work. */
@Path("/api/v1")
@Tag(name = "Tenants")
public class CallerResource {
    record CallerTenant(String id, String name, String plan, String role, boolean reseller) {}

    record CallerFeatures(boolean signIn, boolean customProviders, boolean auditExport) {}

    record CallerView(
            @Nullable CallerTenant tenant,
            List<String> permissions,
            @Nullable List<String> projects,
            @Nullable String role,
            String subject,
            @Nullable String actingAs,
            CallerFeatures features) {}

    record PlanView(
            String name,
            Tenancy tenancy,
            TenantSpec.Limits limits,
            AgentRates agentLimits,
            boolean customProviders,
            boolean auditExport,
            boolean assignable) {
        static PlanView of(Plan plan, boolean assignable) {
            return new PlanView(
                    plan.name(),
                    plan.tenancy(),
                    plan.limits().with(plan.memberLimits()),
                    plan.agentRates(),
                    plan.customProviders(),
                    plan.auditExport(),
                    assignable);
        }
    }

    private final ApiSettings settings = Settings.read(ApiSettings.class);
    private final PlanChoices plans;
    private final PeopleLimits people;

    CallerResource(PlanChoices plans, PeopleLimits people) {
        this.plans = plans;
        this.people = people;
    }

    @GET
    @Path("/caller")
    @RolesAllowed("**")
    @Operation(summary = "Read the caller's tenant and permissions", description = "Takes no permission.")
    public CallerView getCaller(@Context Caller caller) {
        StoredAncestry home = caller.home();
        Set<String> projects = caller.projects();
        MemberAccess member = caller.member();
        return new CallerView(
                home == null ? null : tenantOf(home.tenant()),
                caller.permissions().stream().sorted().map(Permission::scope).toList(),
                projects == null ? null : projects.stream().sorted().toList(),
                member == null ? null : member.role(),
                caller.actor().who(),
                caller.actor().actingAs(),
                new CallerFeatures(
                        settings.hasSignIn(),
                        settings.allowsCustomProviders() && home != null && plans.allowsCustomProviders(home),
                        home != null && people.allowsAuditExport(home)));
    }

    @GET
    @Path("/plans")
    @RolesAllowed("**")
    @Operation(summary = "List the plans", description = "Takes no permission.")
    public Page<PlanView> listPlans(@Context Caller caller, @Valid @BeanParam Paging paging) {
        return paging.request().of(plans.all()).map(plan -> PlanView.of(plan, plans.isAssignable(caller, plan)));
    }

    private static CallerTenant tenantOf(StoredTenant tenant) {
        TenantRow row = tenant.row();
        return new CallerTenant(
                tenant.id(),
                row.displayName(),
                row.plan(),
                row.role(),
                Boolean.TRUE.equals(tenant.spec().orElse(TenantSpec.DEFAULT).reseller()));
    }
}
