package dev.tenure.plan;

import dev.tenure.crd.Tenancy;
import io.fabric8.kubernetes.api.model.Toleration;
import io.fabric8.kubernetes.api.model.TolerationBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies one entry of a plan file to the plan that it changes or extends. */
final class PlanOverlay {
    private PlanOverlay() {}

    static Plan apply(String name, Plan base, PlanFileValue entry) {
        entry.allowing(
                "extends",
                "remove",
                "tenancy",
                "namespacePerAgent",
                "limits",
                "agentRates",
                "quota",
                "containerDefaults",
                "internetEgress",
                "customProviders",
                "auditExport",
                "runtime");
        Map<String, String> quota = entry.get("quota").entries(base.quota(), PlanOverlay::quotaEntry);
        Set<String> ownMemoryQuotas = DefaultMemoryRequest.QUOTA_KEYS.stream()
                .filter(quota::containsKey)
                .filter(key -> base.ownMemoryQuotas().contains(key)
                        || entry.get("quota").keys().contains(key))
                .collect(Collectors.toSet());
        RuntimePlan runtime = runtime(base.runtime().withSmallDefault(), entry.get("runtime"));
        Plan plan = new Plan(
                name,
                tenancy(base.tenancy(), entry.get("tenancy")),
                entry.get("namespacePerAgent").flag(base.namespacePerAgent()),
                limits(base.limits(), inheritedSpendLimit(name, base), entry.get("limits")),
                memberLimits(base.memberLimits(), entry.get("limits")),
                rates(base.agentRates(), entry.get("agentRates")),
                quota,
                resources(base.containerDefaults(), entry.get("containerDefaults")),
                entry.get("internetEgress").flag(base.internetEgress()),
                entry.get("customProviders").flag(base.customProviders()),
                entry.get("auditExport").flag(base.auditExport()),
                ownMemoryQuotas.isEmpty() ? runtime.withFullDefault() : runtime,
                ownMemoryQuotas);
        if (plan.tenancy() == Tenancy.DEDICATED) {
            checkOneRuntimeFits(plan, entry.get("quota"));
        } else if (plan.namespacePerAgent()) {
            throw entry.get("namespacePerAgent").error("a namespace per agent needs tenancy: dedicated");
        }
        return plan;
    }

    private static Tenancy tenancy(Tenancy base, PlanFileValue node) {
        return node.isAbsent()
                ? base
                : Tenancy.valueOf(node.text(Set.of("shared", "dedicated")::contains, "shared or dedicated")
                        .toUpperCase(Locale.ROOT));
    }

    /** Most plans start from free, and a paid plan with its spend limit would refuse calls by surprise. */
    private static @Nullable BigDecimal inheritedSpendLimit(String name, Plan base) {
        return base.name().equals("free") && !name.equals("free")
                ? null
                : base.limits().maxSpendPerMonth();
    }

    private static TenantLimits limits(TenantLimits base, @Nullable BigDecimal spendLimit, PlanFileValue node) {
        node.allowing(
                "maxAgents",
                "maxTokensPerMonth",
                "requestsPerMinute",
                "tokensPerMinute",
                "maxSharedRuns",
                "maxSpendPerMonth",
                "maxBodyBytes",
                "maxUsers",
                "maxGroups");
        Long sharedRuns = node.get("maxSharedRuns").limit(base.maxSharedRuns(), 1);
        if (sharedRuns != null && sharedRuns > 100_000) {
            throw node.get("maxSharedRuns").error("expected at most 100000");
        }
        Long bodyBytes = node.get("maxBodyBytes").limit(base.maxBodyBytes(), 1024);
        if (bodyBytes != null && bodyBytes > 1_000_000_000) {
            throw node.get("maxBodyBytes").error("expected at most 1000000000");
        }
        return new TenantLimits(
                node.get("maxAgents").limit(base.maxAgents(), 0),
                node.get("maxTokensPerMonth").limit(base.maxTokensPerMonth(), 0),
                node.get("requestsPerMinute").limit(base.requestsPerMinute(), 1),
                node.get("tokensPerMinute").limit(base.tokensPerMinute(), 1),
                sharedRuns,
                node.get("maxSpendPerMonth").money(spendLimit),
                bodyBytes);
    }

    private static MemberLimits memberLimits(MemberLimits base, PlanFileValue node) {
        return new MemberLimits(
                memberLimit(base.maxUsers(), node.get("maxUsers")),
                memberLimit(base.maxGroups(), node.get("maxGroups")));
    }

    /** A tenant's status shows the limit, so it must be within the range of the CRD. */
    private static @Nullable Long memberLimit(@Nullable Long inherited, PlanFileValue node) {
        Long limit = node.limit(inherited, 1);
        if (limit != null && limit > 1_000_000) {
            throw node.error("expected at most 1000000");
        }
        return limit;
    }

