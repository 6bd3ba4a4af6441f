package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.Annotations;
import dev.tenure.local.LocalStack;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contents of the routes that the console reads. {@link AccessTableIT} has who may call them. */
class ConsoleRoutesIT extends PeopleScenario {
    @Test
    void callerIsToldItsTenantPermissionsFeaturesAndThePlansThatItMayGive() {
        AdminClient reseller = root("whoami", "'plan': 'enterprise', 'name': 'Who', 'reseller': true");
        child(reseller, "whoami-child", "");

        assertThat(List.of(
                        "/tenant/name",
                        "/tenant/reseller",
                        "/features/signIn",
                        "/features/customProviders",
                        "/features/auditExport",
                        "/role",
                        "/actingAs"))
                .map(reseller.get("/caller").is(200)::text)
                .containsExactly("Who", "true", "true", "true", "true", "", "");
        ApiResponse acting = admin.actingAs("whoami-child").get("/caller").is(200);
        assertThat(List.of("/tenant/id", "/actingAs", "/features/customProviders", "/subject"))
                .map(acting::text)
                .containsExactly("whoami-child", "whoami-child", "false", "system/" + subject);
        assertThat(acting.body().path("permissions"))
                .map(JsonNode::asText)
                .containsExactly(EVERY_PERMISSION.split(" ", -1));
        assertThat(bearerOf("scope=admin:orgs").get("/caller").is(200).body().has("tenant"))
                .isFalse();

        assertThat(assignable(callerOf("whoami-child"))).containsExactly("free");
        assertThat(assignable(admin))
                .isEqualTo(admin.get("/plans").each("name"))
                .contains("enterprise");
        assertThat(assignable(bearerOf("tenant_id=whoami", "scope=tenants.list")))
                .isEmpty();
    }

    @Test
    void buyerSeesWhatAFlowNeedsAndItsProviderSeesNothingOfTheBuyersData() {
        AdminClient seller = root("shop-seller", "'role': 'provider'");
        AdminClient buyer = root("shop-buyer", "'name': 'Buyer Ltd'");
        flow("shop-chat", sample("openai"));
        var flow = object(ConfigMap.class, LocalStack.FLOWS_NAMESPACE, "shop-chat");
        annotate(flow, Annotations.OFFERED_TO, "shop-buyer");
        annotate(flow, "tenure.dev/offering-provider", "shop-seller");

        JsonNode offered = entry(buyer.get("/tenants/shop-buyer/offerings?limit=100"), "offering", "shop-chat");
        assertThat(List.of(
                        "/provider",
                        "/variables/0/name",
                        "/variables/0/neededWithModel",
                        "/models/model",
                        "/problem/reason"))
                .map(pointer -> offered.at(pointer).asText())
                .containsExactly("shop-seller", "OPENAI_API_KEY", "false", "optional", "");
        assertThat(seller.get("/tenants/shop-seller/offerings?limit=100").each("offering"))
                .doesNotContain("shop-chat");

        ApiResponse agent = buyer.post(
                        agents("shop-buyer"),
                        "{'flow': %s, 'displayName': 'private-name', 'variables': [{'name': 'private_name', 'value': 'private'}]}"
                                .formatted(offered.path("flow")))
                .is(201);
        assertThat(agent.body().path("missingVariables")).map(JsonNode::asText).containsExactly("OPENAI_API_KEY");

        assertThat(List.of("/data/0/id", "/data/0/agents", "/data/0/buyers", "/total"))
                .map(seller.get("/provider/offerings")::text)
                .containsExactly("shop-chat", "1", "1", "1");
        eventually(() -> assertThat(
                        seller.get("/provider/agents?offering=shop-chat").each("stalledReason"))
                .containsExactly("MissingVariable"));
        ApiResponse sold = seller.get("/provider/agents");
        assertThat(sold.each("buyerName")).containsExactly("Buyer Ltd");
        assertThat(sold.body().at("/data/0").fieldNames())
                .toIterable()
                .containsOnly(
                        "id", "buyerId", "buyerName", "offering", "status", "ready", "stalledReason", "createdAt");
        assertThat(seller.get("/provider/agents?offering=other").each("id")).isEmpty();
        assertThat(root("shop-rival", "'role': 'provider'")
                        .get("/provider/agents")
                        .each("id"))
                .isEmpty();
        eventually(() -> assertThat(admin.get("/stalled?limit=100").each("id")).containsOnlyOnce(agent.text("/id")));

        annotate(flow, "tenure.dev/offering-version", "2");
        assertThat(entry(buyer.get("/tenants/shop-buyer/offerings?limit=100"), "offering", "shop-chat")
                        .path("version")
                        .asText())
                .isEqualTo("2");
    }

