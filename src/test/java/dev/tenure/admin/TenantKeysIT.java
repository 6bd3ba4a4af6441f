package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TenantKeysIT extends AdminScenario {
    @Test
    void keyIsMadeListedWithItsSpendAndRevoked() {
        AdminClient caller = root("keyring", "'projects': [{'id': 'shop'}]");
        String keys = "/tenants/keyring/keys";
        String agent = install(caller, "keyring", "");
        newKey(caller, "keyring", agent);

        ApiResponse made = caller.post(
                        keys,
                        "{'scopes': ['inference', 'invoke'], 'project': 'shop', 'limits': {'maxSpendPerMonth': 20}}")
                .is(201);
        String id = made.text("/accessId");
        execute("""
                INSERT INTO spend_by_month
                VALUES ('keyring', date_trunc('month', now() AT TIME ZONE 'UTC'), 'key:%s', 1.250)""".formatted(id));

        assertThat(made.body().has("agentId")).isFalse();
        assertThat(List.of("accessId", "project", "limits/maxSpendPerMonth", "spend", "key"))
                .map(field -> caller.get(keys).text("/data/0/" + field))
                .containsExactly(id, "shop", "20", "1.25", "");
        run(agent, made.text("/key")).is(403);
        caller.delete(keys("keyring", agent) + "/" + id).is(404);
        caller.delete(keys + "/" + id + "?reason=done").is(204);
        assertThat(caller.get(keys).each("revocationReason")).containsExactly("done");

        caller.post(keys, "{'scopes': ['manage']}").isInvalid("scopes");
        caller.post(keys, "{'project': 'never'}").isInvalid("project");
        caller.post(keys, "{'limits': {'maxSpendPerMonth': -1}}").isInvalid("limits.maxSpendPerMonth");
        caller.post(keys("keyring", agent), "{'project': 'shop'}").isInvalid("project");
    }

    @Test
    void onlyTheAdministratorGivesAHigherRateThanAnAgentCouldGet() {
        AdminClient planned = root("keyrate-planned", "");
        AdminClient limited = root("keyrate-limited", "'limits': {'requestsPerMinute': 500}");

        planned.post("/tenants/keyrate-planned/keys", "{'limits': {'requestsPerMinute': 60}}")
                .is(201);
        planned.post("/tenants/keyrate-planned/keys", "{'limits': {'requestsPerMinute': 61}}")
                .isForbidden();
        planned.post("/tenants/keyrate-planned/keys", "{'limits': {'tokensPerMinute': 100001}}")
                .isForbidden();
        limited.post("/tenants/keyrate-limited/keys", "{'limits': {'requestsPerMinute': 500}}")
                .is(201);
        limited.post("/tenants/keyrate-limited/keys", "{'limits': {'requestsPerMinute': 501}}")
                .isForbidden();
        admin.post("/tenants/keyrate-planned/keys", "{'limits': {'requestsPerMinute': 61}}")
                .is(201);
        assertThat(
                        query(
                                "SELECT key_requests_per_minute || ' ' || key_tokens_per_minute FROM agent_tenant WHERE tenant_id = 'keyrate-planned'"))
                .containsExactly("60 100000");
    }

    @Test
    void keyGivesNoMoreThanItHasAndReachesNoKeyOfTheTenant() {
        AdminClient caller = root("keymaker", "");
        String ofTenant = "/tenants/keymaker/keys";
        String ofAgent = keys("keymaker", install(caller, "keymaker", ""));
        ApiResponse tenantKey =
                caller.post(ofTenant, "{'scopes': ['inference']}").is(201);
        AdminClient plain =
                noOne.bearing(caller.post(ofAgent, "{'scopes': ['manage']}").text("/key"));
        AdminClient maker = noOne.bearing(
                caller.post(ofAgent, "{'scopes': ['manage', 'inference'], 'limits': {'maxSpendPerMonth': 2.5}}")
                        .text("/key"));

        assertThat(maker.post(ofAgent, "{'scopes': ['inference']}").is(201).text("/limits/maxSpendPerMonth"))
                .isEqualTo("2.5");
        maker.post(ofAgent, "{'scopes': ['inference'], 'limits': {'maxSpendPerMonth': 2.51}}")
                .isForbidden();
        plain.post(ofAgent, "{'scopes': ['inference']}").isForbidden();

        maker.get(ofTenant).isForbidden();
        maker.post(ofTenant, "{'scopes': ['inference']}").isForbidden();
        maker.delete(ofTenant + "/" + tenantKey.text("/accessId")).isForbidden();
        noOne.bearing(tenantKey.text("/key")).get(ofTenant).isForbidden();
        noOne.bearing(tenantKey.text("/key")).get(ofAgent).isForbidden();
    }
}
