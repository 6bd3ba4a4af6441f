package dev.tenure.registry.usage;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.db.SqlArrays;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** The statements with which {@link UsageRepository} writes model calls and their totals. */
final class ModelCallWriter {
    private static final String INSERT = """
            INSERT INTO model_call (
                occurred_at, call_id, run_id, input_tokens, cached_tokens, output_tokens, duration_ms, estimated, cost,
                saved, provider_cost, outcome, tenant_id, agent_instance_id, model_provider_id, model, access_id,
                request_id)
            SELECT timestamptz 'epoch' + micros * interval '1 microsecond', CAST(id AS uuid), CAST(run AS uuid), input,
                   cached, output, duration, estimated = 1, CAST(cost AS numeric), CAST(saved AS numeric),
                   CAST(provider_cost AS numeric), outcome, tenant, agent, provider, model, access, request
            FROM unnest(:micros, :ids, :runs, :inputs, :cached, :outputs, :durations, :estimated, :costs, :saved,
                        :providerCosts, :outcomes, :tenants, :agents, :providers, :models, :accesses, :requests)
                 AS u (micros, id, run, input, cached, output, duration, estimated, cost, saved, provider_cost, outcome,
                       tenant, agent, provider, model, access, request)
            ON CONFLICT DO NOTHING
            RETURNING call_id
            """;

    private static final String ADD_TO_DAYS = """
            INSERT INTO model_usage_by_day AS t (
                tenant_id, day, agent_instance_id, in_run, model_provider_id, model, calls, estimated_calls,
                input_tokens, cached_tokens, output_tokens, cost, saved)
            SELECT tenant, CAST(day AS date), agent, in_run = 1, provider, model, calls, estimated, input, cached,
                   output, CAST(cost AS numeric), CAST(saved AS numeric)
            FROM unnest(:tenants, :days, :agents, :inRun, :providers, :models, :calls, :estimated, :inputs, :cached,
                        :outputs, :costs, :saved)
                 AS u (tenant, day, agent, in_run, provider, model, calls, estimated, input, cached, output, cost, saved)
            ORDER BY 1, 2, 3, 4, 5, 6
            ON CONFLICT (tenant_id, day, agent_instance_id, in_run, model_provider_id, model) DO UPDATE SET
                calls = t.calls + excluded.calls, estimated_calls = t.estimated_calls + excluded.estimated_calls,
                input_tokens = t.input_tokens + excluded.input_tokens,
                cached_tokens = t.cached_tokens + excluded.cached_tokens,
                output_tokens = t.output_tokens + excluded.output_tokens,
                cost = t.cost + excluded.cost, saved = t.saved + excluded.saved
            """;

    private static final String ADD_SPEND = """
            INSERT INTO spend_by_month AS t (tenant_id, month, account, cost)
            SELECT tenant, CAST(month AS date), account, CAST(cost AS numeric)
            FROM unnest(:tenants, :months, :accounts, :costs) AS u (tenant, month, account, cost)
            ORDER BY 1, 2, 3
            ON CONFLICT (tenant_id, month, account) DO UPDATE SET cost = t.cost + excluded.cost
            RETURNING *
            """;

    private record Day(String tenantId, LocalDate day, String agentId, boolean inRun, String provider, String model) {}

    private static final class Sum {
        long calls;
        long estimated;
        long input;
        long cached;
        long output;
        BigDecimal cost = BigDecimal.ZERO;
        BigDecimal saved = BigDecimal.ZERO;

        void add(ModelCallRecord call) {
            calls++;
            estimated += call.tokens().estimated() ? 1 : 0;
            input += call.tokens().input();
            cached += call.tokens().cached();
            output += call.tokens().output();
            cost = cost.add(call.cost().charged());
            saved = saved.add(call.cost().saved());
        }
    }

    private ModelCallWriter() {}

