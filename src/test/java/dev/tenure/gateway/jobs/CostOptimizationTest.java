package dev.tenure.gateway.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.job.ProviderRows;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CostOptimizationTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();

    @BeforeEach
    void useTheDefaultProvider() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        offer("main", "priority: 10", "1");
        use("acme");
    }

    @Test
    void eachMoveIsAuditedOnceWithItsSaving() throws InterruptedException {
        offer("close", "", "0.8");
        assertThat(run()).isEqualTo("Models in use: 1, moved: 0");

        offer("cheap", "", "0.25");
        assertThat(run()).isEqualTo("Models in use: 1, moved: 1");
        String mark = registry.writeMark();
        assertThat(run()).endsWith("moved: 0");
        assertThat(registry.writeMark()).isEqualTo(mark);

        registry.byHand("INSERT INTO model_provider_check VALUES ('', 'cheap', 'uid', false)");
        run();
        registry.byHand("UPDATE model_provider SET status = 'deleted' WHERE model_provider_id = 'main'");
        run();

        assertThat(moves())
                .containsExactly(
                        "acme small main cheap cheaper 2.25",
                        "acme small cheap main default -2.25",
                        "acme small main close fallback 0.6");
    }

    @Test
    void firstRunComparesWithTheProviderThatServedAndFollowsAnAncestorsRouting() throws InterruptedException {
        registry.tenants.save(
                SampleRows.tenant("top", "uid", 1, "{\"routing\": {\"strategy\": \"priority\"}}"),
                null,
                Actor.OPERATOR);
        registry.tenants.save(SampleRows.tenant("child", "uid", 1, "{}", "top"), null, Actor.OPERATOR);
        registry.tenants.save(SampleRows.tenant("unused"), null, Actor.OPERATOR);
        use("child");
        offer("gratis", "", "0");

        assertThat(run()).isEqualTo("Models in use: 2, moved: 1");

        assertThat(moves()).containsExactly("acme small main gratis free 3");
    }

    @Test
    void modelThatIsNoLongerUsedIsForgotten() throws InterruptedException {
        run();
        assertThat(registry.query("SELECT model_provider_id FROM routing_choice"))
                .containsExactly("main");
        offer("cheap", "", "0.25");
        clock.advance(Duration.ofDays(7));

        assertThat(run()).isEqualTo("Models in use: 0, moved: 0");

        assertThat(registry.query("SELECT model FROM routing_choice")).isEmpty();
    }

    private String run() throws InterruptedException {
        return new CostOptimization(registry.database, clock).run();
    }

    private void offer(String name, String fields, String price) {
        new ProviderRows(registry)
                .save(
                        name,
                        "offeredTo: ['*'], models: [{name: small, price: {input: %1$s, output: %1$s}}], %2$s"
                                .formatted(price, fields));
    }

    /** Three million tokens, on the clock's first day. */
    private void use(String tenant) {
        registry.byHand("""
                INSERT INTO model_usage_by_day
                VALUES ('%s', '2030-03-10', '', false, 'main', 'small', 10, 0, 2000000, 0, 1000000, 3, 0)
                """.formatted(tenant));
    }

    private List<String> moves() {
        return registry.query("""
                SELECT concat_ws(' ', tenant_id, subject_id, v ->> 'from', v ->> 'to', v ->> 'reason', v ->> 'saving')
                FROM audit_log, LATERAL (SELECT new_values AS v) shown WHERE action = 'routing.optimized' ORDER BY audit_id
                """);
    }
}
