package dev.tenure.registry.usage;

import dev.tenure.registry.db.SqlArrays;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** Keeps the monthly totals of each API key. */
final class KeyTotalsWriter {
    /** Rows are locked in a fixed order, so replicas cannot deadlock. */
    private static final String ADD = """
            INSERT INTO usage_by_key AS t (tenant_id, month, access_id, runs, calls, input_tokens, output_tokens, cost)
            SELECT tenant, CAST(month AS date), access, runs, calls, input, output, CAST(cost AS numeric)
            FROM unnest(:tenants, :months, :accesses, :runs, :calls, :inputs, :outputs, :costs)
                AS u (tenant, month, access, runs, calls, input, output, cost)
            ORDER BY 1, 2, 3
            ON CONFLICT (tenant_id, month, access_id) DO UPDATE SET
                runs = t.runs + excluded.runs, calls = t.calls + excluded.calls,
                input_tokens = t.input_tokens + excluded.input_tokens,
                output_tokens = t.output_tokens + excluded.output_tokens, cost = t.cost + excluded.cost
            """;

    private record KeyMonth(String tenantId, YearMonth month, String accessId) {}

    private record Sum(long runs, long calls, long input, long output, BigDecimal cost) {
        Sum plus(Sum other) {
            return new Sum(
                    runs + other.runs,
                    calls + other.calls,
                    input + other.input,
                    output + other.output,
                    cost.add(other.cost));
        }
    }

    private KeyTotalsWriter() {}

    /** Takes only the records that this transaction has inserted, or a batch that is sent again counts twice. */
    static void add(Handle handle, List<UsageRecord> runs, List<ModelCallRecord> calls) {
        Map<KeyMonth, Sum> sums = new HashMap<>();
        for (UsageRecord run : runs) {
            sums.merge(
                    new KeyMonth(run.agent().tenantId(), run.month(), run.accessId()),
                    new Sum(1, 0, run.inputTokens(), run.outputTokens(), BigDecimal.ZERO),
                    Sum::plus);
        }
        for (ModelCallRecord call : calls) {
            // A run has the tokens of its own calls already.
            boolean direct = call.origin().runId() == null;
            sums.merge(
                    new KeyMonth(
                            call.origin().tenantId(),
                            YearMonth.from(call.day()),
                            call.origin().accessId()),
                    new Sum(
                            0,
                            1,
                            direct ? call.tokens().input() : 0,
                            direct ? call.tokens().output() : 0,
                            call.cost().charged()),
                    Sum::plus);
        }
        sums.keySet().removeIf(key -> !RunCaller.isKey(key.accessId()));
        if (sums.isEmpty()) {
            return;
        }
        var keys = new SqlArrays<>(sums.keySet());
        var values = new SqlArrays<>(sums.values());
        handle.createUpdate(ADD)
                .bind("tenants", keys.text(KeyMonth::tenantId))
                .bind("months", keys.text(key -> key.month().atDay(1).toString()))
                .bind("accesses", keys.text(KeyMonth::accessId))
                .bind("runs", values.bigint(Sum::runs))
                .bind("calls", values.bigint(Sum::calls))
                .bind("inputs", values.bigint(Sum::input))
                .bind("outputs", values.bigint(Sum::output))
                .bind("costs", values.text(sum -> sum.cost().toString()))
                .execute();
    }
}