    /** Returns the calls that were not recorded before. */
    static List<ModelCallRecord> insert(Handle handle, List<ModelCallRecord> batch) {
        if (batch.isEmpty()) {
            return batch;
        }
        var columns = new SqlArrays<>(batch);
        Set<UUID> inserted = new HashSet<>(handle.createQuery(INSERT)
                .bind("micros", columns.bigint(call -> UsageRepository.micros(call.occurredAt())))
                .bind("ids", columns.text(call -> call.callId().toString()))
                .bind(
                        "runs",
                        columns.text(call -> Objects.toString(call.origin().runId(), null)))
                .bind("inputs", columns.bigint(call -> call.tokens().input()))
                .bind("cached", columns.bigint(call -> call.tokens().cached()))
                .bind("outputs", columns.bigint(call -> call.tokens().output()))
                .bind("durations", columns.bigint(ModelCallRecord::durationMillis))
                .bind("estimated", columns.bigint(call -> call.tokens().estimated() ? 1 : 0))
                .bind("costs", columns.text(call -> call.cost().charged().toString()))
                .bind("saved", columns.text(call -> call.cost().saved().toString()))
                .bind(
                        "providerCosts",
                        columns.text(call -> call.cost().atProvider().toString()))
                .bind("outcomes", columns.text(call -> call.outcome().text()))
                .bind("tenants", columns.text(call -> call.origin().tenantId()))
                .bind("agents", columns.text(call -> call.origin().agentId()))
                .bind("providers", columns.text(call -> call.provider().name()))
                .bind("models", columns.text(ModelCallRecord::model))
                .bind("accesses", columns.text(call -> call.origin().accessId()))
                .bind("requests", columns.text(call -> call.origin().requestId()))
                .map((row, context) -> row.getObject(1, UUID.class))
                .list());
        return batch.stream().filter(call -> inserted.remove(call.callId())).toList();
    }

    static void addToDays(Handle handle, List<ModelCallRecord> added) {
        if (added.isEmpty()) {
            return;
        }
        Map<Day, Sum> sums = new HashMap<>();
        for (ModelCallRecord call : added) {
            ModelCallRecord.Origin origin = call.origin();
            var day = new Day(
                    origin.tenantId(),
                    call.day(),
                    requireNonNullElse(origin.agentId(), ""),
                    origin.runId() != null,
                    call.provider().name(),
                    call.model());
            sums.computeIfAbsent(day, absent -> new Sum()).add(call);
        }
        var keys = new SqlArrays<>(sums.keySet());
        var values = new SqlArrays<>(sums.values());
        handle.createUpdate(ADD_TO_DAYS)
                .bind("tenants", keys.text(Day::tenantId))
                .bind("days", keys.text(key -> key.day().toString()))
                .bind("agents", keys.text(Day::agentId))
                .bind("inRun", keys.bigint(key -> key.inRun() ? 1 : 0))
                .bind("providers", keys.text(Day::provider))
                .bind("models", keys.text(Day::model))
                .bind("calls", values.bigint(sum -> sum.calls))
                .bind("estimated", values.bigint(sum -> sum.estimated))
                .bind("inputs", values.bigint(sum -> sum.input))
                .bind("cached", values.bigint(sum -> sum.cached))
                .bind("outputs", values.bigint(sum -> sum.output))
                .bind("costs", values.text(sum -> sum.cost.toString()))
                .bind("saved", values.text(sum -> sum.saved.toString()))
                .execute();
    }

    /** Returns the total of every account that the batch charges, even if its calls were recorded before. */
    static Map<SpendAccount, BigDecimal> addSpend(
            Handle handle, List<ModelCallRecord> batch, List<ModelCallRecord> added) {
        Map<SpendAccount, BigDecimal> amounts = new HashMap<>();
        added.forEach(
                call -> call.spend().forEach(spend -> amounts.merge(spend.account(), spend.amount(), BigDecimal::add)));
        if (added.size() < batch.size()) {
            batch.forEach(call -> call.spend().forEach(spend -> amounts.putIfAbsent(spend.account(), BigDecimal.ZERO)));
        }
        if (amounts.isEmpty()) {
            return Map.of();
        }
        return SpendQueries.read(SpendQueries.bind(handle.createQuery(ADD_SPEND), amounts.keySet())
                .bind("costs", new SqlArrays<>(amounts.values()).text(BigDecimal::toString)));
    }
}
