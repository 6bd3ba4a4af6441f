package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.tenure.admin.rest.Tags;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Every route that needs no sign-in, with the outside issuer's tokens of every tenant around it. {@link RoleTableIT} has
 * all routes. The target is the tenant {@code table-self}, with its agent, key and member. */
class AccessTableIT extends AdminScenario {
    private static final List<String> CALLERS =
            List.of("no one", "stranger", "sibling", "child", "self", "parent", "provider", "admin");

    /** For unblock and restore, the parent has first blocked or deleted the target. */
    private static final String TABLE = """
            POST /organizations                                    | 401 403 403 403 403 403 403 201
            GET /organizations                                     | 401 403 403 403 403 403 403 200
            GET /organizations/{orgId}                             | 401 403 403 403 200 403 403 200
            PATCH /organizations/{orgId}                           | 401 403 403 403 403 403 403 200
            DELETE /organizations/{orgId}                          | 401 403 403 403 403 403 403 204
            POST /organizations/{orgId}/members                    | 401 403 403 403 403 403 403 201
            GET /organizations/{orgId}/members                     | 401 403 403 403 403 403 403 200
            DELETE /organizations/{orgId}/members/{memberId}       | 401 403 403 403 403 403 403 204
            POST /tenants                                          | 401 403 403 403 201 201 403 201
            GET /tenants                                           | 401 200 200 200 200 200 200 200
            GET /tenants/{id}                                      | 401 404 404 404 200 200 404 200
            PATCH /tenants/{id}                                    | 401 404 404 404 200 200 404 200
            PATCH /tenants/{id}/block                              | 401 404 404 404 403 200 404 200
            PATCH /tenants/{id}/unblock                            | 401 404 404 402 402 200 404 200
            DELETE /tenants/{id}                                   | 401 404 404 404 403 204 404 204
            PATCH /tenants/{id}/restore                            | 401 404 404 402 403 200 404 200
            GET /tenants/{id}/usage                                | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/modules                              | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/models                               | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/audit                                | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/audit/export                         | 401 404 404 404 403 403 404 403
            GET /tenants/{id}/profile                              | 401 404 404 404 200 200 404 200
            PATCH /tenants/{id}/profile                            | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/projects                             | 401 404 404 404 200 200 404 200
            POST /tenants/{id}/projects                            | 401 404 404 404 201 201 404 201
            GET /tenants/{id}/projects/{project}/agents            | 401 404 404 404 200 200 404 200
            POST /tenants/{id}/projects/{project}/agents           | 401 404 404 404 201 201 404 201
            GET /tenants/{id}/projects/{project}/agents/{agent}    | 401 404 404 404 200 200 404 200
            PATCH /tenants/{id}/projects/{project}/agents/{agent}  | 401 404 404 404 200 200 404 200
            DELETE /tenants/{id}/projects/{project}/agents/{agent} | 401 404 404 404 204 204 404 204
            GET /tenants/{id}/agents/{agent}/keys                  | 401 404 404 404 200 200 404 200
            POST /tenants/{id}/agents/{agent}/keys                 | 401 404 404 404 201 201 404 201
            DELETE /tenants/{id}/agents/{agent}/keys/{accessId}    | 401 404 404 404 204 204 404 204
            GET /tenants/{id}/keys                                 | 401 404 404 404 200 200 404 200
            POST /tenants/{id}/keys                                | 401 404 404 404 201 201 404 201
            DELETE /tenants/{id}/keys/{accessId}                   | 401 404 404 404 204 204 404 204
            GET /provider/usage                                    | 401 403 403 403 403 403 200 403
            GET /provider/offerings                                | 401 403 403 403 403 403 200 403
            GET /provider/agents                                   | 401 403 403 403 403 403 200 403
            GET /caller                                            | 401 200 200 200 200 200 200 200
            GET /plans                                             | 401 200 200 200 200 200 200 200
            GET /tenants/{id}/offerings                            | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/agents/{agent}                       | 401 404 404 404 200 200 404 200
            GET /tenants/{id}/runs                                 | 401 404 404 404 200 200 404 200
            GET /stalled                                           | 401 403 403 403 403 403 403 200
            GET /model-providers                                   | 401 403 403 403 403 403 403 200
            GET /usage                                             | 401 403 403 403 403 403 403 200
            GET /tenants/{id}/findings                             | 401 404 404 404 200 200 404 200
            GET /findings                                          | 401 403 403 403 403 403 403 200
            GET /jobs                                              | 401 403 403 403 403 403 403 200
            """;