    @Test
    void tenantsAreFoundByTextStatusAndParentWithinTheCallersReach() {
        AdminClient top = root("finder", "'plan': 'pro'");
        child(child(top, "finder-a", "'name': '100% Needle'"), "finder-a-deep", "");
        child(top, "finder-b", "");
        child(root("finder-outside", "'name': 'Needle'"), "finder-outside-child", "");
        top.patch("/tenants/finder-b/block").is(200);

        assertThat(top.get("/tenants?search=nEEDLE").each("id")).containsExactly("finder-a");
        assertThat(top.get("/tenants?search=%25").each("id")).containsExactly("finder-a");
        assertThat(top.get("/tenants?status=suspended").each("id")).containsExactly("finder-b");
        assertThat(top.get("/tenants?parent=finder").each("childCount")).containsExactly("0", "1");
        assertThat(top.get("/tenants?parent=finder-outside").each("id")).isEmpty();
        assertThat(top.get("/tenants?topLevel=true").each("id")).containsExactly("finder");
        assertThat(admin.get("/tenants?topLevel=true&search=FINDER").each("id"))
                .containsExactly("finder-outside", "finder");
        top.get("/tenants?search=" + "x".repeat(257)).isInvalid("search");
    }

    @Test
    void operatorsNotesShowGitOpsAndStallsUntilTheyEnd() {
        AdminClient caller = root("noted", "");
        String agent = install(caller, "noted", "'suspended': true");
        assertThat(caller.get("/tenants/noted").text("/managedByGitOps")).isEqualTo("false");

        annotate(tenantResource("noted"), "argocd.argoproj.io/tracking-id", "noted");
        agentResource(agent)
                .patch(
                        new PatchContext.Builder()
                                .withPatchType(PatchType.JSON_MERGE)
                                .withFieldManager("kustomize-controller")
                                .build(),
                        "{\"spec\": {\"description\": \"From Git\"}}");
        eventually(
                () -> assertThat(caller.get("/tenants").each("managedByGitOps")).containsExactly("true"));
        eventually(() -> assertThat(caller.get("/tenants/noted/modules").each("managedByGitOps"))
                .containsExactly("true"));

        setPlan("noted", "never");
        eventually(() ->
                assertThat(caller.get("/tenants/noted").text("/stalled/reason")).isEqualTo("UnknownPlan"));
        assertThat(caller.get("/tenants/noted").text("/stalled/message")).doesNotContain("never");
        assertThat(entry(admin.get("/stalled?limit=100"), "id", "noted")
                        .path("message")
                        .asText())
                .contains("never");
        setPlan("noted", "free");
        eventually(() -> assertThat(admin.get("/stalled?limit=100").each("id")).doesNotContain("noted"));
    }

