package dev.tenure.registry.agent;

import static java.util.stream.Collectors.toUnmodifiableMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Tenancy;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.registry.SqlValues;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the gateway runs for an agent: the last version that was ready.
 *
 * @param source null, as is the run plan, in a row that an earlier release wrote
 */
public record ServedVersion(
        Tenancy tenancy,
        String runtimeUrl,
        UUID flowId,
        String flowDigest,
        Map<String, Map<String, JsonNode>> tweaks,
        Map<String, String> variables,
        @Nullable RunPlan runPlan,
        @Nullable ServedSource source) {
    public ServedVersion(
            Tenancy tenancy,
            String runtimeUrl,
            UUID flowId,
            String flowDigest,
            Map<String, Map<String, JsonNode>> tweaks,
            Map<String, String> variables,
            @Nullable RunPlan runPlan) {
        this(tenancy, runtimeUrl, flowId, flowDigest, tweaks, variables, runPlan, null);
    }

    public ServedVersion(
            Tenancy tenancy,
            String runtimeUrl,
            UUID flowId,
            String flowDigest,
            Map<String, Map<String, JsonNode>> tweaks,
            Map<String, String> variables) {
        this(tenancy, runtimeUrl, flowId, flowDigest, tweaks, variables, null);
    }

    public ServedVersion {
        runtimeUrl = SqlValues.text(runtimeUrl);
        flowDigest = SqlValues.text(flowDigest);
        tweaks = sanitized(tweaks, fields -> sanitized(fields, SqlValues::json));
        variables = Map.copyOf(variables);
        // A node id may contain characters that PostgreSQL cannot store.
        runPlan = runPlan == null
                ? null
                : SqlValues.typed(SqlValues.tree(runPlan), RunPlan.class).orElseThrow();
    }

    public RoutedModels routedModels() {
        return runPlan == null ? RoutedModels.NONE : runPlan.models();
    }

    @Override
    public String toString() {
        return "ServedVersion[tenancy=%s, runtimeUrl=%s, flowId=%s, flowDigest=%s, tweaks=%s, variables=%s]"
                .formatted(tenancy, runtimeUrl, flowId, flowDigest, tweaks.keySet(), variables.keySet());
    }

    private static <V> Map<String, V> sanitized(Map<String, V> map, UnaryOperator<V> value) {
        return map.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .collect(toUnmodifiableMap(
                        entry -> SqlValues.text(entry.getKey()),
                        entry -> value.apply(entry.getValue()),
                        (first, second) -> second));
    }
}
