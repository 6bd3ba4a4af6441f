package dev.tenure.registry;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.Tenant;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.registry.agent.ServedVersion;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.UsageRecord;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Rows, made from resources as the API server sends them. */
public final class SampleRows {
    public static final MasterKey MASTER_KEY = MasterKey.parse(key(1), List.of());
    public static final RuntimeKeys KEYS =
            new RuntimeKeys("private-api", "private-fernet", "private-root", "private-url");
    public static final ServedVersion SERVING = serving("private-tweak", "private-variable");
    public static final TenantLimits LIMITS = new TenantLimits(100L, null, 600L, null, 8L, null);

    private static final KubernetesSerialization JSON = new KubernetesSerialization();

    private SampleRows() {}

    public static String key(int seed) {
        byte[] bytes = new byte[32];
        new Random(seed).nextBytes(bytes);
        return Base64.getEncoder().encodeToString(bytes);
    }

    public static Tenant tenantResource(String name, String uid, long generation, String spec) {
        return JSON.unmarshal(resource("Tenant", name, uid, generation, spec), Tenant.class);
    }

    public static TenantRow tenant(String name, String uid, long generation, String spec, String... ancestors) {
        return TenantRow.of(
                tenantResource(name, uid, generation, spec), LIMITS, List.of(ancestors), RowStatus.ACTIVE, "cluster");
    }

    public static TenantRow tenant(String name) {
        return tenant(name, "uid", 1, "{}");
    }

    public static AgentRow agent(String tenant, String name) {
        return agent(tenant, name, KEYS, SERVING);
    }

    public static AgentRow agent(String tenant, String name, RuntimeKeys keys, ServedVersion served) {
        String spec = """
                {"tenant": "%s", "flow": {"configMap": "echo"},
                 "offering": {"id": "support", "version": "1.2.0", "provider": "maker"},
                 "tweaks": {"Prompt": {"template": "private-wanted-tweak", "temperature": 0.70}},
                 "variables": [{"name": "REGION", "value": "private-literal"},
                               {"name": "TOKEN", "secretKeyRef": {"name": "llm", "key": "token"}}]}
                """.formatted(tenant);
        var resource = JSON.unmarshal(resource("AgentInstance", name, "uid", 1, spec), AgentInstance.class);
        return AgentRow.of(resource, "pro", new AgentRates(60, 1000), RowStatus.ACTIVE, "cluster", keys, served);
    }

    public static ServedVersion serving(String tweak, String variable) {
        return new ServedVersion(
                Tenancy.DEDICATED,
                "http://runtime:7860",
                new UUID(1, 2),
                "digest",
                Map.of("Prompt", Map.of("template", TextNode.valueOf(tweak))),
                Map.of("REGION", variable));
    }

    /** A run of ten tokens by the agent "support" of the first tenant. */
    public static UsageRecord usage(String time, String keyId, String... chargedTo) {
        return new UsageRecord(
                UUID.randomUUID(),
                Instant.parse(time),
                new AgentId(chargedTo[0], "support"),
                null,
                keyId,
                "request",
                3,
                7,
                false,
                42,
                RunOutcome.SUCCEEDED,
                List.of(chargedTo),
                null);
    }

    /** Runs each task on a thread of its own, and fails if one does. */
    public static <T> List<T> together(int count, IntFunction<T> task) throws Exception {
        var threads = Executors.newFixedThreadPool(count);
        try {
            var results = new ArrayList<T>();
            var tasks = IntStream.range(0, count)
                    .<Callable<T>>mapToObj(i -> () -> task.apply(i))
                    .toList();
            for (var result : threads.invokeAll(tasks)) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdown();
        }
    }

    private static String resource(String kind, String name, String uid, long generation, String spec) {
        return """
                {"apiVersion": "tenure.dev/v1", "kind": "%s",
                 "metadata": {"name": "%s", "uid": "%s", "generation": %d}, "spec": %s}
                """.formatted(kind, name, uid, generation, spec);
    }
}
