package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.ModelProvider;
import dev.tenure.local.LocalStack;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A tenant's routing and spend limit, the models that it can call, and its agents' choice of them. */
class RoutingIT extends AdminScenario {
    private static final String PRICES =
            "[{'modelProvider': 'menu-main', 'model': 'llama', 'price': {'input': 2, 'output': 3}}]";

    @Test
    void modelsComeWithTheirProvidersInOrderAndTheTenantsOwnPrice() {
        AdminClient reseller = root("menu", "'plan': 'pro', 'routing': {'prices': %s}".formatted(PRICES));
        AdminClient customer = child(reseller, "menu-c", "'routing': {'aliases': {'fast': 'llama', 'none': null}}");
        AdminClient stranger = root("menu-stranger", "");
        ready(declareProvider("menu-main", """
                offeredTo: [menu], priority: 1, limits: {requestsPerMinute: 777}, models: [{name: llama, upstreamName: upstream,
                  price: {input: 0.123, output: 0.456}, contextWindow: 8000, features: [tools]}]"""));
        Resource<ModelProvider> cheap = declareProvider(
                "menu-cheap", "offeredTo: [menu], models: [{name: llama, price: {input: 1, output: 1}}]");
        String uid = ready(cheap).getMetadata().getUid();

        ApiResponse models = customer.get("/tenants/menu-c/models").is(200);

        assertThat(named(models, "fast")).isEqualTo(ApiResponse.parse("""
                {"name": "fast", "aliasOf": "llama", "providers": [
                  {"modelProvider": "menu-cheap", "reason": "cheaper", "price": {"input": 1, "output": 1},
                   "features": [], "maxOutputTokens": 4096},
                  {"modelProvider": "menu-main", "reason": "fallback", "price": {"input": 2, "output": 3},
                   "features": ["tools"], "contextWindow": 8000, "maxOutputTokens": 4096}]}"""));
        assertThat(models.toString()).doesNotContain("0.123", "upstream", "777", "https");
        assertThat(stranger.get("/tenants/menu-stranger/models").toString()).doesNotContain("menu-main");

        customer.patch("/tenants/menu-c", "{'routing': {'strategy': 'priority'}}")
                .is(200);
        assertThat(order(customer, "menu-c")).containsExactly("menu-main default", "menu-cheap fallback");
        execute("""
                INSERT INTO model_provider_check (tenant_id, model_provider_id, resource_uid, healthy) VALUES ('', 'menu-cheap', ?, false)
                ON CONFLICT (tenant_id, model_provider_id) DO UPDATE SET healthy = false""", uid);
        assertThat(order(reseller, "menu")).containsExactly("menu-main default", "menu-cheap unhealthy");
    }

    @Test
    void tenantTightensItsRoutingAndNoWriteLosesAnyOfIt() {
        AdminClient reseller = root("price-capped", "'plan': 'pro', 'routing': {'maxPrice': 10}");
        AdminClient customer = child(reseller, "price-capped-c", "'routing': {'maxPrice': 5}");
        String path = "/tenants/price-capped-c";
        admin.patch(path, "{'routing': {'prices': %s}}".formatted(PRICES)).is(200);

        customer.patch(path, "{'routing': {'maxPrice': 6}}").isForbidden();
        customer.patch(path, "{'routing': {'maxPrice': null}}").isForbidden();
        customer.patch(path, "{'routing': null}").isInvalid("routing");
        customer.patch(path, "{'routing': {'aliases': {'two words': 'a'}}}").isInvalid("routing.aliases");
        reseller.patch(path, "{'routing': {'maxPrice': 11}}").isForbidden();
        reseller.patch(path, "{'routing': {'prices': null}}").isForbidden();
        reseller.post("/tenants", "{'id': 'price-capped-d', 'routing': {'prices': []}}")
                .isForbidden();
        reseller.patch(path, "{'routing': {'maxPrice': 8}}").is(200);
        customer.patch(path, "{'routing': {'maxPrice': 7.5, 'providers': [], 'autoOptimize': false}}")
                .is(200);

        customer.post(path + "/projects", "{'id': 'more'}").is(201);
        admin.patch(organization("price-capped-c"), "{'name': 'Renamed'}").is(200);
        reseller.delete(path).is(204);
        ApiResponse restored = reseller.patch(path + "/restore").is(200);

        assertThat(restored.body().path("routing"))
                .isEqualTo(ApiResponse.parse("{'maxPrice': 7.5, 'providers': [], 'autoOptimize': false, 'prices': %s}"
                        .formatted(PRICES)
                        .replace('\'', '"')));
        assertThat(tenantResource("price-capped-c").get().getSpec().routing().prices())
                .hasSize(1);
    }

