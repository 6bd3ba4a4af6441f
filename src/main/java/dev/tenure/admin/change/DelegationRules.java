package dev.tenure.admin.change;

import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.MemberLimits;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.plan.Quantities;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stops a caller that is not the administrator from giving a descendant more than it has itself.
 *
 * @param hasSignIn without sign-in a tenant has no users, so plans are not compared by what they allow for users
 */
record DelegationRules(PlanCatalogue plans, boolean hasSignIn) {
    /** Only what changes is checked, so a descendant keeps what the administrator gave it. */
    void checkTenant(StoredTenant giver, @Nullable TenantSpec before, TenantModel after) {
        TenantSpec.Limits was = before == null ? TenantSpec.Limits.NONE : before.limits();
        TenantSpec.Limits now = after.spec().limits();
        TenantLimits own = giver.row().limits();
        TenantLimits given = after.limits();
        checkLimit("maxAgents", was.maxAgents(), now.maxAgents(), given.maxAgents(), own.maxAgents());
        checkLimit(
                "maxTokensPerMonth",
                was.maxTokensPerMonth(),
                now.maxTokensPerMonth(),
                given.maxTokensPerMonth(),
                own.maxTokensPerMonth());
        checkLimit(
                "requestsPerMinute",
                was.requestsPerMinute(),
                now.requestsPerMinute(),
                given.requestsPerMinute(),
                own.requestsPerMinute());
        checkLimit(
                "tokensPerMinute",
                was.tokensPerMinute(),
                now.tokensPerMinute(),
                given.tokensPerMinute(),
                own.tokensPerMinute());
        checkLimit(
                "maxSharedRuns", was.maxSharedRuns(), now.maxSharedRuns(), given.maxSharedRuns(), own.maxSharedRuns());
        checkLimit(
                "maxSpendPerMonth",
                was.maxSpendPerMonth(),
                now.maxSpendPerMonth(),
                given.maxSpendPerMonth(),
                own.maxSpendPerMonth());
        checkLimit("maxBodyBytes", was.maxBodyBytes(), now.maxBodyBytes(), given.maxBodyBytes(), own.maxBodyBytes());

        MemberLimits ownMembers = new PeopleLimits(plans).of(giver);
        MemberLimits givenMembers = after.memberLimits();
        checkLimit("maxUsers", was.maxUsers(), now.maxUsers(), givenMembers.maxUsers(), ownMembers.maxUsers());
        checkLimit("maxGroups", was.maxGroups(), now.maxGroups(), givenMembers.maxGroups(), ownMembers.maxGroups());
        if (before == null || !before.plan().equals(after.plan().name())) {
            checkPlan(giver.row(), after.plan());
        }
    }

    void checkPlan(TenantRow giver, Plan plan) {
        if (!mayGive(giver, plan)) {
            throw ApiException.forbidden("The plan " + plan.name() + " gives more than the caller's own");
        }
    }

    /** The default always passes, though a dedicated plan may allow fewer agents than it does. */
    boolean mayGive(TenantRow giver, Plan plan) {
        return isDefaultAndShared(plan)
                || plans.find(giver.plan()).filter(held -> isWithin(plan, held)).isPresent();
    }

    void checkAgent(StoredAncestry tenant, Plan plan, AgentSpec.Limits before, AgentSpec.Limits after) {
        AgentRates rates = plan.agentRates();
        AgentRates given = rates.overriddenBy(after);
        checkLimit(
                "requestsPerMinute",
                before.requestsPerMinute(),
                after.requestsPerMinute(),
                given.requestsPerMinute(),
                ceiling(tenant, TenantLimits::requestsPerMinute, rates.requestsPerMinute()));
        checkLimit(
                "tokensPerMinute",
                before.tokensPerMinute(),
                after.tokensPerMinute(),
                given.tokensPerMinute(),
                ceiling(tenant, TenantLimits::tokensPerMinute, rates.tokensPerMinute()));
    }

    /**
     * Plans have no ranks, so they are compared by what they give. A higher limit than the giver's effective one does
     * no harm: what a descendant uses counts against its ancestors too.
     */
    boolean isWithin(Plan plan, Plan held) {
        return isWithin(plan.limits().maxAgents(), held.limits().maxAgents())
                && isWithin(plan.limits().maxTokensPerMonth(), held.limits().maxTokensPerMonth())
                && isWithin(plan.limits().requestsPerMinute(), held.limits().requestsPerMinute())
                && isWithin(plan.limits().tokensPerMinute(), held.limits().tokensPerMinute())
                && isWithin(plan.limits().maxSharedRuns(), held.limits().maxSharedRuns())
                && isWithin(plan.limits().maxSpendPerMonth(), held.limits().maxSpendPerMonth())
                && isWithin(plan.limits().maxBodyBytes(), held.limits().maxBodyBytes())
                && (!hasSignIn || isWithinForPeople(plan, held))
                && (held.customProviders() || !plan.customProviders())
                && plan.agentRates().requestsPerMinute() <= held.agentRates().requestsPerMinute()
                && plan.agentRates().tokensPerMinute() <= held.agentRates().tokensPerMinute()
                && (plan.tenancy() == Tenancy.SHARED || computesWithin(plan.forComparison(), held.forComparison()));
    }

    private static boolean isWithinForPeople(Plan plan, Plan held) {
        return isWithin(plan.memberLimits().maxUsers(), held.memberLimits().maxUsers())
                && isWithin(plan.memberLimits().maxGroups(), held.memberLimits().maxGroups())
                && (held.auditExport() || !plan.auditExport());
    }

    private static boolean isDefaultAndShared(Plan plan) {
        return plan.name().equals(TenantSpec.DEFAULT.plan()) && plan.tenancy() == Tenancy.SHARED;
    }

    private static boolean computesWithin(Plan plan, Plan held) {
        return held.tenancy() == Tenancy.DEDICATED
                && (held.namespacePerAgent() || !plan.namespacePerAgent())
                && (held.internetEgress() || !plan.internetEgress())
                && plan.runtime().equals(held.runtime())
                && isNoHigher(plan.quota(), held.quota())
                && isNoHigher(
                        plan.containerDefaults().requests(),
                        held.containerDefaults().requests())
                && isNoHigher(
                        plan.containerDefaults().limits(),
                        held.containerDefaults().limits());
    }

    /** A missing amount means no limit. */
    private static boolean isNoHigher(Map<String, String> amounts, Map<String, String> held) {
        return held.entrySet().stream().allMatch(max -> {
            String amount = amounts.get(max.getKey());
            return amount != null && Quantities.compare(amount, max.getValue()) <= 0;
        });
    }

    /**
     * Only the root's limit is certain to be set by the platform. If the root has none, the plan's rate is the
     * maximum.
     */
    private static long ceiling(StoredAncestry tenant, Function<TenantLimits, @Nullable Long> rate, long planned) {
        long max = rate.apply(tenant.root().row().limits()) == null ? planned : Long.MAX_VALUE;
        return tenant.chain().stream()
                .flatMap(entry -> Stream.ofNullable(rate.apply(entry.row().limits())))
                .reduce(max, Math::min);
    }

    private static <T extends Comparable<T>> void checkLimit(
            String name, @Nullable T before, @Nullable T after, @Nullable T effective, @Nullable T max) {
        if (!Objects.equals(before, after) && !isWithin(effective, max)) {
            throw ApiException.forbidden("limits." + name + " can be at most " + max);
        }
    }

    private static <T extends Comparable<T>> boolean isWithin(@Nullable T limit, @Nullable T max) {
        return max == null || (limit != null && limit.compareTo(max) <= 0);
    }
}
