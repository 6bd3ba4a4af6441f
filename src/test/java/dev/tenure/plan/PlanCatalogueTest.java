package dev.tenure.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.RuntimeSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.TenantSpec;
import dev.tenure.input.InputException;
import dev.tenure.input.InvalidSpecException;
import io.fabric8.kubernetes.api.model.Toleration;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCatalogueTest {
    private static final BigDecimal FIVE = BigDecimal.valueOf(5);

    @TempDir
    Path folder;

    @Test
    void theBuiltInPlansAreThePromisedOnes() {
        assertThat(PlanCatalogue.builtIn().names().stream().map(PlanCatalogueTest::builtIn))
                .allMatch(plan -> plan.agentRates().equals(new AgentRates(60, 100_000)))
                .extracting(Plan::name, Plan::tenancy, Plan::namespacePerAgent, Plan::limits)
                .containsExactly(
                        tuple(
                                "free",
                                Tenancy.SHARED,
                                false,
                                new TenantLimits(100L, 1_000_000L, null, null, null, FIVE)),
                        tuple("standard", Tenancy.SHARED, false, new TenantLimits(250L, 10_000_000L, null, null)),
                        tuple("pro", Tenancy.SHARED, false, new TenantLimits(1000L, 100_000_000L, null, null)),
                        tuple("enterprise", Tenancy.DEDICATED, false, new TenantLimits(null, null, null, null)),
                        tuple("isolated", Tenancy.DEDICATED, true, new TenantLimits(50L, null, null, null)));
    }

    @Test
    void aSiteChangesOnlyTheFieldsThatItWrites() throws IOException {
        PlanCatalogue catalogue = load("""
                plans:
                  free:
                    limits: {maxTokensPerMonth: unlimited, tokensPerMinute: 1e+06}
                    quota: {requests.cpu: 0.5, pods: null}
                """);
        Plan free = catalogue.find("free").orElseThrow();

        assertThat(free.limits()).isEqualTo(new TenantLimits(100L, null, null, 1_000_000L, null, FIVE));
        assertThat(free.quota())
                .contains(entry("requests.cpu", "500m"), entry("limits.cpu", "4"))
                .doesNotContainKey("pods");
        assertThat(catalogue.find("pro")).contains(builtIn("pro"));
    }

    @Test
    void theManualsCatalogueAddsExtendsAndRemovesPlans() throws IOException {
        PlanCatalogue catalogue =
                load(Files.readString(Path.of("docs", "plans.md")).split("```(yaml)?", -1)[1]);
        Plan gpu = catalogue.find("gpu").orElseThrow();

        assertThat(catalogue.names()).containsExactly("free", "pro", "enterprise", "isolated", "gpu");
        assertThat(gpu.tenancy()).isEqualTo(Tenancy.DEDICATED);
        assertThat(gpu.runtime().storageClass()).isEqualTo("fast");
        assertThat(gpu.runtime().resources().limits()).contains(entry("nvidia.com/gpu", "1"), entry("cpu", "2"));
        assertThat(gpu.runtime().nodeSelector()).containsExactly(entry("pool", "gpu"));
        assertThat(gpu.runtime().tolerations()).extracting(Toleration::getKey).containsExactly("nvidia.com/gpu");
    }

    @Test
    void aNewPlanStartsFromFreeAndMayBeExtendedFromAbove() throws IOException {
        PlanCatalogue catalogue = load("plans: {b: {extends: a}, a: {limits: {maxAgents: 3}}}");

        assertThat(catalogue.find("b").orElseThrow().limits())
                .isEqualTo(new TenantLimits(3L, 1_000_000L, null, null, null, null));
    }

    @Test
    void onlyTheDedicatedBuiltInPlansAllowCustomProviders() {
        assertThat(PlanCatalogue.builtIn().names())
                .filteredOn(name -> builtIn(name).customProviders())
                .containsExactly("enterprise", "isolated");
    }

    @Test
    void aSiteSetsAndLiftsSpendLimitsAndCustomProviders() throws IOException {
        PlanCatalogue catalogue = load("""
                plans:
                  free: {limits: {maxSpendPerMonth: unlimited}}
                  standard: {limits: {maxSpendPerMonth: 0}}
                  pro: {limits: {maxSpendPerMonth: 19.90}, customProviders: true}
                  enterprise: {customProviders: false}
                  gold: {extends: pro}
                """);

        assertThat(Stream.of("free", "standard", "gold", "enterprise", "isolated")
                        .map(name -> catalogue.find(name).orElseThrow()))
                .extracting(plan -> plan.limits().maxSpendPerMonth(), Plan::customProviders)
                .containsExactly(
                        tuple(null, false),
                        tuple(BigDecimal.ZERO, false),
                        tuple(new BigDecimal("19.9"), true),
                        tuple(null, false),
                        tuple(null, true));
    }

    @Test
    void aTenantsOwnSpendLimitReplacesThePlans() {
        TenantLimits free = builtIn("free").limits();

        assertThat(free.overriddenBy(TenantSpec.Limits.NONE).maxSpendPerMonth()).isEqualTo(FIVE);
        assertThat(free.overriddenBy(new TenantSpec.Limits(null, null, null, null, null, new BigDecimal("7.50")))
                        .maxSpendPerMonth())
                .isEqualTo("7.5");
    }

    @Test
    void aBodyLimitIsInheritedUntilAPlanOrATenantReplacesIt() throws IOException {
        PlanCatalogue plans = load("""
                plans:
                  small: {extends: pro, limits: {maxBodyBytes: 4096}}
                  same: {extends: small}
                  open: {extends: small, limits: {maxBodyBytes: unlimited}}
                """);
        TenantLimits same = plans.find("same").orElseThrow().limits();

        assertThat(same.overriddenBy(TenantSpec.Limits.NONE).maxBodyBytes()).isEqualTo(4096);
        assertThat(same.overriddenBy(new TenantSpec.Limits(null, null, null, null, null, null, 8192L))
                        .maxBodyBytes())
                .isEqualTo(8192);
        assertThat(plans.find("open").orElseThrow().limits().maxBodyBytes()).isNull();
    }

    @Test
    void anEmptyFileLeavesTheBuiltInPlans() throws IOException {
        assertThat(load("# nothing yet\n").names())
                .isEqualTo(PlanCatalogue.builtIn().names());
        assertThat(load("plans:\n").names()).isEqualTo(PlanCatalogue.builtIn().names());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pro: {limit: {}}                                   | unknown key "limit"; did you mean "limits"?
            pro: {limits: {maxAgents: -1}}                     | limits.maxAgents: expected a whole number of at least 0
            pro: {limits: {maxAgents: many}}                   | expected a whole number or "unlimited"
            pro: {agentRates: {tokensPerMinute: 1.5}}          | expected a whole number of at least 1
            pro: {limits: {maxSpendPerMonth: -0.01}}           | maxSpendPerMonth: expected an amount from 0 to
            pro: {limits: {maxSpendPerMonth: 1000000001}}      | maxSpendPerMonth: expected an amount from 0 to
            pro: {limits: {maxSpendPerMonth: 5 EUR}}           | or "unlimited"
            pro: {customProviders: 1}                          | customProviders: expected true or false
            pro: {limits: 3}                                   | expected keys and values
            pro: {tenancy: own}                                | expected shared or dedicated, not "own"
            pro: {internetEgress: 1}                           | expected true or false
            pro: {namespacePerAgent: true}                     | needs tenancy: dedicated
            pro: {quota: {request.cpu: 1}}                     | did you mean "requests.cpu"?
            pro: {quota: {pod: null}}                          | no such entry to remove; did you mean "pods"?
            pro: {quota: {pods: 1.5}}                          | pods must be a whole number
            pro: {quota: {limits.memory: 4GB}}                 | "4GB" is not a quantity
            pro: {quota: {services.loadbalancers: 1}}          | is always 0
            pro: {containerDefaults: {requests: {cpu: 1}}}     | the cpu request of 1 is above its limit of 500m
            pro: {limits: {maxBodyBytes: 1023}}                | 1024
            pro: {limits: {maxBodyBytes: 1000000001}}          | expected at most 1000000000
            pro: {runtime: {volumeSize: 5}}                    | expected at least 1Mi
            pro: {runtime: {nodeSelector: {gpu: true}}}        | expected a label value, in quotes
            pro: {runtime: {tolerations: [{value: x}]}}        | operator Equal needs a key
            pro: {runtime: {tolerations: {key: x}}}            | expected a list
            pro: {extends: free}                               | only a new plan can extend another
            pro: {remove: true, tenancy: shared}               | takes no other key
            isolated: {quota: {limits.memory: 1Gi}}            | 1Gi leaves no room for one runtime, which needs 2Gi
            gold: {extends: enterprize}                        | did you mean "enterprise"?
            gold: {extends: gold}                              | a cycle: gold -> gold
            gold: {remove: true}                               | there is no such plan to remove
            Gold: {}                                           | lower-case letters
            """)
    void aBadCatalogueIsRefusedWithFileLineAndCause(String plan, String cause) {
        assertThatThrownBy(() -> load("# ours\nplans:\n  " + plan))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(folder.resolve("plans.yaml") + ":3: plans.")
                .hasMessageContaining(cause);
    }

    @Test
    void aResourceOverridesOnlyWhatItSets() {
        Plan plan = builtIn("isolated");

        assertThat(plan.limits().overriddenBy(new TenantSpec.Limits(null, 5L, 6L, null)))
                .isEqualTo(new TenantLimits(50L, 5L, 6L, null));
        assertThat(plan.agentRates().overriddenBy(new AgentSpec.Limits(7L, null)))
                .isEqualTo(new AgentRates(7, 100_000));
        assertThat(requesting("cpu", "1000m").requests()).contains(entry("cpu", "1"), entry("memory", "1536Mi"));
    }

    @ParameterizedTest
    @CsvSource({
        "memroy,1Gi,did you mean \"memory\"",
        "cpu,lots,is not a quantity",
        "memory,3Gi,above its limit of 2Gi",
        "nvidia.com/gpu,1,needs a limit that equals it"
    })
    void resourcesThatAPodCouldNotHaveAreRefused(String name, String quantity, String cause) {
        assertThatThrownBy(() -> requesting(name, quantity))
                .isInstanceOfSatisfying(
                        InvalidSpecException.class, e -> assertThat(e.path()).startsWith("spec.runtime.resources"))
                .hasMessageContaining(cause);
    }

    private static ContainerResources requesting(String name, String quantity) {
        Map<String, JsonNode> requests = Map.of(name, TextNode.valueOf(quantity));
        return builtIn("enterprise").runtime().resources().overriddenBy(new RuntimeSpec.Resources(requests, Map.of()));
    }

    private static Plan builtIn(String name) {
        return PlanCatalogue.builtIn().find(name).orElseThrow();
    }

    private PlanCatalogue load(String yaml) throws IOException {
        return PlanCatalogue.load(Files.writeString(folder.resolve("plans.yaml"), yaml));
    }
}
