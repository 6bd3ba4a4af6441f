package dev.tenure.registry.usage;

import static dev.tenure.registry.SampleRows.together;
import static dev.tenure.registry.SampleRows.usage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.usage.UsageReports.Charges;
import dev.tenure.registry.usage.UsageReports.OfAgent;
import dev.tenure.registry.usage.UsageReports.OfDay;
import dev.tenure.registry.usage.UsageReports.OfModel;
import dev.tenure.registry.usage.UsageReports.OfTenant;
import dev.tenure.registry.usage.UsageReports.Totals;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UsageReportsTest {
    private static final YearMonth MARCH = YearMonth.of(2020, 3);
    private static final PageRequest FIRST = new PageRequest(1, 20);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private UsageReports reports;

    /** The agent "support" has two runs of ten tokens in March, and one of them called a model through the router. */
    @BeforeEach
    void use() {
        reports = new UsageReports(registry.database);
        List<UsageRecord> runs = Stream.of(
                        "2020-02-29T23:59:59.999999999Z",
                        "2020-03-01T00:00:00Z",
                        "2020-03-31T23:59:59.999999999Z",
                        "2020-04-01T00:00:00Z")
                .map(time -> usage(time, "key", "acme"))
                .toList();
        new UsageRepository(registry.database).add(runs.subList(0, 2));
        new UsageRepository(registry.database).add(runs);
        registry.byHand("""
                INSERT INTO model_usage_by_day VALUES
                    ('acme',  '2020-03-01', 'support', true,  'groq',  'llama', 2, 0,   3,  1,   7, 0.10, 0.05),
                    ('acme',  '2020-03-01', 'support', false, 'groq',  'llama', 1, 1,  10,  0,  20, 0.20, 0),
                    ('acme',  '2020-03-02', '',        false, 'other', 'llama', 4, 0, 100, 50, 200, 1e-18, -0.01),
                    ('acme',  '2020-03-31', 'direct',  false, 'groq',  'embed', 1, 0,   5,  0,   0, 2, 0),
                    ('acme',  '2020-02-29', '',        false, 'groq',  'llama', 9, 9,   9,  9,   9, 9, 9),
                    ('acme',  '2020-04-01', '',        false, 'groq',  'llama', 9, 9,   9,  9,   9, 9, 9),
                    ('rival', '2020-03-01', 'support', false, 'groq',  'llama', 9, 9,   9,  9,   9, 9, 9)
                """);
    }

    @Test
    void totalsCountDirectCallsAndCountTheCallsOfRunsOnce() {
        OfTenant march = reports.ofTenant("acme", MARCH, FIRST);

        assertThat(march.totals()).isEqualTo(new Totals(2, 121, 234, 355));
        assertThat(march.charges()).isEqualTo(charges(8, 1, "2.300000000000000001", "0.04"));
        assertThat(march.agents().total()).isEqualTo(2);
        assertThat(march.agents().data())
                .containsExactly(
                        new OfAgent("support", new Totals(2, 16, 34, 50), charges(3, 1, "0.3", "0.05")),
                        new OfAgent("direct", new Totals(0, 5, 0, 5), charges(1, 0, "2", "0")));
        assertThat(reports.byAgent("acme", MARCH, FIRST).data())
                .map(OfAgent::agentId)
                .containsExactly("", "support", "direct");
    }

    @Test
    void modelsAreListedByProviderWithTheCostliestFirst() {
        assertThat(reports.ofTenant("acme", MARCH, FIRST).models())
                .containsExactly(
                        new OfModel("embed", "groq", 5, 0, 0, 5, charges(1, 0, "2", "0")),
                        new OfModel("llama", "groq", 13, 1, 27, 40, charges(3, 1, "0.3", "0.05")),
                        new OfModel("llama", "other", 100, 50, 200, 300, charges(4, 0, "1e-18", "-0.01")));
    }

    @Test
    void listOfModelsIsBoundedButTheTotalsAreNot() {
        registry.byHand("""
                INSERT INTO model_usage_by_day
                SELECT 'many', '2020-03-01', '', false, 'p', 'm' || n, 1, 0, 1, 0, 1, n, 0 FROM generate_series(1, 101) n
                """);

        OfTenant march = reports.ofTenant("many", MARCH, FIRST);

        assertThat(march.models())
                .map(OfModel::model)
                .hasSize(100)
                .startsWith("m101")
                .doesNotContain("m1");
        assertThat(march.totalModels()).isEqualTo(101);
        assertThat(march.charges().cost()).isEqualByComparingTo("5151");
    }

    @Test
    void daysAreInUtcAndCountARunThatWasSentAgainOnce() {
        assertThat(reports.byDay("acme", MARCH))
                .containsExactly(
                        new OfDay(LocalDate.of(2020, 3, 1), new Totals(1, 13, 27, 40), charges(3, 1, "0.3", "0.05")),
                        new OfDay(
                                LocalDate.of(2020, 3, 2),
                                new Totals(0, 100, 200, 300),
                                charges(4, 0, "1e-18", "-0.01")),
                        new OfDay(LocalDate.of(2020, 3, 31), new Totals(1, 8, 7, 15), charges(1, 0, "2", "0")));
    }

    @Test
    void replicasAddToTheSameDaysInAnyOrder() throws Exception {
        together(6, replica -> {
            List<UsageRecord> runs = new ArrayList<>(IntStream.range(10, 30)
                    .mapToObj(day -> usage("2020-03-" + day + "T12:00:00Z", "key", "busy"))
                    .toList());
            Collections.shuffle(runs, new Random(replica));
            registry.database.execute(TransactionScope.metering(), handle -> DailyUsageRepository.add(handle, runs));
            return replica;
        });

        assertThat(reports.byDay("busy", MARCH)).map(OfDay::totals).hasSize(20).containsOnly(new Totals(6, 18, 42, 60));
    }

    @Test
    void monthWithoutUsageIsAllZeros() {
        assertThat(reports.ofTenant("idle", MARCH, FIRST))
                .isEqualTo(new OfTenant(
                        new Totals(0, 0, 0, 0),
                        charges(0, 0, "0", "0"),
                        0,
                        List.of(),
                        0,
                        new Page<>(List.of(), 0, 1, 20)));
        assertThat(reports.byDay("idle", MARCH)).isEmpty();
    }

    @Test
    void spendIsThatOfTheAccountAndMonth() {
        registry.byHand("""
                INSERT INTO spend_by_month VALUES
                    ('acme', '2020-03-01', 'tenant', 4.50), ('acme', '2020-03-01', 'key:a', 1.25),
                    ('acme', '2020-03-01', 'share:groq', 9), ('acme', '2020-03-01', 'key:unasked', 9),
                    ('acme', '2020-04-01', 'tenant', 9), ('acme', '2020-04-01', 'key:b', 9),
                    ('rival', '2020-03-01', 'tenant', 9), ('rival', '2020-03-01', 'key:b', 9)
                """);
        var spend = new SpendReports(registry.database);

        assertThat(spend.ofTenant("acme", MARCH)).isEqualTo("4.5");
        assertThat(spend.ofTenant("idle", MARCH)).isZero();
        assertThat(spend.ofKeys("acme", List.of("a", "b"), MARCH)).isEqualTo(Map.of("a", new BigDecimal("1.25")));
        assertThat(spend.ofKeys("acme", List.of(), MARCH)).isEmpty();
    }

    private static Charges charges(long calls, long estimated, String cost, String saved) {
        return new Charges(calls, estimated, new BigDecimal(cost), new BigDecimal(saved));
    }
}