    /** These need the plan enterprise, on which every agent would start a runtime. So they have a tree of their own. */
    private static final String MODEL_PROVIDER_TABLE = """
            GET /tenants/{id}/model-providers                      | 401 404 404 404 200 200 404 200
            POST /tenants/{id}/model-providers                     | 401 404 404 404 201 201 404 201
            GET /tenants/{id}/model-providers/{modelProvider}      | 401 404 404 404 200 200 404 200
            PATCH /tenants/{id}/model-providers/{modelProvider}    | 401 404 404 404 200 200 404 200
            DELETE /tenants/{id}/model-providers/{modelProvider}   | 401 404 404 404 204 204 404 204
            """;

    private static final Set<String> WITHOUT_PERMISSION = Set.of("GET /caller", "GET /plans");
    private static final String SELF = "table-self";
    private static final Set<String> OUTSIDERS = Set.of("stranger", "sibling", "provider");

    private record Target(String tenant, String agent, String key, String member) {
        String path(String template) {
            return template.replace("/organizations/{orgId}", organization(tenant))
                    .replace("{id}", tenant)
                    .replace("{project}", "default")
                    .replace("{agent}", agent)
                    .replace("{accessId}", key)
                    .replace("{modelProvider}", tenant + ".never")
                    .replace("{memberId}", member);
        }
    }

    private static final Target NOTHING =
            new Target("table-never", "table-never-a", "000000000000", new UUID(0, 1).toString());

    private final AtomicInteger names = new AtomicInteger();
    private Target target;

    @Test
    void everyRouteHasARow() {
        assertThat(rows().keySet())
                .containsExactlyInAnyOrderElementsOf(
                        OpenApiContract.SERVED.operations(tag -> !Tags.NEED_SIGN_IN.contains(tag)));
    }

    @Test
    void everyCallerGetsWhatItsRowSaysAndNoOutsiderLearnsWhatExists() {
        own("table-");
        AdminClient parent = root("table-parent", "'plan': 'pro'");
        child(parent, "table-sibling", "");
        child(child(parent, SELF, ""), "table-child", "");
        root("table-stranger", "'plan': 'pro'");
        root("table-provider", "'role': 'provider'");
        target = furnish();

        rows(TABLE)
                .forEach((route, statuses) -> IntStream.range(0, CALLERS.size())
                        .forEach(
                                column -> tryCell(route, CALLERS.get(column), Integer.parseInt(statuses.get(column)))));

        for (String outsider : List.of("stranger", "sibling", "child", "provider")) {
            ApiResponse page = portalOf(outsider).get("/tenants");
            assertThat(page.each("id")).containsExactly("table-" + outsider);
            assertThat(page.text("/total")).isEqualTo("1");
        }
    }

    @Test
    void everyCallerGetsWhatItsRowSaysAboutModelProviders() {
        String plan = "'plan': 'enterprise'";
        own("own-table-");
        AdminClient parent = root("own-table-parent", plan);
        child(parent, "own-table-sibling", plan);
        child(child(parent, "own-table-self", plan), "own-table-child", plan);
        root("own-table-stranger", plan);
        root("own-table-provider", plan + ", 'role': 'provider'");

        rows(MODEL_PROVIDER_TABLE).forEach((route, statuses) -> {
            String id = newProvider();
            for (int column = 0; column < CALLERS.size(); column++) {
                String caller = CALLERS.get(column);
                ApiResponse answer = sendAboutProvider(route, caller, "own-table-self", id);

                assertThat("" + answer.status())
                        .as("%s as %s: %s", route, caller, answer)
                        .isEqualTo(statuses.get(column));
                if (answer.status() == 404) {
                    assertThat(answer.body())
                            .isEqualTo(sendAboutProvider(route, caller, "own-table-never", id)
                                    .body());
                } else if (answer.status() == 204) {
                    id = newProvider();
                }
            }
        });
    }