    @Test
    void spendLimitIsShownAndHandedDownWithinTheCallersOwn() {
        AdminClient reseller = root("spend", "'plan': 'pro', 'limits': {'maxSpendPerMonth': 20.5}");
        child(reseller, "spend-c", "");
        String path = "/tenants/spend-c";

        assertThat(reseller.get(path).text("/limits/maxSpendPerMonth")).isEqualTo("5");
        assertThat(reseller.patch(path, "{'limits': {'maxSpendPerMonth': 12.25}}")
                        .text("/limits/maxSpendPerMonth"))
                .isEqualTo("12.25");
        assertThat(reseller.patch(path, "{'limits': {'maxSpendPerMonth': 21}}")
                        .is(403)
                        .text("/message"))
                .isEqualTo("limits.maxSpendPerMonth can be at most 20.5");
    }

    @Test
    void idThatAProviderIsOfferedToIsTaken() {
        AdminClient reseller = root("named", "'plan': 'pro'");
        ready(declareProvider("named-offer", "offeredTo: [named-later]"));

        declareProvider("named-waiting", "offeredTo: [named-soon], apiKeySecretRef: {name: named-missing, key: k}");
        declareProvider("named-own", "tenant: named-owner");

        reseller.post("/tenants", "{'id': 'named-soon'}").is(409, "TENANT_EXISTS");
        reseller.post("/tenants", "{'id': 'named-owner'}").is(409, "TENANT_EXISTS");
        reseller.post("/tenants", "{'id': 'named-later'}").is(409, "TENANT_EXISTS");
        admin.post("/organizations", "{'name': 'A', 'slug': 'named-later'}").is(409, "ORG_SLUG_CONFLICT");
        reseller.post("/tenants", "{'id': 'named-late'}").is(201);
    }

    @Test
    void agentTakesAnOfferedModelAndLeavesItOnlyWithItsKey() {
        AdminClient portal = root("picks", "");
        Resource<ModelProvider> provider = declareProvider("picks-p", """
                offeredTo: [picks], models: [{name: chat-a, price: {input: 0, output: 0}},
                  {name: vectors, price: {input: 0, output: 0}, features: [embeddings]}]""");
        ready(provider);
        flow("picks-agent", sample("agent"));
        annotate(object(ConfigMap.class, LocalStack.FLOWS_NAMESPACE, "picks-agent"), Annotations.OFFERED_TO, "picks");
        String body = "{'flow': {'configMap': 'picks-agent'}, 'suspended': true, 'model': '%s', %s}";
        String key = "'variables': [{'name': 'OPENAI_API_KEY', 'value': 'sk-own'}]";

        assertThat(portal.post(agents("picks"), body.formatted("unknown-model", key))
                        .isInvalid("model")
                        .text("/message"))
                .contains("chat-a");
        portal.post(agents("picks"), body.formatted("vectors", key)).isInvalid("model");
        String path = agents("picks") + "/"
                + portal.post(agents("picks"), body.formatted("chat-a", key))
                        .is(201)
                        .text("/id");

        assertThat(portal.patch(path, "{'limits': {'requestsPerMinute': 5}}").text("/model"))
                .isEqualTo("chat-a");
        portal.patch(path, "{'model': null}").isForbidden();
        assertThat(portal.patch(path, "{'model': null, %s}".formatted(key))
                        .is(200)
                        .body()
                        .has("model"))
                .isFalse();
        assertThat(portal.patch(path, "{'model': 'chat-a'}").is(200).text("/model"))
                .isEqualTo("chat-a");

        portal.patch(path, "{'embeddingModel': 'chat-a'}").isInvalid("embeddingModel");
        assertThat(portal.patch(path, "{'embeddingModel': 'vectors'}").is(200).text("/embeddingModel"))
                .isEqualTo("vectors");
        portal.patch(path, "{'embeddingModel': null}").isForbidden();

        delete(provider);
        portal.patch(path, "{%s}".formatted(key.replace("sk-own", "sk-new"))).is(200);
    }

    private static List<String> order(AdminClient caller, String tenant) {
        return named(caller.get("/tenants/" + tenant + "/models"), "llama")
                .path("providers")
                .valueStream()
                .map(choice -> choice.path("modelProvider").asText() + " "
                        + choice.path("reason").asText())
                .toList();
    }

    private static JsonNode named(ApiResponse page, String name) {
        return page.body()
                .path("data")
                .valueStream()
                .filter(model -> model.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
