package dev.tenure.registry;

import java.util.List;
import java.util.stream.Stream;

/** Rows of the model router's tables, written with SQL. */
public final class ModelRows {
    public static final List<String> TABLES = List.of(
            "model_provider",
            "model_provider_check",
            "model_call",
            "model_usage_by_day",
            "spend_by_month",
            "usage_by_day");

    private ModelRows() {}

    /** Gives the tenant a row in each of {@link #TABLES}, for November 2020. */
    public static void fill(TestRegistry registry, String tenant) {
        call(registry, tenant, "2020-11-15T12:00:00Z");
        Stream.of(
                        """
                INSERT INTO model_provider (
                    tenant_id, model_provider_id, spec, status, cluster_id, resource_uid, resource_generation)
                VALUES ('%1$s', '%1$s-own', '{}', 'active', 'cluster', 'uid', 1)""",
                        """
                INSERT INTO model_provider_check (tenant_id, model_provider_id, resource_uid)
                VALUES ('%1$s', '%1$s-own', 'uid')""",
                        "INSERT INTO model_usage_by_day VALUES ('%s', '2020-11-15', '', false, 'p', 'm', 1, 0, 3, 0, 7, 0.5, 0)",
                        "INSERT INTO spend_by_month VALUES ('%s', '2020-11-01', 'tenant', 0.5)",
                        "INSERT INTO usage_by_day VALUES ('%s', '2020-11-14', 'earlier', 1, 3, 7)")
                .forEach(sql -> registry.byHand(sql.formatted(tenant)));
    }

    public static void call(TestRegistry registry, String tenant, String time) {
        registry.byHand("""
                INSERT INTO model_call (
                    occurred_at, call_id, input_tokens, cached_tokens, output_tokens, duration_ms, estimated, cost, saved,
                    provider_cost, outcome, tenant_id, model_provider_id, model, access_id, request_id)
                VALUES ('%s', gen_random_uuid(), 3, 0, 7, 1, false, 0.5, 0, 0.5, 'succeeded', '%s', 'p', 'm', 'key', 'r')
                """.formatted(time, tenant));
    }
}