    @Test
    void eachRouteTakesItsOwnPermissionAndNoOther() {
        root("scoped", "'role': 'provider'");
        Target nothing = new Target("scoped-never", NOTHING.agent(), NOTHING.key(), NOTHING.member());
        Map<String, Set<String>> opened = new TreeMap<>();
        for (String scope : EVERY_PERMISSION.split(" ", -1)) {
            // Each has a subject of its own, because together they would pass one caller's rate limit.
            AdminClient caller = noOne.bearing(
                    stack.signer().token("sub=" + subject + scope, "tenant_id=scoped", "scope=openid " + scope));
            for (String route : rows().keySet()) {
                String[] parts = route.split(" ", 2);
                int status = caller.send(parts[0], nothing.path(parts[1]), "").status();
                if (WITHOUT_PERMISSION.contains(route)) {
                    assertThat(status).as("%s with %s", route, scope).isEqualTo(200);
                } else if (status != 403) {
                    opened.computeIfAbsent(scope, unused -> new TreeSet<>())
                            .add(route.replaceAll("/tenants/\\{id}|/projects/\\{project}|/agents/\\{agent}(?=/)", "")
                                    .strip());
                }
            }
        }

        assertThat(opened)
                .containsOnly(
                        entry("tenants.create", Set.of("POST /tenants")),
                        entry(
                                "tenants.list",
                                Set.of(
                                        "GET /tenants",
                                        "GET",
                                        "GET /usage",
                                        "GET /modules",
                                        "GET /runs",
                                        "GET /models",
                                        "GET /profile")),
                        entry("tenants.update", Set.of("PATCH", "PATCH /profile")),
                        entry("tenants.block", Set.of("PATCH /block", "PATCH /unblock")),
                        entry("tenants.delete", Set.of("DELETE", "PATCH /restore")),
                        entry(
                                "agents.read",
                                Set.of("GET /projects", "GET /agents", "GET /offerings", "GET /agents/{agent}")),
                        entry(
                                "agents.write",
                                Set.of(
                                        "POST /projects",
                                        "POST /agents",
                                        "PATCH /agents/{agent}",
                                        "DELETE /agents/{agent}")),
                        entry("keys.manage", Set.of("GET /keys", "POST /keys", "DELETE /keys/{accessId}")),
                        entry(
                                "models.manage",
                                Set.of(
                                        "GET /model-providers",
                                        "POST /model-providers",
                                        "GET /model-providers/{modelProvider}",
                                        "PATCH /model-providers/{modelProvider}",
                                        "DELETE /model-providers/{modelProvider}")),
                        entry("audit.read", Set.of("GET /audit", "GET /audit/export", "GET /findings")),
                        entry(
                                "usage.read",
                                Set.of("GET /provider/usage", "GET /provider/offerings", "GET /provider/agents")));
    }

    @Test
    void strangersAgentAndKeyAreNotFoundUnderTheCallersOwnPaths() {
        AdminClient owner = root("hidden-owner", "");
        AdminClient nosy = root("hidden-nosy", "");
        String agent = install(owner, "hidden-owner", "");
        String key = owner.post(keys("hidden-owner", agent), "{}").text("/accessId");
        String ownAgent = install(nosy, "hidden-nosy", "");

        assertThat(nosy.get(agents("hidden-nosy") + "/" + agent).is(404).body())
                .isEqualTo(nosy.get(agents("hidden-nosy") + "/never").body());
        assertThat(nosy.post(keys("hidden-nosy", agent), "{}").is(404).body())
                .isEqualTo(nosy.post(keys("hidden-nosy", "never"), "{}").body());
        assertThat(nosy.delete(keys("hidden-nosy", ownAgent) + "/" + key)
                        .is(404)
                        .body())
                .isEqualTo(nosy.delete(keys("hidden-nosy", ownAgent) + "/never").body());
        assertThat(nosy.actingAs("hidden-owner").get("/tenants").is(403).body())
                .isEqualTo(nosy.actingAs("hidden-never").get("/tenants").body());
        assertThat(owner.get(keys("hidden-owner", agent)).each("revokedAt")).containsExactly("");
    }

