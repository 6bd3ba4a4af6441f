package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What a caller that is no administrator must not be able to get. */
class EscalationIT extends AdminScenario {
    @Test
    void noHigherPlanOrLimit() {
        AdminClient reseller =
                root("humble", "'plan': 'standard', 'limits': {'maxAgents': 10, 'requestsPerMinute': 100}");
        child(reseller, "humble-c", "'plan': 'standard', 'limits': {'maxAgents': 10}");

        for (String more : List.of(
                "'plan': 'pro'",
                "'plan': 'enterprise'",
                "'plan': 'isolated', 'limits': {'maxAgents': 1, 'maxTokensPerMonth': 1}",
                "'limits': {'maxAgents': 11}",
                "'limits': {'maxTokensPerMonth': 10000001}",
                "'limits': {'requestsPerMinute': 101}")) {
            reseller.post("/tenants", "{'id': 'humble-new', " + more + "}").isForbidden();
            reseller.patch("/tenants/humble-c", "{" + more + "}").isForbidden();
        }
        reseller.patch("/tenants/humble-c", "{'limits': {'maxAgents': null}}").isForbidden();
        reseller.patch("/tenants/humble", "{'plan': 'free'}").isForbidden();
        reseller.patch("/tenants/humble", "{'limits': {'maxAgents': 1}}").isForbidden();
        reseller.actingAs("humble-c")
                .patch("/tenants/humble-c", "{'limits': {'maxAgents': 9}}")
                .isForbidden();
        admin.actingAs("humble").patch("/tenants/humble-c", "{'plan': 'pro'}").isForbidden();
        admin.actingAs("humble").get("/organizations").isForbidden();

        admin.patch("/tenants/humble-c", "{'plan': 'pro'}").is(200);
        assertThat(reseller.patch("/tenants/humble-c", "{'name': 'Still pro'}").text("/plan"))
                .isEqualTo("pro");
        reseller.delete("/tenants/humble-c").is(204);
        reseller.patch("/tenants/humble-c/restore").isForbidden();
    }

    @Test
    void noFieldOutsideTheListedOnes() {
        AdminClient reseller = root("narrow", "'plan': 'enterprise'");
        child(reseller, "narrow-c", "");
        String agent = agents("narrow-c") + "/" + install(reseller, "narrow-c", "");

        for (String field : List.of(
                "'role': 'provider'",
                "'suspended': false",
                "'owners': []",
                "'quota': {'pods': 999}",
                "'egress': [{'cidr': '10.0.0.0/8'}]",
                "'externalIds': {}",
                "'auditRetentionDays': 1",
                "'deletionPolicy': 'Delete'",
                "'reseller': true",
                "'deletionProtection': true")) {
            reseller.post("/tenants", "{'id': 'narrow-new', " + field + "}").isForbidden();
            reseller.patch("/tenants/narrow-c", "{" + field + "}").isForbidden();
            reseller.patch("/tenants/narrow", "{" + field + "}").isForbidden();
        }
        reseller.patch("/tenants/narrow-c", "{'parent': null}").isForbidden();
        reseller.patch("/tenants/narrow-c", "{'metadata': {'annotations': {}}}").isInvalid("metadata");
        for (String field : List.of(
                "'tenant': 'narrow'",
                "'offering': {'id': 'free'}",
                "'tenancyModel': 'dedicated'",
                "'tweaks': {}",
                "'runtime': {'image': 'example.test/own'}",
                "'externalIds': {}")) {
            reseller.post(agents("narrow-c"), "{'flow': {'configMap': 'api-for-all'}, " + field + "}")
                    .isForbidden();
            reseller.patch(agent, "{" + field + "}").isForbidden();
        }
        reseller.patch(
                        agent,
                        "{'variables': [{'name': 'A', 'secretKeyRef': {'name': 'tenure-agent-x', 'key': 'apiKey'}}]}")
                .is(400, "VALIDATION_ERROR");
    }

    @Test
    void noFlowThatIsNotOffered() {
        AdminClient reseller = root("shopper", "'plan': 'pro'");
        AdminClient customer = child(reseller, "shopper-c", "");
        String agent = agents("shopper") + "/" + install(reseller, "shopper", "");
        String forTheChild = "{'flow': {'configMap': '%s'}}".formatted(offered("api-for-child", "someone, shopper-c"));
        String forTheReseller = "{'flow': {'configMap': '%s'}}".formatted(offered("api-for-reseller", "shopper"));

        ApiResponse notOffered = reseller.post(agents("shopper"), forTheChild).is(403, "FORBIDDEN");

        assertThat(reseller.post(agents("shopper"), "{'flow': {'configMap': 'api-never'}}")
                        .body())
                .isEqualTo(notOffered.body());
        reseller.post(agents("shopper"), "{'flow': {'configMap': '%s'}}".formatted(echo()))
                .isForbidden();
        reseller.patch(agent, forTheChild).isForbidden();
        customer.post(agents("shopper-c"), forTheChild).is(201);
        customer.post(agents("shopper-c"), forTheReseller).is(201);
        admin.post(agents("shopper"), "{'flow': {'configMap': 'api-never'}}").isInvalid("flow.configMap");
    }

    @Test
    void noIdThatSomethingElseNames() {
        AdminClient squatter = root("squat", "'plan': 'pro'");
        delete(tenantResource(ready(tenant("squat-deleted", "")).getMetadata().getName()));
        tenant("squat-orphan", "parent: squat-parent");
        agent("squat-stray", "squat-owner", echo(), "");
        offered("api-for-later", "squat-invited");
        execute("INSERT INTO usage_by_tenant VALUES ('squat-used', '2020-01-01', 1)");

        for (String id : List.of(
                "system",
                "squat-deleted",
                "squat-orphan",
                "squat-parent",
                "squat-owner",
                "squat-invited",
                "squat-used")) {
            squatter.post("/tenants", "{'id': '" + id + "'}").is(409, "TENANT_EXISTS");
        }
        squatter.patch("/tenants/squat-deleted/restore").is(404, "NOT_FOUND");
        squatter.get("/tenants/squat-deleted/usage").is(404, "NOT_FOUND");
        admin.post("/tenants", "{'id': 'squat-invited'}").is(201);
    }

    @Test
    void noAgentOrRateBeyondTheTenants() {
        AdminClient reseller = root("bounded", "'limits': {'maxAgents': 1}");
        child(reseller, "bounded-c", "'limits': {'requestsPerMinute': 5000}");
        String agent =
                agents("bounded-c") + "/" + install(reseller, "bounded-c", "'limits': {'requestsPerMinute': 60}");

        reseller.patch(agent, "{'limits': {'requestsPerMinute': 61}}").isForbidden();
        admin.patch("/tenants/bounded", "{'limits': {'requestsPerMinute': 200}}")
                .is(200);
        reseller.patch(agent, "{'limits': {'requestsPerMinute': 200}}").is(200);
        reseller.patch(agent, "{'limits': {'requestsPerMinute': 201}}").isForbidden();
        reseller.post(agents("bounded"), "{'flow': {'configMap': 'api-for-all'}}")
                .is(409, "LIMIT_REACHED");

        reseller.delete("/tenants/bounded-c").is(204);
        install(reseller, "bounded", "");
        reseller.patch("/tenants/bounded-c/restore").is(409, "LIMIT_REACHED");
    }
}
