package dev.tenure.registry.maintenance;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.ModelRows;
import dev.tenure.registry.TestRegistry;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HousekeepingTest {
    private static final Clock NOW = Clock.fixed(Instant.parse("2020-11-30T23:00:00Z"), ZoneOffset.ofHours(13));

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @BeforeEach
    void addTenants() {
        registry.tenants.save(tenant("brief", "uid", 1, "{\"auditRetentionDays\": 1}"), null, OPERATOR);
        registry.tenants.save(tenant("usual"), null, OPERATOR);
        registry.byHand("DELETE FROM audit_log");
    }

    @Test
    void makesPartitionsAheadAndThenWritesNothing() throws Exception {
        audit("usual", "2020-10-15Z", 1);
        together(3, i -> run());
        String mark = registry.writeMark();

        run();

        assertThat(registry.writeMark()).isEqualTo(mark);
        assertThat(partitions()).containsExactly("2020_10", "2020_11", "2020_12", "2021_01", "2021_02", "default");
    }

    @Test
    void movesRowsOutOfTheDefaultPartitionByUtcMonth() {
        audit("usual", "2020-10-31T23:59:59Z", 1);
        audit("usual", "2020-11-01T00:00:00Z", 1);
        audit("usual", "infinity", 1);

        run();

        assertThat(registry.query("SELECT CAST(tableoid AS regclass) FROM audit_log ORDER BY occurred_at"))
                .containsExactly("audit_log_2020_10", "audit_log_2020_11", "audit_log_default");
    }

    @Test
    void losesNoRowThatIsWrittenWhileItsPartitionIsMade() throws Exception {
        together(6, thread -> {
            for (int i = 0; i < 20; i++) {
                registry.tenants.save(tenant("t" + thread + "-" + i), null, OPERATOR);
                if (thread == 0 && i == 3) {
                    new Housekeeping(registry.database).run(Clock.systemUTC());
                }
            }
            return thread;
        });

        assertThat(registry.actions()).hasSize(120);
        assertThat(registry.query("SELECT action FROM audit_log_default")).isEmpty();
    }

    @Test
    void expiresRowsByTheirTenantsRetentionAndDropsEmptyMonths() {
        audit("brief", "2020-11-29T22:59Z", 10_050);
        audit("brief", "2020-11-29T23:01Z", 1);
        audit("usual", "2020-11-01Z", 1);
        audit("usual", "2020-08-01Z", 1);
        audit("rowless", "2020-01-01Z", 1);

        run();

        assertThat(registry.query("SELECT tenant_id FROM audit_log ORDER BY 1"))
                .containsExactly("brief", "rowless", "usual");
        assertThat(partitions()).contains("2020_01").doesNotContain("2020_08");
    }

    @Test
    void modelCallsGetMonthlyPartitionsAndNeverExpire() {
        ModelRows.call(registry, "brief", "2019-12-31T23:59:59Z");
        run();
        ModelRows.call(registry, "brief", "2021-02-01T00:00:00Z");

        assertThat(registry.query("SELECT CAST(tableoid AS regclass) FROM model_call ORDER BY occurred_at"))
                .containsExactly("model_call_2019_12", "model_call_2021_02");
    }

    private Housekeeping run() {
        var housekeeping = new Housekeeping(registry.database);
        housekeeping.run(NOW);
        return housekeeping;
    }

    private void audit(String tenant, String time, int count) {
        registry.byHand("""
                INSERT INTO audit_log (tenant_id, occurred_at, action, subject_id, actor)
                SELECT '%s', '%s', 'test', 'test', 'test' FROM generate_series(1, %d)
                """.formatted(tenant, time, count));
    }

    private List<String> partitions() {
        return registry.query(
                "SELECT substr(relname, 11) FROM pg_class WHERE relname ~ '^audit_log_' AND relkind = 'r' ORDER BY 1");
    }
}
