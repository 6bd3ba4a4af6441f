package dev.tenure.bench;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenancy;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.flow.UsagePlan;
import dev.tenure.identity.TestAccounts;
import dev.tenure.plan.AgentRates;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.Actor;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.registry.agent.ServedVersion;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.token.Roles;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Tenants under one parent, in the registry. Every level has limits, which are too high for a benchmark to reach. */
final class BenchTenants {
    static final int TENANTS = 100;

    private static final String PARENT = "reseller";
    private static final String CLUSTER = "bench";
    private static final long PER_MINUTE = 1_000_000_000;
    private static final BigDecimal SPEND = BigDecimal.valueOf(1_000_000);
    private static final TenantLimits LIMITS =
            new TenantLimits(1000L, 1000 * PER_MINUTE, PER_MINUTE, PER_MINUTE, null, SPEND);
    private static final KeyRequest TERMS = new KeyRequest(Set.of(KeyScope.INVOKE), null, null, PER_MINUTE, PER_MINUTE);
    private static final RuntimeKeys RUNTIME_KEYS = RuntimeKeys.generate();
    /** That of the flow whose run was recorded: one model call, reported at its one output. */
    private static final RunPlan RUN_PLAN = new RunPlan(
            RunPlan.Input.CHAT,
            List.of(),
            new UsagePlan(1, Map.of("ChatOutput-out", List.of(0)), List.of(), List.of(), true),
            RoutedModels.NONE);

    private static final KubernetesSerialization JSON = new KubernetesSerialization();

    private final Database database;
    private final TenantRepository tenants;
    private final AgentRepository agents;
    private final ApiKeyRepository accesses;
    private final ModelProviderRepository modelProviders;

    record Caller(String path, String key) {
        Wrk.Call call(boolean stream) {
            String body = "{\"input\": \"Where is my order?\", \"sessionId\": \"s-42\", \"stream\": " + stream + "}";
            return new Wrk.Call(path, key, body);
        }
    }

    BenchTenants(Database database, MasterKey masterKey) {
        this.database = database;
        tenants = new TenantRepository(database);
        agents = new AgentRepository(database, masterKey);
        accesses = new ApiKeyRepository(database);
        modelProviders = new ModelProviderRepository(database, masterKey);
        addTenant(PARENT, "{}", List.of());
        for (int i = 0; i < TENANTS; i++) {
            addTenant(tenant(i), "{\"parent\": \"" + PARENT + "\"}", List.of(PARENT));
        }
    }

    /** Gives each tenant one more agent, with a key. */
    List<Caller> addAgents(String name, Tenancy tenancy, String runtimeUrl) {
        return IntStream.range(0, TENANTS)
                .mapToObj(i -> addAgent(tenant(i), name + "-" + i, tenancy, runtimeUrl))
                .toList();
    }

    /** Gives each tenant a member, and returns the same calls with the members' tokens. The member and their group have all limits. */
    List<Caller> addMembers(List<Caller> ofEachTenant) {
        var accounts = new TestAccounts(database, Clock.systemUTC());
        List<Caller> members = IntStream.range(0, TENANTS)
                .mapToObj(i -> new Caller(
                        ofEachTenant.get(i).path(),
                        accounts.pair(accounts.member("member-" + i, tenant(i), Roles.MEMBER))
                                .accessToken()
                                .text()))
                .toList();
        for (String table : List.of("membership", "user_group")) {
            database.execute(
                    TransactionScope.accounts(),
                    handle -> handle.execute(
                            "UPDATE " + table
                                    + " SET (requests_per_minute, tokens_per_minute, max_tokens_per_month, max_spend_per_month) = (?, ?, ?, ?)",
                            PER_MINUTE,
                            PER_MINUTE,
                            1000 * PER_MINUTE,
                            SPEND));
        }
        return members;
    }

    /** Gives each tenant a key of its own for the model router. */
    List<String> addTenantKeys() {
        var terms = new KeyRequest(Set.of(KeyScope.INFERENCE), null, null, PER_MINUTE, PER_MINUTE, SPEND, null);
        return IntStream.range(0, TENANTS)
                .mapToObj(i -> (ApiKeyRepository.Creation.Created)
                        accesses.create(KeyOwner.ofTenant(tenant(i)), terms, Actor.OPERATOR))
                .map(created -> created.key().text())
                .toList();
    }

    /** Offers a model to all tenants at two providers with one address, so that each call has a choice to make. */
    void addModel(String model, String baseUrl) {
        addModelProvider(model + "-default", model, baseUrl, 10, 10);
        addModelProvider(model + "-cheap", model, baseUrl, 0, 2);
    }

    private void addModelProvider(String name, String model, String baseUrl, int priority, int price) {
        ModelProvider resource = resource(ModelProvider.class, name, """
            {"baseUrl": "%s", "offeredTo": ["*"], "priority": %d, "healthCheck": false,
             "limits": {"requestsPerMinute": %d, "tokensPerMinute": %d, "maxSpendPerMonth": %s},
             "models": [{"name": "%s", "upstreamName": "mock", "price": {"input": %d, "output": %d}}]}
            """.formatted(
                        baseUrl, priority, PER_MINUTE, 1000 * PER_MINUTE, SPEND, model, price, 4 * price));
        modelProviders.save(ModelProviderRow.of(resource, "sk-of-the-mock", CLUSTER), null, Actor.OPERATOR);
    }

    private void addTenant(String name, String spec, List<String> ancestors) {
        Tenant resource = resource(Tenant.class, name, spec);
        tenants.save(TenantRow.of(resource, LIMITS, ancestors, RowStatus.ACTIVE, CLUSTER), null, Actor.OPERATOR);
    }

    private Caller addAgent(String tenant, String name, Tenancy tenancy, String runtimeUrl) {
        AgentInstance resource = resource(AgentInstance.class, name, """
                {"tenant": "%s", "flow": {"configMap": "support"}, "offering": {"id": "support", "provider": "%s"}}
                """.formatted(tenant, PARENT));
        var serving = new ServedVersion(
                tenancy,
                runtimeUrl,
                UUID.randomUUID(),
                "digest",
                Map.of("Prompt", Map.of("template", TextNode.valueOf("You answer questions about orders."))),
                Map.of("TENURE_VECTOR_COLLECTION", name, "OPENAI_API_KEY", "unused"),
                RUN_PLAN);
        RuntimeKeys keys = tenancy == Tenancy.DEDICATED ? RUNTIME_KEYS : null;
        var rates = new AgentRates(PER_MINUTE, PER_MINUTE);
        AgentRow row = AgentRow.of(resource, "pro", rates, RowStatus.ACTIVE, CLUSTER, keys, serving);
        agents.save(row, null, Actor.OPERATOR);
        var created = (ApiKeyRepository.Creation.Created) accesses.create(row.id(), TERMS, Actor.OPERATOR);
        return new Caller("/agents/" + name + "/run", created.key().text());
    }

    private static String tenant(int number) {
        return "tenant-" + number;
    }

    static <T> T resource(Class<T> kind, String name, String spec) {
        return JSON.unmarshal("""
                {"apiVersion": "tenure.dev/v1", "kind": "%s",
                 "metadata": {"name": "%s", "uid": "%s", "generation": 1}, "spec": %s}
                """.formatted(kind.getSimpleName(), name, UUID.randomUUID(), spec), kind);
    }
}
