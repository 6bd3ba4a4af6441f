package dev.tenure.registry.usage;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.SqlArrays;
import dev.tenure.registry.db.TransactionScope;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * Writes usage records and their monthly totals in one transaction. Replicas cannot deadlock: they lock the totals in
 * the same order, and skip API key rows that are locked.
 */
public final class UsageRepository {
    public static final int MAX_BATCH = 5_000;

    private static final int MAX_REQUEST_ID_LENGTH = 256;

    private static final String INSERT = """
            INSERT INTO usage_record (
                occurred_at, run_id, input_tokens, output_tokens, duration_ms, estimated, outcome,
                tenant_id, agent_instance_id, provider_id, access_id, request_id)
            SELECT timestamptz 'epoch' + micros * interval '1 microsecond', CAST(run AS uuid), input, output,
                   duration, estimated = 1, outcome, tenant, agent, provider, access, request
            FROM unnest(:micros, :runs, :inputs, :outputs, :durations, :estimated, :outcomes,
                        :tenants, :agents, :providers, :accesses, :requests)
                AS u (micros, run, input, output, duration, estimated, outcome,
                      tenant, agent, provider, access, request)
            ON CONFLICT DO NOTHING
            RETURNING run_id
            """;

    private static final String ADD_TO_AGENTS = """
            INSERT INTO usage_by_agent AS t (
                tenant_id, month, agent_instance_id, provider_id, runs, input_tokens, output_tokens)
            SELECT tenant, CAST(month AS date), agent, provider, runs, input, output
            FROM unnest(:tenants, :months, :agents, :providers, :runs, :inputs, :outputs)
                AS u (tenant, month, agent, provider, runs, input, output)
            ORDER BY 1, 2, 3, 4
            ON CONFLICT (tenant_id, month, agent_instance_id, provider_id) DO UPDATE SET
                runs = t.runs + excluded.runs, input_tokens = t.input_tokens + excluded.input_tokens,
                output_tokens = t.output_tokens + excluded.output_tokens
            """;

    /** Updates last_used_at. A locked key is skipped: another replica is updating it, or it is being revoked. */
    private static final String MARK_KEYS = """
            WITH due AS MATERIALIZED (
                SELECT access_id, used_at
                FROM (SELECT access_id, timestamptz 'epoch' + micros * interval '1 microsecond' AS used_at
                      FROM unnest(:accesses, :micros) AS u (access_id, micros)) uses
                JOIN agent_access a USING (access_id)
                WHERE last_used_at IS NULL OR last_used_at <= used_at - interval '1 minute'
                FOR NO KEY UPDATE OF a SKIP LOCKED)
            UPDATE agent_access a SET last_used_at = used_at FROM due WHERE a.access_id = due.access_id
            """;

    private record AgentMonth(AgentId agent, YearMonth month, String providerId) {}

    private record Sum(long runs, long inputTokens, long outputTokens) {
        Sum plus(Sum other) {
            return new Sum(runs + other.runs, inputTokens + other.inputTokens, outputTokens + other.outputTokens);
        }
    }

    /** The month's totals of every tenant and account that a batch charges, the batch included. */
    public record Totals(Map<TokenAccount, Long> tokens, Map<SpendAccount, BigDecimal> spend) {}

    private final Database database;

    public UsageRepository(Database database) {
        this.database = database;
    }

    /** Records runs alone, and returns the token totals. */
    public Map<TokenAccount, Long> add(List<UsageRecord> runs) {
        return add(runs, List.of()).tokens();
    }

    /**
     * Records each run and model call that is not recorded yet. After a {@link RegistryUnavailableException} the commit
     * may or may not have happened; it is safe to send the same records again, in any batches.
     */
    public Totals add(List<UsageRecord> runs, List<ModelCallRecord> calls) {
        int size = Math.max(runs.size(), calls.size());
        if (size > MAX_BATCH) {
            throw new IllegalArgumentException("a batch has at most " + MAX_BATCH + " runs, not " + size);
        }
        if (size == 0) {
            return new Totals(Map.of(), Map.of());
        }
        return database.transaction(TransactionScope.metering(), handle -> {
            List<UsageRecord> newRuns = runs.isEmpty() ? runs : addRuns(handle, runs);
            List<ModelCallRecord> newCalls = ModelCallWriter.insert(handle, calls);
            ModelCallWriter.addToDays(handle, newCalls);
            KeyTotalsWriter.add(handle, newRuns, newCalls);
            markKeys(handle, newRuns, newCalls);
            Map<TokenAccount, Long> tokens = TokenCharge.sum(newRuns, newCalls);
            if (newRuns.size() + newCalls.size() < runs.size() + calls.size()) {
                TokenCharge.sum(runs, calls).keySet().forEach(month -> tokens.putIfAbsent(month, 0L));
            }
            // These come last, because other replicas wait for a busy tenant's rows until the commit.
            return new Totals(TokenTotalsWriter.add(handle, tokens), ModelCallWriter.addSpend(handle, calls, newCalls));
        });
    }

