package dev.tenure.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** The routes for the people in a tenant. The tests of {@code identity.member} have their rules in detail. */
class PeopleIT extends PeopleScenario {

    @Test
    void anOwnerManagesUsersGroupsAndRoles() {
        Person owner = signUp("owner");
        AdminClient api = owner.api();
        String tenant = "/tenants/" + owner.tenant();
        Person member = join(api, owner.tenant(), "member");
        String user = tenant + "/users/" + member.id();
        assertThat(member.api().get(tenant + "/users").each("role")).containsExactly("owner", "member");
        assertThat(api.get(tenant + "/users?search=MEMBER-").each("email")).containsExactly(member.email());

        String groupId = api.post(tenant + "/groups", "{'name': 'Support', 'limits': {'tokensPerMinute': 9}}")
                .is(201)
                .text("/id");
        String group = tenant + "/groups/" + groupId;
        api.post(tenant + "/groups", "{'name': 'Support'}").is(409, "CONFLICT");
        api.post(tenant + "/groups", "{'name': 'Night', 'parentId': 'support'}").isInvalid("parentId");
        assertThat(api.patch(group, "{'limits': {'tokensPerMinute': null, 'requestsPerMinute': 5}}")
                        .is(200)
                        .body()
                        .path("limits"))
                .hasToString("{\"requestsPerMinute\":5}");
        api.send("PUT", group + "/members/" + member.id(), "{'admin': true}").is(200);
        assertThat(api.get(group + "/members").each("userId")).containsExactly(member.id());
        member.api().delete(group + "/members/" + member.id()).isForbidden();

        api.patch(user, "{'limits': {'maxSpendPerMonth': 2.5}, 'autoOptimize': true, 'projects': ['default']}")
                .is(200);
        ApiResponse changed = api.patch(
                        user,
                        "{'limits': {'requestsPerMinute': 3}, 'autoOptimize': null, 'primaryGroupId': '%s'}"
                                .formatted(groupId))
                .is(200);
        assertThat(changed.text("/limits/maxSpendPerMonth")).isEqualTo("2.5");
        assertThat(changed.text("/projects/0")).isEqualTo("default");
        assertThat(changed.text("/primaryGroupId")).isEqualTo(groupId);
        assertThat(changed.body().has("autoOptimize")).isFalse();
        api.patch(user, "{'limits': {'requestsPerMinute': 0}}").isInvalid("limits.requestsPerMinute");

        api.post(tenant + "/roles", "{'name': 'idle', 'permissions': []}").is(201);
        api.patch(user, "{'role': 'idle'}").is(200);
        assertThat(api.get(tenant + "/roles").each("holders")).containsExactly("1", "0", "0", "1");
        member.api().get(tenant + "/users").isForbidden();
        member.api().delete(tenant + "/users/" + owner.id()).isForbidden();
        noOne.delete(user).is(401);
        member.api().delete(user).is(204);
        api.get(user).is(404);
        api.delete(tenant + "/roles/idle").is(204);
        api.delete(group).is(204);
    }

    @Test
    void aServiceAccountGetsTokensUntilItsTenantClosesAndMembershipsSurviveARestore() {
        Person owner = signUp("owner");
        String tenant = "/tenants/" + owner.tenant();
        ApiResponse account = owner.api()
                .post(tenant + "/service-accounts", "{'name': 'ci', 'role': 'member'}")
                .is(201);
        assertThat(owner.api().get(tenant + "/service-accounts").each("clientSecret"))
                .containsExactly("");
        String credentials = account.text("/clientId") + ":" + account.text("/clientSecret");
        AdminClient basic = browser()
                .with("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
        String grant = "grant_type=client_credentials";

        AdminClient script =
                browser().bearing(basic.post("/auth/token", grant).is(200).text("/access_token"));
        script.get(tenant + "/groups").is(200);
        script.post(tenant + "/groups", "{'name': 'Support'}").isForbidden();
        assertThat(browser().post("/auth/token", grant).is(401).text("/error")).isEqualTo("invalid_client");
        assertThat(basic.post("/auth/token", "").is(400).text("/error")).isEqualTo("invalid_request");

        admin.delete(tenant).is(204);
        basic.post("/auth/token", grant).is(404);
        owner.api().get(tenant + "/groups").isForbidden();
        admin.get(tenant + "/groups").is(404);
        admin.patch(tenant + "/restore").is(200);
        eventually(() -> assertThat(owner.api().get(tenant + "/groups").each("memberCount"))
                .containsExactly("1"));

        owner.api()
                .delete(tenant + "/service-accounts/" + account.text("/clientId"))
                .is(204);
        script.get(tenant + "/groups").isForbidden();
    }

    @Test
    void aResellerInvitesTheOwnerOfItsCustomer() {
        AdminClient reseller = root("people-seller", "'plan': 'pro', 'reseller': true");
        child(reseller, "people-seller-shop", "'limits': {'maxUsers': 1}");
        String invitations = "/tenants/people-seller-shop/invitations";
        Person user = signUp("buyer");
        String asOwner =
                "{'email': ' %s ', 'role': 'owner'}".formatted(user.email().toUpperCase(Locale.ROOT));
        reseller.actingAs("people-seller-shop").post(invitations, asOwner).isForbidden();
        reseller.post(invitations, asOwner).is(201);
        assertThat(reseller.get(invitations).each("email")).containsExactly(user.email());
        reseller.post(invitations, "{'email': 'late@example.com', 'role': 'member'}")
                .is(409, "LIMIT_REACHED");

        String token = "{'token': '%s'}"
                .formatted(stack.mail().await(user.email(), "invited").token());
        assertThat(user.api().post("/auth/accept-invitation", token).is(200).text("/role"))
                .isEqualTo("owner");
        user.api().post("/auth/accept-invitation", token).is(401);
    }

    @Test
    void onlyAnAdministratorChangesThePeopleOfSystem() {
        AdminClient lesser = callerOf("system");
        lesser.get("/tenants/system/roles").is(200);
        lesser.post("/tenants/system/roles", "{'name': 'people-viewer', 'permissions': []}")
                .isForbidden();
        lesser.post("/tenants/system/invitations", "{'email': 'guest@example.com', 'role': 'member'}")
                .isForbidden();
        admin.post("/tenants/system/roles", "{'name': 'people-viewer', 'permissions': []}")
                .is(201);
        admin.delete("/tenants/system/roles/people-viewer").is(204);
    }
}