    @Test
    void limitedMemberSeesOnlyTheAgentsAndRunsOfTheirProjects() {
        AdminClient owner = root("slim", "'plan': 'pro', 'projects': [{'id': 'sales'}]");
        child(owner, "slim-child", "");
        String hidden = install(owner, "slim", "'suspended': true, 'displayName': 'Help desk'");
        String own = owner.post(
                        "/tenants/slim/projects/sales/agents",
                        "{'flow': {'configMap': '%s'}, 'suspended': true, 'displayName': 'Sales desk'}"
                                .formatted(flowForAll()))
                .is(201)
                .text("/id");
        for (String agent : List.of(hidden, own)) {
            execute(
                    "INSERT INTO usage_record VALUES (now(), gen_random_uuid(), 3, 7, 42, false, 'failed', 'slim', ?, NULL, 'key', 'r')",
                    agent);
        }
        Person member = join(admin, "slim", "member");
        admin.patch("/tenants/slim/users/" + member.id(), "{'projects': ['sales']}")
                .is(200);
        AdminClient limited = member.api();

        assertThat(List.of("/projects/0", "/role"))
                .map(limited.get("/caller")::text)
                .containsExactly("sales", "member");
        assertThat(owner.get("/tenants/slim/modules?search=DESK").each("id")).containsExactly(own, hidden);
        assertThat(owner.get("/tenants/slim/modules?search=help").each("id")).containsExactly(hidden);
        assertThat(limited.get("/tenants/slim/modules?search=desk").each("id")).containsExactly(own);
        assertThat(limited.get("/tenants/slim/agents/" + own).text("/project")).isEqualTo("sales");
        limited.get("/tenants/slim/agents/" + hidden).is(404);
        assertThat(owner.get("/tenants/slim/runs?outcome=failed").each("agentId"))
                .containsExactly(own, hidden);
        assertThat(limited.get("/tenants/slim/runs").each("agentId")).containsExactly(own);
        assertThat(limited.get("/tenants/slim/runs?agent=" + hidden).each("agentId"))
                .isEmpty();
        assertThat(limited.get("/tenants").each("childCount")).containsExactly("0");
        assertThat(limited.get("/tenants?parent=slim").each("id")).isEmpty();
    }

    @Test
    void usageByKeyAndUserIsJsonAndCsvWhoseNamesStayText() {
        AdminClient caller = root("bykey", "");
        String key = caller.post("/tenants/bykey/keys", "{'subject': '=1+1'}")
                .is(201)
                .text("/accessId");
        Person member = join(admin, "bykey", "member");
        execute("INSERT INTO usage_by_key VALUES ('bykey', '2019-05-01', ?, 1, 2, 3, 7, 0.50)", key);
        execute("INSERT INTO usage_by_member VALUES ('bykey', '2019-05-01', ?, 10)", "user:" + member.id());
        execute("INSERT INTO usage_by_day VALUES ('bykey', '2019-05-05', 'support', 1, 3, 7)");
        String may = "/tenants/bykey/usage?month=2019-05&by=";

        assertThat(List.of("/keys/0/name", "/keys/0/cost", "/totalKeys"))
                .map(caller.get(may + "key")::text)
                .containsExactly("=1+1", "0.5", "1");
        assertThat(caller.get(may + "user").text("/users/0/email")).isEqualTo(member.email());
        assertThat(caller.get(may + "key&format=csv").text("").lines())
                .containsExactly(
                        "accessId,name,agentId,runs,inputTokens,outputTokens,totalTokens,calls,cost",
                        key + ",'=1+1,,1,3,7,10,2,0.5");
        assertThat(bearerOf("tenant_id=bykey", "scope=tenants.list")
                        .get(may + "user&format=csv")
                        .text("")
                        .lines())
                .containsExactly("userId,name,email,totalTokens,cost", member.id() + ",,,10,0");
        assertThat(List.of("/runs", "/totalTokens", "/days/0/day"))
                .map(admin.get("/usage?month=2019-05")::text)
                .containsExactly("1", "10", "2019-05-05");
    }

    @Test
    void administratorSeesThePlatformsModelProvidersWithTheirPrices() {
        declareProvider(
                own("priced-platform"),
                "offeredTo: [priced-nobody], models: [{name: priced-model, price: {input: 1, output: 2}}]");

        eventually(() -> {
            JsonNode provider = entry(admin.get("/model-providers?limit=100"), "id", "priced-platform");
            assertThat(List.of("/ready", "/models/0/price/output"))
                    .map(pointer -> provider.at(pointer).asText())
                    .containsExactly("true", "2");
        });
    }

    private void setPlan(String tenant, String plan) {
        tenantResource(tenant)
                .patch(PatchContext.of(PatchType.JSON_MERGE), "{\"spec\": {\"plan\": \"%s\"}}".formatted(plan));
    }

    private static List<String> assignable(AdminClient caller) {
        return caller.get("/plans")
                .is(200)
                .body()
                .path("data")
                .valueStream()
                .filter(plan -> plan.path("assignable").asBoolean())
                .map(plan -> plan.path("name").asText())
                .toList();
    }

    private static JsonNode entry(ApiResponse page, String field, String value) {
        assertThat(page.each(field)).contains(value);
        return page.body().path("data").get(page.each(field).indexOf(value));
    }
}
