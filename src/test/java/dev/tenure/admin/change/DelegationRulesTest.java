package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.Unchecked;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelegationRulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            free       | free
            standard   | free standard
            pro        | free standard pro
            enterprise | free standard pro enterprise
            isolated   | isolated
            """)
    void builtInPlanCoversThoseThatGiveNoMore(String held, String covered) {
        PlanCatalogue plans = PlanCatalogue.builtIn();

        assertThat(plans.names())
                .filteredOn(name -> isWithin(plans, name, held))
                .containsExactlyInAnyOrder(covered.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quota: {pods: 65}",
                "quota: {pods: null}",
                "agentRates: {requestsPerMinute: 61}",
                "runtime: {nodeSelector: {pool: gpu}}",
                "namespacePerAgent: true"
            })
    void planThatGivesMoreOfAnythingIsNotCovered(String more, @TempDir Path folder) {
        PlanCatalogue plans = PlanCatalogue.load(Unchecked.write(
                folder.resolve("plans.yaml"),
                "plans: {gold: {extends: enterprise, %s}, small: {extends: enterprise, quota: {pods: 2}}}"
                        .formatted(more)));

        assertThat(isWithin(plans, "gold", "enterprise")).isFalse();
        assertThat(isWithin(plans, "small", "enterprise")).isTrue();
    }

    @Test
    void planFileThatKnowsNothingOfUsersCoversWhatItDidWhileSignInIsOff(@TempDir Path folder) {
        PlanCatalogue plans = PlanCatalogue.load(Unchecked.write(
                folder.resolve("plans.yaml"),
                "plans: {seller: {limits: {maxAgents: 5000, maxTokensPerMonth: unlimited}}}"));
        Plan pro = plans.find("pro").orElseThrow();
        Plan seller = plans.find("seller").orElseThrow();

        assertThat(new DelegationRules(plans, false).isWithin(pro, seller)).isTrue();
        assertThat(new DelegationRules(plans, true).isWithin(pro, seller)).isFalse();
    }

    private static boolean isWithin(PlanCatalogue plans, String plan, String held) {
        return new DelegationRules(plans, true)
                .isWithin(plans.find(plan).orElseThrow(), plans.find(held).orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"quota: {requests.memory: 64Gi}", "runtime: {resources: {requests: {memory: 1Gi}}}"})
    void plansThatDifferOnlyInTheDefaultMemoryCoverEachOther(String change, @TempDir Path folder) {
        PlanCatalogue plans = PlanCatalogue.load(Unchecked.write(
                folder.resolve("plans.yaml"), "plans: {gold: {extends: enterprise, %s}}".formatted(change)));

        assertThat(isWithin(plans, "gold", "enterprise")).isTrue();
        assertThat(isWithin(plans, "enterprise", "gold")).isTrue();
    }
}
