package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.local.process.Unchecked;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.ContainerResources;
import dev.tenure.plan.MemberLimits;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Fails for a field of a plan, or a tenant's limit, that has no rule for "within the caller's own". */
class DelegationCoverageTest {
    private static final Set<Class<?>> COMPARED_BY_FIELD =
            Set.of(TenantLimits.class, MemberLimits.class, AgentRates.class, ContainerResources.class);

    /** These describe a plan, and give a tenant nothing. */
    private static final Set<String> NOT_ENTITLEMENTS = Set.of("name", "ownMemoryQuotas");

    /** For each field, a value that gives little and one that gives more. Numbers need no entry. */
    private static final Map<String, List<String>> LESS_AND_MORE = Map.of(
            "tenancy",
            List.of("shared", "dedicated"),
            "namespacePerAgent",
            List.of("false", "true"),
            "quota",
            List.of("{pods: 2}", "{pods: 3}"),
            "containerDefaults.requests",
            List.of("{cpu: 10m}", "{cpu: 20m}"),
            "containerDefaults.limits",
            List.of("{cpu: 1}", "{cpu: 2}"),
            "internetEgress",
            List.of("false", "true"),
            "customProviders",
            List.of("false", "true"),
            "auditExport",
            List.of("false", "true"),
            "runtime",
            List.of("{volumeSize: 1Gi}", "{volumeSize: 2Gi}"));

    static Stream<String> fieldsOfAPlan() {
        return Stream.of(Plan.class.getRecordComponents())
                .filter(field -> !NOT_ENTITLEMENTS.contains(field.getName()))
                .flatMap(field -> COMPARED_BY_FIELD.contains(field.getType())
                        ? names(field.getType())
                                .map(inner -> field.getName().replace("memberLimits", "limits") + "." + inner)
                        : Stream.of(field.getName()));
    }

    static Stream<String> limitsOfATenant() {
        return names(TenantSpec.Limits.class);
    }

    @ParameterizedTest
    @MethodSource("fieldsOfAPlan")
    void planThatGivesMoreOfOneFieldIsNotWithinTheOther(String field, @TempDir Path folder) {
        List<String> values = LESS_AND_MORE.getOrDefault(field, List.of("5000", "5001"));
        PlanCatalogue plans = PlanCatalogue.load(Unchecked.write(
                folder.resolve("plans.yaml"),
                "plans: {less: %s, more: %s}".formatted(plan(field, values.get(0)), plan(field, values.get(1)))));
        var rules = new DelegationRules(plans, true);
        Plan less = plans.find("less").orElseThrow();

        assertThat(rules.isWithin(less, less)).isTrue();
        assertThat(rules.isWithin(plans.find("more").orElseThrow(), less)).isFalse();
    }

    @ParameterizedTest
    @MethodSource("limitsOfATenant")
    void descendantGetsNoHigherLimitThanTheCallers(String limit) {
        PlanCatalogue plans = PlanCatalogue.builtIn();
        var allowance = new DelegationRules(plans, true);
        Tenant same = tenant(limit, 5000);
        TenantRow row = TenantRow.of(same, TenantModel.of(same, plans).limits(), List.of(), RowStatus.ACTIVE, "c");
        var giver = new StoredTenant(row, Instant.EPOCH, Instant.EPOCH, false);

        allowance.checkTenant(giver, null, TenantModel.of(same, plans));
        assertThatThrownBy(() -> allowance.checkTenant(giver, null, TenantModel.of(tenant(limit, 5001), plans)))
                .hasMessage("limits." + limit + " can be at most 5000");
    }

    private static Stream<String> names(Class<?> record) {
        return Stream.of(record.getRecordComponents()).map(RecordComponent::getName);
    }

    private static String plan(String field, String value) {
        String entry = field.contains(".") ? field.replace(".", ": {") + ": " + value + "}" : field + ": " + value;
        return "{extends: enterprise, " + entry + "}";
    }

    private static Tenant tenant(String limit, int value) {
        return new KubernetesSerialization()
                .unmarshal(
                        "metadata: {name: t, uid: u, generation: 1}\nspec: {limits: {%s: %d}}".formatted(limit, value),
                        Tenant.class);
    }
}