    private void tryCell(String route, String caller, int status) {
        if (route.endsWith("/unblock")) {
            portalOf("parent").patch("/tenants/" + SELF + "/block").is(200);
        } else if (route.endsWith("/restore") && !status().equals("deleted")) {
            portalOf("parent").delete("/tenants/" + SELF).is(204);
        }

        ApiResponse answer = send(route, caller, target);

        assertThat(answer.status()).as("%s as %s: %s", route, caller, answer).isEqualTo(status);
        if (OUTSIDERS.contains(caller) || (caller.equals("child") && status != 200)) {
            assertThat(answer.body())
                    .as("%s as %s", route, caller)
                    .isEqualTo(send(route, caller, NOTHING).body());
        }
        if (status < 300 && !route.startsWith("GET")) {
            mend(route);
        }
    }

    private ApiResponse send(String route, String caller, Target of) {
        String name = "table-new-" + names.incrementAndGet();
        String body = switch (route) {
            case "POST /organizations" -> "{'name': 'New', 'slug': '%s'}".formatted(name);
            case "POST /organizations/{orgId}/members" ->
                "{'agentId': '%s', 'role': 'member'}"
                        .formatted(caller.equals("admin") ? install(admin, SELF, "") : of.agent());
            case "POST /tenants" -> "{'id': '%s', 'parent': '%s'}".formatted(name, of.tenant());
            case "POST /tenants/{id}/projects" -> "{'id': '%s'}".formatted(name);
            case "POST /tenants/{id}/projects/{project}/agents" ->
                "{'flow': {'configMap': '%s'}}".formatted(flowForAll());
            case "PATCH /organizations/{orgId}", "PATCH /tenants/{id}" -> "{'name': '%s'}".formatted(name);
            case "PATCH /tenants/{id}/profile" -> "{'legalName': '%s'}".formatted(name);
            case "PATCH /tenants/{id}/projects/{project}/agents/{agent}" -> "{'suspended': true}";
            default -> route.startsWith("POST") ? "{}" : "";
        };
        String[] parts = route.split(" ", 2);
        if (route.equals("DELETE /tenants/{id}/keys/{accessId}") && of.tenant().equals(SELF)) {
            String ownKey =
                    admin.post(of.path("/tenants/{id}/keys"), "{}").is(201).text("/accessId");
            parts[1] = parts[1].replace("{accessId}", ownKey);
        }
        return portalOf(caller).send(parts[0], of.path(parts[1]), body);
    }

    private ApiResponse sendAboutProvider(String route, String caller, String tenant, String id) {
        String[] parts = route.split(" ", 2);
        String body = switch (parts[0]) {
            case "POST" -> ownProvider("p" + names.incrementAndGet(), "");
            case "PATCH" -> "{'suspended': true}";
            default -> "";
        };
        return portalOf("own-table-", caller)
                .send(parts[0], parts[1].replace("{id}", tenant).replace("{modelProvider}", id), body);
    }

    private String newProvider() {
        return admin.post(providers("own-table-self"), ownProvider("p" + names.incrementAndGet(), ""))
                .is(201)
                .text("/id");
    }

    /** Puts back what a write has taken away. */
    private void mend(String route) {
        if (status().equals("deleted")) {
            admin.patch("/tenants/" + SELF + "/restore").is(200);
        }
        admin.patch("/tenants/" + SELF + "/unblock").is(200);
        eventually(() -> portalOf("child").get("/tenants").is(200));
        if (route.startsWith("DELETE") || route.endsWith("/restore")) {
            target = furnish();
        }
    }

    private Target furnish() {
        String agent = install(admin, SELF, "");
        String key = admin.post(keys(SELF, agent), "{}").is(201).text("/accessId");
        String member = admin.post(
                        organization(SELF) + "/members", "{'agentId': '%s', 'role': 'admin'}".formatted(agent))
                .is(201)
                .text("/memberId");
        return new Target(SELF, agent, key, member);
    }

    private String status() {
        return admin.get("/tenants/" + SELF).text("/status");
    }

    private AdminClient portalOf(String caller) {
        return portalOf("table-", caller);
    }

    private AdminClient portalOf(String tree, String caller) {
        return switch (caller) {
            case "no one" -> noOne;
            case "admin" -> admin;
            default -> callerOf(tree + caller);
        };
    }

    private static Map<String, List<String>> rows() {
        return rows(TABLE + MODEL_PROVIDER_TABLE);
    }

    private static Map<String, List<String>> rows(String table) {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        table.lines().map(line -> line.split(" *\\| ", 2)).forEach(row -> rows.put(row[0], List.of(row[1].split(" "))));
        return rows;
    }
}
