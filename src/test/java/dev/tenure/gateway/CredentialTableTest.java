package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.tenant.TenantRow;
import java.net.http.HttpRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Takes every kind of credential through every protocol. */
class CredentialTableTest extends ProtocolScenario {
    /** The sibling is the same tenant's, in another project. The last three are like the own agent, but closed. */
    private static final List<String> TARGETS =
            List.of("own", "sibling", "descendants", "strangers", "suspended", "deleted", "of-suspended-tenant");

    private static final String INVOKE = "scope=agents.invoke";

    /** Each row has the status for each target. "Acting" sends X-Act-As-Tenant with the target's tenant. */
    private static final String TABLE = """
            agent key          | 200 403 403 403 402 404 402
            tenant key         | 200 200 404 404 402 404 402
            tenant key, acting | 200 200 403 403 402 404 402
            project key        | 200 403 404 404 402 404 402
            key without scope  | 403 403 403 403 403 403 403
            revoked key        | 401 401 401 401 401 401 401
            token              | 200 200 404 404 402 404 402
            token, acting      | 200 200 200 403 402 404 402
            organization token | 200 200 404 404 402 404 402
            administrator, acting | 200 200 200 200 402 404 402
            token without permission | 403 403 403 403 403 403 403
            token without subject    | 401 401 401 401 401 401 401
            expired token      | 401 401 401 401 401 401 401
            foreign token      | 401 401 401 401 401 401 401
            nothing            | 401 401 401 401 401 401 401
            member             | 200 200 404 404 402 404 402
            member, acting     | 200 200 200 403 402 404 402
            project member     | 200 403 404 404 402 404 402
            project member, acting | 200 403 403 403 402 404 402
            member without permission | 403 403 403 403 403 403 403
            suspended member   | 403 403 403 403 403 403 403
            removed member     | 403 403 403 403 403 403 403
            signed-out member  | 401 401 401 401 401 401 401
            disabled account   | 401 401 401 401 401 401 401
            admin of system, acting  | 200 200 200 200 402 404 402
            member of system, acting | 403 403 403 403 403 403 403
            service account    | 200 200 404 404 402 404 402
            service account, acting | 200 200 200 403 402 404 402
            deleted service account | 403 403 403 403 403 403 403
            member's key       | 200 200 404 404 402 404 402
            project member's key   | 200 403 404 404 402 404 402
            suspended member's key | 403 403 403 403 403 403 403
            disabled account's key | 403 403 403 403 403 403 403
            removed member's key   | 401 401 401 401 401 401 401
            member without permission's key | 403 403 403 403 403 403 403
            """;

    @Test
    void everyCredentialReachesTheSameAgentsInEveryProtocol() {
        namedTenant("system", "{}", UNLIMITED);
        String closed = tenant("{}", UNLIMITED);
        Map<String, String> owners = Map.of(
                "descendants",
                tenant("{}", UNLIMITED, tenant),
                "strangers",
                tenant("{}", UNLIMITED),
                "of-suspended-tenant",
                closed);
        TARGETS.forEach(target ->
                agent(owners.getOrDefault(target, tenant), target, target.equals("sibling") ? "project: other" : ""));
        List<String> rows = TABLE.lines().toList();
        Map<List<String>, String> secrets = new HashMap<>();
        for (String row : rows) {
            String kind = kindOf(row);
            String shared = credential(kind, tenant, "own");
            for (String target : TARGETS) {
                String home = target.equals("of-suspended-tenant") ? closed : tenant;
                secrets.put(
                        List.of(kind, target),
                        home.equals(tenant) && !kind.equals("agent key") ? shared : credential(kind, home, target));
            }
        }
        query(
                "UPDATE agent_instance SET status = agent_instance_id WHERE tenant_id = ? AND agent_instance_id IN ('suspended', 'deleted') RETURNING 1",
                tenant);
        query("UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = ? RETURNING 1", closed);

        awaitNotifications();

        SoftAssertions softly = new SoftAssertions();
        for (String row : rows) {
            String kind = kindOf(row);
            List<String> statuses = List.of(row.substring(row.indexOf('|') + 2).split(" "));
            for (String target : TARGETS) {
                for (Protocol protocol : Protocol.values()) {
                    HttpRequest.Builder request = protocol.request(target);
                    if (kind.endsWith("acting")) {
                        request.header("X-Act-As-Tenant", owners.getOrDefault(target, tenant));
                    }
                    softly.assertThat(outcomes(
                                    protocol,
                                    send(request, secrets.get(List.of(kind, target)))
                                            .join()))
                            .as("%s to %s by %s", kind, target, protocol)
                            .contains(statuses.get(TARGETS.indexOf(target)));
                }
            }
        }
        softly.assertAll();
        assertThat(runs).hasSize(3 * (TABLE.split("200", -1).length - 1));
    }

