package dev.tenure.registry.usage;

import dev.tenure.registry.db.SqlArrays;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Keeps the totals of runs for each UTC day. */
final class DailyUsageRepository {
    /** Rows are locked in a fixed order, so replicas cannot deadlock. */
    private static final String ADD = """
            INSERT INTO usage_by_day AS t (tenant_id, day, agent_instance_id, runs, input_tokens, output_tokens)
            SELECT tenant, date 'epoch' + CAST(day AS integer), agent, count(*), sum(input), sum(output)
            FROM unnest(:tenants, :days, :agents, :inputs, :outputs) AS u (tenant, day, agent, input, output)
            GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
            ON CONFLICT (tenant_id, day, agent_instance_id) DO UPDATE SET
                runs = t.runs + excluded.runs, input_tokens = t.input_tokens + excluded.input_tokens,
                output_tokens = t.output_tokens + excluded.output_tokens
            """;

    private DailyUsageRepository() {}

    /** Takes only the runs whose records this transaction has inserted, or a batch that is sent again counts twice. */
    static void add(Handle handle, List<UsageRecord> runs) {
        if (runs.isEmpty()) {
            return;
        }
        var columns = new SqlArrays<>(runs);
        handle.createUpdate(ADD)
                .bind("tenants", columns.text(run -> run.agent().tenantId()))
                .bind(
                        "days",
                        columns.bigint(run -> LocalDate.ofInstant(run.occurredAt(), ZoneOffset.UTC)
                                .toEpochDay()))
                .bind("agents", columns.text(run -> run.agent().agentId()))
                .bind("inputs", columns.bigint(UsageRecord::inputTokens))
                .bind("outputs", columns.bigint(UsageRecord::outputTokens))
                .execute();
    }
}