    private static List<UsageRecord> addRuns(Handle handle, List<UsageRecord> runs) {
        List<UsageRecord> added = insert(handle, runs);
        addToAgents(handle, added);
        DailyUsageRepository.add(handle, added);
        LastFailureRepository.record(handle, added);
        return added;
    }

    private static List<UsageRecord> insert(Handle handle, List<UsageRecord> batch) {
        var columns = new SqlArrays<>(batch);
        Set<UUID> inserted = new HashSet<>(handle.createQuery(INSERT)
                .bind("micros", columns.bigint(usage -> micros(usage.occurredAt())))
                .bind("runs", columns.text(usage -> usage.runId().toString()))
                .bind("inputs", columns.bigint(UsageRecord::inputTokens))
                .bind("outputs", columns.bigint(UsageRecord::outputTokens))
                .bind("durations", columns.bigint(UsageRecord::durationMillis))
                .bind("estimated", columns.bigint(usage -> usage.estimated() ? 1 : 0))
                .bind("outcomes", columns.text(usage -> usage.outcome().text()))
                .bind("tenants", columns.text(usage -> usage.agent().tenantId()))
                .bind("agents", columns.text(usage -> usage.agent().agentId()))
                .bind("providers", columns.text(UsageRecord::providerId))
                .bind("accesses", columns.text(UsageRecord::accessId))
                .bind("requests", columns.text(usage -> SqlValues.text(usage.requestId(), MAX_REQUEST_ID_LENGTH)))
                .map((row, context) -> row.getObject(1, UUID.class))
                .list());
        var added = new ArrayList<UsageRecord>(inserted.size());
        for (UsageRecord usage : batch) {
            if (inserted.remove(usage.runId())) {
                added.add(usage);
            }
        }
        return added;
    }

    private static void addToAgents(Handle handle, List<UsageRecord> added) {
        Map<AgentMonth, Sum> sums = added.stream()
                .collect(toMap(
                        usage -> new AgentMonth(
                                usage.agent(), usage.month(), requireNonNullElse(usage.providerId(), "")),
                        usage -> new Sum(1, usage.inputTokens(), usage.outputTokens()),
                        Sum::plus));
        var keys = new SqlArrays<>(sums.keySet());
        var values = new SqlArrays<>(sums.values());
        handle.createUpdate(ADD_TO_AGENTS)
                .bind("tenants", keys.text(key -> key.agent().tenantId()))
                .bind("months", keys.text(key -> key.month().atDay(1).toString()))
                .bind("agents", keys.text(key -> key.agent().agentId()))
                .bind("providers", keys.text(AgentMonth::providerId))
                .bind("runs", values.bigint(Sum::runs))
                .bind("inputs", values.bigint(Sum::inputTokens))
                .bind("outputs", values.bigint(Sum::outputTokens))
                .execute();
    }

    private static void markKeys(Handle handle, List<UsageRecord> runs, List<ModelCallRecord> calls) {
        Map<String, Long> lastUses = new HashMap<>();
        runs.forEach(run -> lastUses.merge(run.accessId(), micros(run.occurredAt()), Math::max));
        calls.forEach(call -> lastUses.merge(call.origin().accessId(), micros(call.occurredAt()), Math::max));
        var uses = new SqlArrays<>(lastUses.entrySet());
        handle.createUpdate(MARK_KEYS)
                .bind("accesses", uses.text(Map.Entry::getKey))
                .bind("micros", uses.bigint(Map.Entry::getValue))
                .execute();
    }

    /** Truncates instead of rounding, so that a run stays in its month. */
    static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
    }
}
