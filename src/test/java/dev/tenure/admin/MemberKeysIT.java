package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.StackAccounts;
import dev.tenure.registry.user.User;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Keys that users make, and memberships that are limited to projects. */
class MemberKeysIT extends AdminScenario {
    private final StackAccounts accounts = new StackAccounts(stack);

    @AfterEach
    void closePool() {
        accounts.close();
    }

    @Test
    void aKeyReachesNoMoreThanItsUserAndCanBeTakenOver() {
        AdminClient outside = root("held-keys", "'plan': 'pro'");
        String keys = keys("held-keys", install(outside, "held-keys", ""));
        execute(
                "INSERT INTO tenant_role (tenant_id, name, permissions) VALUES ('held-keys', 'keys', '{keys.manage,agents.invoke}')");
        User user = accounts.member("held-keys-maker", "held-keys", "keys");
        AdminClient maker = signedIn(user);
        AdminClient owner = signedIn(accounts.member("held-keys-owner", "held-keys", "owner"));

        maker.post(keys, "{'scopes': ['inference']}").is(403);
        ApiResponse made = maker.post(keys, "{'scopes': ['manage', 'invoke']}").is(201);
        AdminClient key = noOne.bearing(made.text("/key"));
        assertThat(key.post(keys, "{}").is(201).text("/user/id"))
                .isEqualTo(user.id().toString());
        assertThat(owner.get("/tenants/held-keys/users/" + user.id() + "/keys")
                        .is(200)
                        .text("/total"))
                .isEqualTo("2");
        assertThat(owner.get(keys).is(200).text("/data/0/user/email")).isEqualTo("held-keys-maker@example.com");

        execute("UPDATE membership SET status = 'suspended' WHERE user_id = ?", user.id());
        key.get(keys).is(403);
        execute("UPDATE membership SET status = 'active', role = 'member' WHERE user_id = ?", user.id());
        key.get(keys).is(403);

        String takeOver = "/tenants/held-keys/keys/" + made.text("/accessId") + "/take-over";
        maker.post(takeOver, "").is(403);
        outside.post(takeOver, "").is(403);
        assertThat(owner.post(takeOver, "").is(200).text("/user/email")).isEqualTo("held-keys-owner@example.com");
        execute("DELETE FROM membership WHERE user_id = ?", user.id());
        key.get(keys).is(200);
    }

    @Test
    void aMemberWhoIsLimitedToProjectsSeesNothingOfTheOthers() {
        String tenant = "/tenants/limited";
        AdminClient outside = root("limited", "'plan': 'pro'");
        child(outside, "limited-child", "");
        outside.post(tenant + "/projects", "{'id': 'mine'}").is(201);
        outside.post(tenant + "/projects", "{'id': 'theirs'}").is(201);
        String hidden = install(outside, "limited", "");
        String hiddenKey = outside.post(tenant + "/keys", "{}").is(201).text("/accessId");
        User user = accounts.member("limited-admin", "limited", "admin");
        execute("UPDATE membership SET projects = '{mine}' WHERE user_id = ?", user.id());
        AdminClient member = signedIn(user);
        String agents = tenant + "/projects/mine/agents";

        String own = member.post(agents, "{'flow': {'configMap': '%s'}}".formatted(flowForAll()))
                .is(201)
                .text("/id");
        member.post(keys("limited", own), "{}").is(201);
        member.post(tenant + "/keys", "{'project': 'mine'}").is(201);

        assertThat(List.of("/tenants", tenant + "/projects", tenant + "/modules", tenant + "/keys"))
                .allSatisfy(list -> assertThat(member.get(list).is(200).text("/total"))
                        .as(list)
                        .isEqualTo("1"));
        assertThat(member.get(tenant).is(200).text("/projects/1/id")).isEmpty();
        member.get(agents("limited")).is(404);
        member.delete(agents("limited") + "/" + hidden).is(404);
        member.get(agents + "/" + hidden).is(404);
        member.patch(agents + "/" + own, "{'project': 'theirs'}").is(404);
        member.post(keys("limited", hidden), "{}").is(404);
        member.post(tenant + "/keys", "{'project': 'theirs'}").is(404);
        member.delete(tenant + "/keys/" + hiddenKey).is(404);
        member.post(tenant + "/keys", "{}").is(403);
        member.post(tenant + "/projects", "{'id': 'more'}").is(403);
        member.get(tenant + "/usage").is(403);
    }

    private AdminClient signedIn(User user) {
        return noOne.bearing(accounts.token(user));
    }
}
