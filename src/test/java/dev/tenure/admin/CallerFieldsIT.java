package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The fields that shape how agents are called: origins, the body limit, an agent's texts, and the scope sessions. */
class CallerFieldsIT extends AdminScenario {
    @Test
    void tenantSetsItsOwnOriginsAndNoOtherWriteLosesThem() {
        AdminClient reseller = root("pages", "'plan': 'pro'");
        AdminClient customer = child(reseller, "pages-c", "'origins': ['https://first.example']");
        String path = "/tenants/pages-c";

        customer.patch(path, "{'origins': ['https://shop.example']}").is(200);
        customer.patch(path, "{'name': 'Shop'}").is(200);
        reseller.delete(path).is(204);

        assertThat(reseller.patch(path + "/restore").is(200).body().get("origins"))
                .hasToString("[\"https://shop.example\"]");
        assertThat(tenantResource("pages-c").get().getSpec().origins()).containsExactly("https://shop.example");
        for (String origin : List.of("*", "null", "https://shop.example/", "https://*.example", "HTTPS://SHOP")) {
            customer.patch(path, "{'origins': ['%s']}".formatted(origin)).isInvalid("origins[0]");
        }
        assertThat(customer.patch(path, "{'origins': ['https://shop.example:443']}")
                        .isInvalid("origins")
                        .text("/details/reason"))
                .contains("default port");
        assertThat(customer.patch(path, "{'origins': []}").is(200).body().get("origins"))
                .hasToString("[]");
    }

    @Test
    void resellerGivesNoLargerBodyThanItsOwn() {
        AdminClient reseller = root("bodies", "'plan': 'pro', 'limits': {'maxBodyBytes': 4096}");
        AdminClient customer = child(reseller, "bodies-c", "'limits': {'maxBodyBytes': 2048}");
        String path = "/tenants/bodies-c";

        reseller.patch(path, "{'limits': {'maxBodyBytes': 4097}}").isForbidden();
        reseller.patch(path, "{'limits': {'maxBodyBytes': null}}").isForbidden();
        reseller.patch(path, "{'limits': {'maxBodyBytes': 1023}}").isInvalid("limits.maxBodyBytes");
        customer.patch(path, "{'limits': {'maxBodyBytes': 4096}}").isForbidden();

        assertThat(customer.get(path).text("/limits/maxBodyBytes")).isEqualTo("2048");
        assertThat(ready(tenantResource("bodies-c")).getStatus().limits().maxBodyBytes())
                .isEqualTo(2048);
    }

    @Test
    void resellerGivesNoMoreUsersThanItsOwnAndOnlyTheAdministratorMakesResellers() {
        AdminClient reseller = root("seats", "'plan': 'standard'");
        AdminClient customer = child(reseller, "seats-c", "'limits': {'maxUsers': 25}");
        String path = "/tenants/seats-c";

        reseller.patch(path, "{'limits': {'maxUsers': 26}}").isForbidden();
        reseller.patch(path, "{'limits': {'maxGroups': 0}}").isInvalid("limits.maxGroups");
        assertThat(List.of("/limits/maxUsers", "/limits/maxGroups", "/reseller"))
                .map(customer.get(path)::text)
                .containsExactly("25", "5", "false");
        assertThat(ready(tenantResource("seats-c")).getStatus().limits().maxUsers())
                .isEqualTo(25);
        assertThat(admin.patch(path, "{'reseller': true}").is(200).text("/reseller"))
                .isEqualTo("true");
    }

    @Test
    void tenantNamesAndDescribesItsAgent() {
        AdminClient caller = root("described", "");
        String path = agents("described") + "/"
                + install(caller, "described", "'displayName': 'Support 🚀', 'description': 'Answers.'");
        String longest = "🚀".repeat(1024);

        ApiResponse changed =
                caller.patch(path, "{'description': '%s'}".formatted(longest)).is(200);

        assertThat(List.of("/displayName", "/description")).map(changed::text).containsExactly("Support 🚀", longest);
        caller.patch(path, "{'description': '%s.'}".formatted(longest)).isInvalid("description");
        assertThat(caller.patch(path, "{'displayName': null}").is(200).body().has("displayName"))
                .isFalse();
    }

    @Test
    void onlyAKeyWithTheScopeSessionsMakesAKeyWithIt() {
        AdminClient caller = root("history", "");
        String keys = keys("history", install(caller, "history", ""));
        String sessions = "{'scopes': ['sessions']}";
        ApiResponse narrow = caller.post(keys, "{'scopes': ['invoke', 'manage']}");
        ApiResponse wide = caller.post(keys, "{'scopes': ['invoke', 'manage', 'mcp', 'inference', 'sessions']}");

        noOne.with("X-API-Key", narrow.text("/key")).post(keys, sessions).isForbidden();
        noOne.with("X-API-Key", wide.text("/key")).post(keys, sessions).is(201);

        assertThat(caller.post("/tenants/history/keys", sessions).is(201).text("/scopes/0"))
                .isEqualTo("sessions");
    }
}
