package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.Annotations;
import dev.tenure.local.LocalStack;
import dev.tenure.local.Scenario;
import dev.tenure.local.SideCluster;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.service.Postgres;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A platform of its own, with nothing in it but one offered flow. Steps alternate between two replicas of the API. */
@Tag("e2e")
class FirstUserIT extends Scenario {
    private static final String PASSWORD = PeopleScenario.PASSWORD;

    private final SideCluster platform =
            new SideCluster("first-user", stack.sharedRuntime(), Map.of(), LocalStack.Option.ADMIN_API);

    @AfterEach
    void stop() {
        platform.close();
    }

    @Test
    void aStrangerSignsUpRunsAnAgentAndInvitesAColleague() {
        install();
        try (Replica replica = platform.tenure().startApiReplica("second-api", Map.of())) {
            var one = new AdminClient(platform.tenure().apiUrl(), Map.of());
            AdminClient two = one.at(replica);

            register(one, two, "owner@example.com", "'organization_name': 'Corner Books'");
            ApiResponse pair = login(one, "  Owner@Example.com ");
            String tenant = pair.text("/user/tenant_id");
            String token = pair.text("/access_token");
            assertThat(tenant).matches("corner-books-[0-9a-f]{10}");
            assertThat(pair.text("/user/roles/0")).isEqualTo("owner");
            assertThat(two.bearing(token).get("/tenants/" + tenant).is(200).text("/plan"))
                    .isEqualTo("free");
            assertThat(two.bearing(token).get("/tenants/" + tenant + "/groups").each("name"))
                    .containsExactly("Default");

            String agent = two.bearing(token)
                    .post(AdminScenario.agents(tenant), "{'flow': {'configMap': 'echo'}}")
                    .is(201)
                    .text("/id");
            ready(platform.agent(agent));
            eventually(
                    () -> assertThat(run(agent, token).is(200).text("/output")).contains("Hello"));

            one.bearing(token)
                    .post("/tenants/" + tenant + "/invitations", "{'email': 'Colleague@example.com', 'role': 'member'}")
                    .is(201);
            String invitation =
                    platform.mail().await("colleague@example.com", "invited").token();
            register(two, one, "colleague@example.com", "'invitation': '%s'".formatted(invitation));
            ApiResponse colleague = login(two, "colleague@example.com");
            String colleaguesToken = colleague.text("/access_token");
            assertThat(colleague.text("/user/tenant_id")).isEqualTo(tenant);
            run(agent, colleaguesToken).is(200);
            assertThat(one.bearing(colleaguesToken)
                            .get("/tenants/" + tenant + "/users")
                            .each("email"))
                    .containsExactlyInAnyOrder("owner@example.com", "colleague@example.com");

            one.bearing(token)
                    .delete("/tenants/" + tenant + "/users/" + colleague.text("/user/id"))
                    .is(204);
            two.bearing(colleaguesToken).get("/tenants/" + tenant).isForbidden();
            eventually(() -> run(agent, colleaguesToken).isForbidden());

            two.post("/auth/logout", "{'refresh_token': '%s'}".formatted(pair.text("/refresh_token")))
                    .is(204);
            one.bearing(token).get("/tenants/" + tenant).is(401);
            eventually(() -> run(agent, token).is(401));
            // The LangFlow is borrowed, so the flow must not stay in it.
            delete(platform.agent(agent));
        }
    }

    private void install() {
        Postgres registry = platform.startPostgres();
        platform.install(registry, platform.newSecret(registry));
        String flows = "--namespace=" + LocalStack.FLOWS_NAMESPACE;
        ControlPlane side = platform.controlPlane();
        side.kubectl("create", "configmap", "echo", flows, "--from-file=flow.json=src/test/resources/flows/echo.json")
                .orThrow();
        side.kubectl("annotate", "configmap", "echo", flows, Annotations.OFFERED_TO + "=*")
                .orThrow();
    }

    private void register(AdminClient first, AdminClient then, String email, String more) {
        first.post(
                        "/auth/register",
                        "{'email': '%s', 'password': '%s', 'first_name': 'Test', 'last_name': 'User', %s}"
                                .formatted(email, PASSWORD, more))
                .is(202);
        then.post(
                        "/auth/verify-email",
                        "{'token': '%s'}"
                                .formatted(
                                        platform.mail().await(email, "Confirm").token()))
                .is(204);
    }

    private static ApiResponse login(AdminClient api, String email) {
        return api.post("/auth/login", "{'email': '%s', 'password': '%s'}".formatted(email, PASSWORD))
                .is(200);
    }

    private ApiResponse run(String agent, String token) {
        return AdminScenario.run(platform.tenure().url(), agent, token);
    }
}