    @Test
    void actingAsABlockedOrDeletedDescendantIsRefusedAsInTheAdminApi() {
        List<String> children = Stream.of("suspended", "deleted")
                .map(status -> {
                    String child = tenant("{}", UNLIMITED, tenant);
                    query("UPDATE agent_tenant SET status = '" + status + "' WHERE tenant_id = ? RETURNING 1", child);
                    return child;
                })
                .toList();

        for (Protocol protocol : Protocol.values()) {
            assertThat(children.stream()
                            .map(child -> send(
                                            protocol.request("help").header("X-Act-As-Tenant", child),
                                            jwt("tenant_id=" + tenant, INVOKE))
                                    .join()
                                    .status()))
                    .containsExactly(402, 404);
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void limitsAndUsageAreTheSameWhicheverWayARunCameIn(Protocol last) {
        tenant = tenant("{}", new TenantLimits(null, null, 6L, null));
        createAgent();
        String token = jwt("tenant_id=" + tenant, INVOKE, "sub=ada");

        for (Protocol protocol : Protocol.values()) {
            assertThat(List.of(key, token))
                    .allMatch(secret -> outcomes(
                                    protocol,
                                    send(protocol.request("help"), secret).join())
                            .contains("200"));
        }
        Reply refused = send(last.request("help"), key).join();

        assertThat(refused.text()).containsIgnoringCase("RATE_LIMIT_EXCEEDED");
        assertThat(refused.headers().firstValue("Retry-After")).isPresent();
        await().untilAsserted(() -> assertThat(query("""
                SELECT concat_ws(' ', count(*), access_id, outcome, input_tokens, output_tokens, estimated) FROM usage_record
                WHERE tenant_id = ? GROUP BY access_id, outcome, input_tokens, output_tokens, estimated""", tenant))
                .containsExactlyInAnyOrder(
                        "3 " + ApiKeySecret.parse(key).orElseThrow().id() + " succeeded 100 10 f",
                        "3 token:" + tenant + "/ada succeeded 100 10 f"));
    }

    @Test
    void keysShareTheirSessionsAndATokensAreItsSubjectsOwn() {
        String parent = tenant;
        tenant = tenant("{}", UNLIMITED, parent);
        createAgent();
        Function<String, Set<String>> sessionsOf = secret -> Stream.of(Protocol.values())
                .map(protocol -> {
                    send(protocol.request("help").header("X-Act-As-Tenant", tenant), secret)
                            .join();
                    return lastRun("session_id");
                })
                .collect(Collectors.toSet());

        List<String> sessions = Stream.of(
                        key,
                        key(tenant, allScopes(null)),
                        jwt("tenant_id=" + tenant, INVOKE, "sub=ada"),
                        jwt("tenant_id=" + tenant, INVOKE, "sub=ada", "jti=2"),
                        jwt("tenant_id=" + tenant, INVOKE, "sub=bob"),
                        jwt("tenant_id=" + parent, INVOKE, "sub=ada"))
                .flatMap(secret -> sessionsOf.apply(secret).stream())
                .toList();

        assertThat(sessions.stream().map(sessions::indexOf)).containsExactly(0, 0, 2, 2, 4, 5);
        assertThat(sessions.get(0)).matches("[-0-9a-f]{36}:s");
        assertThat(sessions.get(2)).matches("[-0-9a-f]{36}@[0-9a-f]{64}");
    }

    @Test
    void tokenCallsModelsOnlyWithItsOwnPermission() {
        key = key(tenant);
        provider("only");

        key = jwt("tenant_id=" + tenant, INVOKE);
        assertThat(chat(HELLO).text()).contains("permission models.invoke");
        assertThat(get(gateway, "/v1/models").json().findValuesAsText("id")).containsExactly("agent/help");
        key = jwt("tenant_id=" + tenant, "scope=models.invoke");
        assertThat(chat(HELLO).content()).isEqualTo("only");
        assertThat(get(gateway, "/v1/models").json().findValuesAsText("id"))
                .contains("m")
                .doesNotContain("agent/help");
        assertThat(rows(1, "access_id")).containsExactly("token:" + tenant + "/developer");
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void ancestorsLimitOnBodiesHoldsInEveryProtocol(Protocol protocol) {
        tenant = tenant("{}", UNLIMITED, tenant("{}", new TenantLimits(null, null, null, null, null, null, 1024L)));
        createAgent();

        Reply refused = send(protocol.request("help").POST(HttpRequest.BodyPublishers.ofString(" ".repeat(1025))), key)
                .join();

        assertThat(refused.status()).isEqualTo(413);
        assertThat(refused.text()).contains("1024 bytes");
        assertThat(send(protocol.request("help"), key).join().status()).isEqualTo(200);
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void preflightPassesForAnyTenantsOriginAndTheCallOnlyForItsOwn(Protocol protocol) {
        String origin = "https://" + tenant + ".example";
        String strangers = key;
        tenant = tenant("{origins: ['%s']}".formatted(origin), UNLIMITED);
        createAgent();
        Function<String, Reply> preflight = page -> send(
                        protocol.request("help")
                                .header("Origin", page)
                                .header("Access-Control-Request-Method", "POST")
                                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()),
                        "")
                .join();

        assertThat(preflight.apply(origin).headers().firstValue("Access-Control-Allow-Origin"))
                .contains(origin);
        assertThat(preflight.apply("https://unlisted.example").status()).isEqualTo(403);
        Reply own = send(protocol.request("help").header("Origin", origin), key).join();
        assertThat(own.status() + " "
                        + own.headers()
                                .firstValue("Access-Control-Allow-Origin")
                                .orElseThrow())
                .isEqualTo("200 " + origin);
        assertThat(send(protocol.request("help").header("Origin", "https://unlisted.example"), key)
                        .join()
                        .status())
                .isEqualTo(403);
        Reply foreign = send(protocol.request("help").header("Origin", origin), strangers)
                .join();
        assertThat(foreign.status()).isEqualTo(403);
        assertThat(foreign.headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
    }

    @Test
    void tenantWithNoListStillTakesCallsThatAProxyForwardsWithTheirOrigin() {
        assertThat(Stream.of(Protocol.values())
                        .map(protocol -> send(
                                        protocol.request("help").header("Origin", "https://unlisted.example"), key)
                                .join()
                                .status()))
                .containsExactly(200, 200, 403);
    }

    private static String kindOf(String row) {
        return row.substring(0, row.indexOf('|')).strip();
    }

    /** An agent's key is that of the own agent, or of the closed one that it is tried on. */
    private static String credential(String kind, String tenantId, String target) {
        String home = "tenant_id=" + tenantId;
        return switch (kind.replace(", acting", "")) {
            case "agent key" -> {
                var agent =
                        new AgentId(tenantId, TARGETS.indexOf(target) < TARGETS.indexOf("suspended") ? "own" : target);
                yield ((ApiKeyRepository.Creation.Created) new ApiKeyRepository(gateway.pool.database())
                                .create(agent, allScopes(null), Actor.OPERATOR))
                        .key()
                        .text();
            }
            case "tenant key" -> key(tenantId, allScopes(null));
            case "project key" -> key(tenantId, allScopes("default"));
            case "key without scope" -> key(tenantId);
            case "revoked key" -> {
                String revoked = key(tenantId, allScopes(null));
                query(
                        "UPDATE agent_access SET revoked_at = now() WHERE access_id = ? RETURNING 1",
                        ApiKeySecret.parse(revoked).orElseThrow().id());
                yield revoked;
            }
            case "token" -> jwt(home, INVOKE);
            case "organization token" -> jwt("organization_id=" + TenantRow.organizationIdOf(tenantId), INVOKE);
            case "administrator" -> jwt("scope=admin:orgs");
            case "token without permission" -> jwt(home, "scope=agents.read agents.write");
            case "token without subject" -> jwt(home, INVOKE, "sub=", "client_id=portal");
            case "expired token" -> jwt(home, INVOKE, "exp=1");
            case "foreign token" -> jwt(home, INVOKE, "aud=another");
            case "nothing" -> "";
            case "admin of system" -> members.add("system", "admin").token();
            case "member of system" -> members.add("system", "member").token();
            case "service account" -> members.serviceAccountToken(new MemberId(tenantId, UUID.randomUUID()), "member");
            case "deleted service account" -> {
                var account = new MemberId(tenantId, UUID.randomUUID());
                String token = members.serviceAccountToken(account, "member");
                members.execute("DELETE FROM service_account WHERE client_id = ?", account.id());
                yield token;
            }
            default -> ofMember(kind.replace(", acting", ""), tenantId);
        };
    }

    /** The member gets a token and a key first, and is then changed as the kind says. */
    private static String ofMember(String kind, String tenantId) {
        TestMembers.Member member = members.add(tenantId, "member");
        String secret = kind.endsWith("'s key") ? members.key(member, tenantId) : member.token();
        String change = switch (kind.replace("'s key", "")) {
            case "member" -> "UPDATE membership SET role = 'member'";
            case "project member" -> "UPDATE membership SET projects = '{default}'";
            case "member without permission" -> "UPDATE membership SET role = 'reader'";
            case "suspended member" -> "UPDATE membership SET status = 'suspended'";
            case "removed member" -> "DELETE FROM membership";
            case "signed-out member" -> "DELETE FROM user_session";
            case "disabled account" -> "UPDATE user_account SET disabled_at = now()";
            default -> throw new IllegalArgumentException(kind);
        };
        members.execute(
                "INSERT INTO tenant_role VALUES (?, 'reader', '', '{agents.read}') ON CONFLICT DO NOTHING", tenantId);
        members.execute(change + " WHERE user_id = ?", member.id());
        return secret;
    }

    /** The statuses that the answer can stand for. MCP does not tell a tool that is forbidden from one that is unknown. */
    private static List<String> outcomes(Protocol protocol, Reply reply) {
        if (protocol != Protocol.MCP || reply.status() != 200) {
            return List.of(String.valueOf(reply.status()));
        } else if (reply.json().at("/error/code").asInt() == -32602) {
            return List.of("403", "404");
        }
        String text = reply.json().at("/result/content/0/text").asText();
        return List.of(
                reply.json().at("/result/isError").asBoolean() ? text.replaceFirst("^\\w+_SUSPENDED.*", "402") : "200");
    }
}