    private static AgentRates rates(AgentRates base, PlanFileValue node) {
        node.allowing("requestsPerMinute", "tokensPerMinute");
        return new AgentRates(
                node.get("requestsPerMinute").count(base.requestsPerMinute(), 1),
                node.get("tokensPerMinute").count(base.tokensPerMinute(), 1));
    }

    private static String quotaEntry(String key, PlanFileValue value) {
        String quantity = value.quantity();
        QuotaKeys.check(key, quantity);
        return quantity;
    }

    private static ContainerResources resources(ContainerResources base, PlanFileValue node) {
        node.allowing("requests", "limits");
        ContainerResources resources = new ContainerResources(
                node.get("requests").entries(base.requests(), PlanOverlay::resourceEntry),
                node.get("limits").entries(base.limits(), PlanOverlay::resourceEntry));
        return node.checked(() -> {
            resources.checkRequestsAgainstLimits();
            return resources;
        });
    }

    private static String resourceEntry(String name, PlanFileValue value) {
        String quantity = value.quantity();
        ContainerResources.checkEntry(name, quantity);
        return quantity;
    }

    private static RuntimePlan runtime(RuntimePlan base, PlanFileValue node) {
        node.allowing(
                "image", "resources", "volumeSize", "storageClass", "runtimeClass", "nodeSelector", "tolerations");
        PlanFileValue size = node.get("volumeSize");
        String volumeSize = size.isAbsent() ? base.volumeSize() : size.quantity();
        if (Quantities.compare(volumeSize, "1Mi") < 0) {
            throw size.error("expected at least 1Mi; write a size with its unit, such as 5Gi");
        }
        return new RuntimePlan(
                node.get("image").optionalText(base.image(), image -> image.matches("[!-~]{1,512}"), "an image"),
                resources(base.resources(), node.get("resources")),
                volumeSize,
                node.get("storageClass").optionalText(base.storageClass(), KubernetesNames::isSubdomain, "a name"),
                node.get("runtimeClass").optionalText(base.runtimeClass(), KubernetesNames::isSubdomain, "a name"),
                node.get("nodeSelector").entries(base.nodeSelector(), PlanOverlay::label),
                node.get("tolerations").list(base.tolerations(), PlanOverlay::toleration),
                base.defaultMemory()
                        && !node.get("resources").get("requests").keys().contains("memory"));
    }

    private static String label(String key, PlanFileValue value) {
        if (!KubernetesNames.isQualified(key)) {
            throw value.error("not a valid label key");
        }
        return value.text(KubernetesNames::isLabelValue, "a label value");
    }

    private static Toleration toleration(PlanFileValue node) {
        node.allowing("key", "operator", "value", "effect", "tolerationSeconds");
        String key = node.get("key").optionalText(null, KubernetesNames::isQualified, "a taint's key");
        String operator =
                node.get("operator").optionalText(null, Set.of("Equal", "Exists")::contains, "Equal or Exists");
        String value = node.get("value").optionalText(null, KubernetesNames::isLabelValue, "a taint's value");
        List<String> effects = List.of("NoSchedule", "PreferNoSchedule", "NoExecute");
        String effect =
                node.get("effect").optionalText(null, effects::contains, "one of " + String.join(", ", effects));
        Long seconds = node.get("tolerationSeconds").limit(null, 0);
        if ("Exists".equals(operator) ? value != null : key == null) {
            throw node.error("operator Exists takes no value, and operator Equal needs a key");
        }
        if (seconds != null && !"NoExecute".equals(effect)) {
            throw node.error("tolerationSeconds needs effect: NoExecute");
        }
        return new TolerationBuilder()
                .withKey(key)
                .withOperator(operator)
                .withValue(value)
                .withEffect(effect)
                .withTolerationSeconds(seconds)
                .build();
    }

    private static void checkOneRuntimeFits(Plan plan, PlanFileValue quota) {
        ContainerResources resources = plan.runtime().resources();
        resources.requests().forEach((name, amount) -> {
            checkFits(plan, quota, name, amount);
            checkFits(plan, quota, "requests." + name, amount);
        });
        resources.limits().forEach((name, amount) -> checkFits(plan, quota, "limits." + name, amount));
        checkFits(plan, quota, "requests.storage", plan.runtime().volumeSize());
        // Every namespace holds the ConfigMap kube-root-ca.crt too.
        SortedMaps.copyOf(Map.of("pods", "1", "services", "1", "secrets", "1", "configmaps", "2"))
                .forEach((key, amount) -> checkFits(plan, quota, key, amount));
    }

    private static void checkFits(Plan plan, PlanFileValue quota, String key, String needed) {
        String allowed = plan.quota().get(key);
        if (allowed != null && Quantities.compare(needed, allowed) > 0) {
            throw quota.get(key).error("%s leaves no room for one runtime, which needs %s".formatted(allowed, needed));
        }
    }
}
