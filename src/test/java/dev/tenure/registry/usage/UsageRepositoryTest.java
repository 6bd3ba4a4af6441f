package dev.tenure.registry.usage;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.agent;
import static dev.tenure.registry.SampleRows.together;
import static dev.tenure.registry.SampleRows.usage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.maintenance.Housekeeping;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UsageRepositoryTest {
    private static final String NOON = "2020-11-15T12:00:00Z";
    private static final YearMonth NOVEMBER = YearMonth.of(2020, 11);
    private static final AgentId AGENT = new AgentId("acme", "support");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void recordsEveryFieldAndSurvivesAbsurdOnes() {
        add(new UsageRecord(
                new UUID(0, 1),
                Instant.parse("2020-11-30T23:59:59.999999999Z"),
                AGENT,
                "maker",
                "key",
                "a\0b",
                Long.MAX_VALUE,
                -1,
                true,
                42,
                RunOutcome.TIMED_OUT,
                List.of("acme"),
                null));

        assertThat(registry.query("""
                SELECT concat_ws(' ', occurred_at AT TIME ZONE 'UTC', right(CAST(run_id AS text), 2), tenant_id,
                    agent_instance_id, provider_id, access_id, request_id, input_tokens, output_tokens, estimated,
                    duration_ms, outcome)
                FROM usage_record
                """))
                .containsExactly(
                        "2020-11-30 23:59:59.999999 01 acme support maker key a\uFFFDb 1000000000 0 t 42 timed_out");
        assertThat(agentTotals()).containsExactly("acme 2020-11-01 support maker 1 1000000000 0");
    }

    @Test
    void runThatIsSentAgainCountsOnceEvenAfterItsPartitionIsMade() {
        UsageRecord first = usage(NOON, "key", "acme", "top");
        UsageRecord second = usage(NOON, "key", "top");
        var totals = Map.of(TokenAccount.ofTenant("acme", NOVEMBER), 10L, TokenAccount.ofTenant("top", NOVEMBER), 20L);

        add(first, first);
        assertThat(add(second, first)).isEqualTo(totals);
        new Housekeeping(registry.database).run(Clock.fixed(Instant.parse("2040-01-01T00:00:00Z"), ZoneOffset.UTC));
        assertThat(add(first, second)).isEqualTo(totals);

        assertThat(registry.query("SELECT CAST(tableoid AS regclass) FROM usage_record"))
                .containsExactly("usage_record_2020_11", "usage_record_2020_11");
        assertThat(registry.query("SELECT * FROM usage_record_2040_04")).isEmpty();
        assertThat(agentTotals()).containsExactly("acme 2020-11-01 support  1 3 7", "top 2020-11-01 support  1 3 7");
    }

    @Test
    void batchAcrossMidnightChargesEachRunToItsUtcMonth() {
        assertThat(add(usage("2020-11-30T23:59:59.999Z", "key", "acme"), usage("2020-12-01T00:00:00Z", "key", "acme")))
                .isEqualTo(Map.of(
                        TokenAccount.ofTenant("acme", NOVEMBER),
                        10L,
                        TokenAccount.ofTenant("acme", NOVEMBER.plusMonths(1)),
                        10L));
    }

    @Test
    void replicasThatChargeTheSameTenantsLoseNothingAndNeverDeadlock() throws Exception {
        together(6, replica -> {
            var random = new Random(replica);
            for (int round = 0; round < 10; round++) {
                var batch = new ArrayList<>(IntStream.range(0, 100)
                        .mapToObj(i -> usage(NOON, "key", "t" + random.nextInt(300), "top"))
                        .toList());
                Collections.shuffle(batch, random);
                new UsageRepository(registry.database).add(batch);
            }
            return replica;
        });

        assertThat(registry.query("SELECT tokens FROM usage_by_tenant WHERE tenant_id = 'top'"))
                .containsExactly("60000");
        assertThat(registry.query("SELECT sum(runs) FROM usage_by_agent")).containsExactly("6000");
    }

    @Test
    void lastUseMovesAtMostOnceAMinute() {
        registry.agents.save(agent("acme", "support"), null, OPERATOR);
        String key = registry.key(AGENT, KeyRequest.INVOKE).id();
        var uses = new ArrayList<String>();

        for (String time : List.of("12:00:00", "12:00:59", "12:01:00", "11:00:00")) {
            add(usage("2020-11-15T" + time + "Z", key, "acme"));
            uses.addAll(registry.query("SELECT to_char(last_used_at AT TIME ZONE 'UTC', 'MI:SS') FROM agent_access"));
        }

        assertThat(uses).containsExactly("00:00", "00:00", "01:00", "01:00");
    }

    private Map<TokenAccount, Long> add(UsageRecord... batch) {
        return new UsageRepository(registry.database).add(List.of(batch));
    }

    private List<String> agentTotals() {
        return registry.query("""
                SELECT concat_ws(
                    ' ', tenant_id, month, agent_instance_id, provider_id, runs, input_tokens, output_tokens)
                FROM usage_by_agent ORDER BY 1
                """);
    }
}
