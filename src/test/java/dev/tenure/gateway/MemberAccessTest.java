package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.gateway.TestMembers.Member;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.token.OwnToken;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users' tokens and keys reach, and that a change reaches the caches of both replicas. */
class MemberAccessTest extends ProtocolScenario {

    /** The caches are reloaded only once a minute, so these changes can arrive by notification alone. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sign-out         | 401 | 200 | DELETE FROM user_session WHERE user_id = :user
            removal          | 403 | 401 | DELETE FROM membership WHERE user_id = :user
            suspension       | 403 | 403 | UPDATE membership SET status = 'suspended' WHERE user_id = :user
            lower role       | 403 | 403 | UPDATE membership SET role = 'none' WHERE user_id = :user
            narrowed role    | 403 | 403 | UPDATE tenant_role SET permissions = '{}' WHERE tenant_id = :tenant
            other projects   | 403 | 403 | UPDATE membership SET projects = '{other}' WHERE user_id = :user
            disabled account | 401 | 403 | UPDATE user_account SET disabled_at = now() WHERE user_id = :user
            block            | 402 | 402 | UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = :tenant
            deleted tenant   | 403 | 404 | UPDATE agent_tenant SET status = 'deleted' WHERE tenant_id = :tenant
            second factor    | 403 | 200 | INSERT INTO tenant_settings VALUES (:tenant, true)
            shorter lifetime | 401 | 200 | INSERT INTO tenant_settings VALUES (:tenant, false, 30)
            """)
    void changeHoldsOnEveryReplicaOnceItsNotificationArrives(String change, int ofToken, int ofKey, String sql) {
        members.execute("INSERT INTO tenant_role VALUES (?, 'caller', '', '{agents.invoke}')", tenant);
        Member member = signedInAnHourAgo(members.add(tenant, "caller"));
        String heldKey = members.key(member, tenant);
        awaitNotifications();
        assertThat(List.of(statuses(member.token(), tenant), statuses(heldKey, tenant)))
                .containsOnly(List.of(200, 200));

        gateway.postgres
                .asSuperuser()
                .useHandle(handle -> handle.createUpdate(sql)
                        .bind("user", member.id())
                        .bind("tenant", tenant)
                        .execute());
        awaitNotifications();

        assertThat(statuses(member.token(), tenant)).as(change).containsOnly(ofToken);
        assertThat(statuses(heldKey, tenant)).as(change).containsOnly(ofKey);
    }

    @Test
    void signOutEndsOneSessionAndAnEnabledAccountWorksAgain() {
        Member member = members.add(tenant, "member");
        members.execute("DELETE FROM user_session WHERE user_id = ?", member.id());
        String second = members.signIn(member.user());
        members.execute("UPDATE user_account SET disabled_at = now() WHERE user_id = ?", member.id());
        assertThat(statuses(second, tenant)).containsOnly(401);

        members.execute("UPDATE user_account SET disabled_at = NULL WHERE user_id = ?", member.id());
        awaitNotifications();

        assertThat(statuses(second, tenant)).containsOnly(200);
        assertThat(statuses(member.token(), tenant)).containsOnly(401);
    }

    @Test
    void actingAsATenantNeedsItsSecondFactorAndKeepsToItsLifetime() {
        Member member = signedInAnHourAgo(members.add(tenant, "admin"));
        String child = child();
        assertThat(statuses(member.token(), child)).containsOnly(200);

        members.execute("INSERT INTO tenant_settings VALUES (?, true)", child);
        awaitNotifications();
        assertThat(run(gateway, member.token(), child).text()).contains("MFA_ENROLLMENT_REQUIRED");
        assertThat(statuses(member.token(), tenant)).containsOnly(200);

        members.execute("UPDATE user_session SET second_factor = true WHERE user_id = ?", member.id());
        awaitNotifications();
        assertThat(statuses(member.token(), child)).containsOnly(200);

        members.execute("UPDATE tenant_settings SET session_lifetime_minutes = 30 WHERE tenant_id = ?", child);
        awaitNotifications();
        assertThat(run(replica, member.token(), child).json().get("type").asText())
                .endsWith("token-expired");
    }

    @Test
    void keyMadeInADescendantWorksWhileItsHolderMayActAsThatTenant() {
        Member member = members.add(tenant, "admin");
        String child = child();
        String heldKey = members.key(member, child);
        assertThat(statuses(heldKey, child)).containsOnly(200);

        members.set(member, "projects = '{default}'");
        awaitNotifications();

        assertThat(statuses(heldKey, child)).containsOnly(403);
    }

    @Test
    void serviceAccountsTokenAndKeyFollowItsRole() {
        var account = new MemberId(tenant, UUID.randomUUID());
        List<String> secrets = List.of(
                members.serviceAccountToken(account, "member"),
                members.key(new KeyHolder(account, KeyHolder.Kind.SERVICE_ACCOUNT), tenant));
        assertThat(secrets)
                .allSatisfy(secret -> assertThat(statuses(secret, tenant)).containsOnly(200));

        members.execute("UPDATE service_account SET role = 'none' WHERE client_id = ?", account.id());
        awaitNotifications();

        assertThat(secrets)
                .allSatisfy(secret -> assertThat(statuses(secret, tenant)).containsOnly(403));
        await().untilAsserted(() -> assertThat(accessIds()).contains("service-account:" + tenant + "/" + account.id()));
    }

    @Test
    void memberOfSomeProjectsListsAndReadsSessionsOfTheirAgentsAlone() {
        agent(tenant, "sibling", "project: other");
        Member member = members.set(members.add(tenant, "member"), "projects = '{other}'");

        for (String secret : List.of(member.token(), members.key(member, tenant))) {
            assertThat(send(gateway.request("/v1/models"), secret).join().json().findValuesAsText("id"))
                    .contains("agent/sibling")
                    .doesNotContain("agent/help");
            HttpRequest.Builder tools = gateway.request("/mcp")
                    .POST(HttpRequest.BodyPublishers.ofString(
                            "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/list\"}"));
            assertThat(send(tools, secret).join().json().at("/result/tools").findValuesAsText("name"))
                    .containsExactly("sibling");
        }
        assertThat(Stream.of("GET", "DELETE")
                        .map(method -> send(
                                        gateway.request("/agents/help/sessions/s")
                                                .method(method, HttpRequest.BodyPublishers.noBody()),
                                        member.token())
                                .join()
                                .status()))
                .containsExactly(403, 403);
    }

    @Test
    void outsideTokenThatNamesAUserHasNeitherTheirSessionsNorTheirLimitsNorTheirUsage() {
        Member member = members.set(members.add(tenant, "member"), "requests_per_minute = 2");
        List<String> secrets = List.of(
                member.token(),
                members.signIn(member.user()),
                members.add(tenant, "member").token(),
                jwt("tenant_id=" + tenant, "scope=agents.invoke", "sub=" + member.id()),
                jwt("tenant_id=" + tenant, "scope=agents.invoke", "sub=user:" + tenant + "/" + member.id()),
                key);

        List<String> sessions = secrets.stream()
                .map(secret -> {
                    assertThat(run(gateway, secret, tenant).status()).isEqualTo(200);
                    return lastRun("session_id");
                })
                .toList();

        assertThat(sessions.stream().map(sessions::indexOf)).containsExactly(0, 0, 2, 3, 4, 5);
        assertThat(run(gateway, member.token(), tenant).status()).isEqualTo(429);
        assertThat(statuses(jwt("iss=" + OwnToken.ISSUER, "tenant_id=" + tenant, "sub=" + member.id()), tenant))
                .containsOnly(401);
        await().untilAsserted(() -> assertThat(accessIds())
                .hasSize(6)
                .filteredOn(("user:" + tenant + "/" + member.id())::equals)
                .hasSize(2));
    }

    private String child() {
        String child = tenant("{}", UNLIMITED, tenant);
        agent(child, "help", "");
        return child;
    }

    private List<String> accessIds() {
        return query("SELECT access_id FROM usage_record WHERE tenant_id = ?", tenant);
    }

    private static Member signedInAnHourAgo(Member member) {
        members.execute(
                "UPDATE user_session SET signed_in_at = signed_in_at - interval '1 hour' WHERE user_id = ?",
                member.id());
        return member;
    }

    private static List<Integer> statuses(String secret, String asTenant) {
        return Stream.of(gateway, replica)
                .map(via -> run(via, secret, asTenant).status())
                .toList();
    }

    private static Reply run(TestGateway via, String secret, String asTenant) {
        return send(Protocol.REST.request(via, "help").header("X-Act-As-Tenant", asTenant), secret)
                .join();
    }
}
