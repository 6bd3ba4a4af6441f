package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.gateway.TestMembers.Member;
import dev.tenure.registry.usage.MemberUsage;
import dev.tenure.registry.usage.MemberUsageReports;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Limits and autoOptimize by user and group. Every run and every model call here uses 110 tokens. */
class MemberLimitsTest extends ProtocolScenario {
    private Member member;
    private UUID department;
    private UUID team;

    @BeforeEach
    void createMember() {
        member = members.add(tenant, "member");
        department = members.group(tenant, null);
        team = members.group(tenant, department, member);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            user, requests_per_minute = 2, RATE_LIMIT_EXCEEDED user requests
            user, tokens_per_minute = 220, RATE_LIMIT_EXCEEDED user tokens
            user, max_tokens_per_month = 220, QUOTA_EXCEEDED user
            team, requests_per_minute = 2, RATE_LIMIT_EXCEEDED group requests
            department, requests_per_minute = 2, RATE_LIMIT_EXCEEDED group requests
            department, tokens_per_minute = 220, RATE_LIMIT_EXCEEDED group tokens
            department, max_tokens_per_month = 220, QUOTA_EXCEEDED group
            """)
    void limitCountsTheUsersTokenAndKeysTogetherAndStopsNobodyElse(String holder, String limit, String error) {
        limit(holder, limit);
        String heldKey = members.key(member, tenant);

        assertThat(Stream.of(
                                member.token(),
                                heldKey,
                                member.token(),
                                heldKey,
                                members.add(tenant, "member").token(),
                                key)
                        .map(secret -> run(gateway, secret)))
                .containsExactly("ok", "ok", error, error, "ok", "ok");
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void groupsLimitIsSharedByItsMembersInEveryProtocolAndCountsOnceForTwoPathsToIt(Protocol protocol) {
        Member colleague = members.add(tenant, "member");
        members.group(tenant, department, member, colleague);
        limit("department", "requests_per_minute = 2");

        assertThat(Stream.of(member, colleague, colleague)
                        .map(each -> send(protocol.request("help"), each.token())
                                .join()
                                .text()
                                .contains("group's limit on requests")))
                .containsExactly(false, false, true);
    }

    @Test
    void tenantsLimitHoldsBesideAHigherOneOfTheUser() {
        limit("user", "requests_per_minute = 100");
        query("UPDATE agent_tenant SET requests_per_minute = 1 WHERE tenant_id = ? RETURNING 1", tenant);

        assertThat(List.of(run(gateway, member.token()), run(gateway, member.token())))
                .containsExactly("ok", "RATE_LIMIT_EXCEEDED tenant requests");
    }

    @Test
    void newLimitCountsWhatAnotherReplicaHasRecordedThisMonth() {
        assertThat(List.of(run(replica, member.token()), run(gateway, member.token())))
                .containsOnly("ok");
        awaitRecords();

        limit("department", "max_tokens_per_month = 220");
        awaitNotifications();

        assertThat(List.of(run(replica, member.token()), run(gateway, member.token())))
                .containsOnly("QUOTA_EXCEEDED group");
    }

    @ParameterizedTest
    @CsvSource({"user, user", "department, group"})
    void spendLimitAdmitsOneOfManyParallelCallsAndHoldsOnTheOtherReplica(String holder, String level) {
        use(tenant);
        provider("only");
        limit(holder, "max_spend_per_month = 0.0001");
        String unlimited = key;
        key = member.token();

        List<CompletableFuture<Reply>> calls = Stream.generate(
                        () -> post(gateway, "/v1/chat/completions", "{" + HELLO + "}"))
                .limit(8)
                .toList();

        assertThat(calls.stream().map(call -> call.join().status()))
                .containsOnly(200, 429)
                .containsOnlyOnce(200);
        awaitRecords();
        key = members.key(member, tenant);
        assertThat(post(replica, "/v1/chat/completions", "{" + HELLO + "}")
                        .join()
                        .text())
                .contains("The " + level + "'s spend limit for this month is used up");
        key = unlimited;
        assertThat(chat(HELLO).content()).isEqualTo("only");
    }

    @Test
    void groupKeepsWhatWasUsedWhileItsMembersBelongedToIt() {
        use(tenant);
        provider("only");
        key = member.token();
        assertThat(chat(HELLO).content()).isEqualTo("only");

        members.execute("DELETE FROM group_member WHERE group_id = ?", team);
        UUID next = members.group(tenant, department, member);
        awaitNotifications();
        assertThat(run(replica, members.key(member, tenant))).isEqualTo("ok");
        awaitRecords();

        var cost = new BigDecimal("0.00012");
        assertThat(reports().byUser(tenant, thisMonth())).isEqualTo(Map.of(member.id(), new MemberUsage(220, cost)));
        assertThat(reports().byGroup(tenant, thisMonth()))
                .containsEntry(team, new MemberUsage(110, cost))
                .containsEntry(next, new MemberUsage(110, BigDecimal.ZERO))
                .containsEntry(department, new MemberUsage(220, cost));
        assertThat(reports().byUser(tenant, thisMonth().minusMonths(1))).isEmpty();
    }

    @Test
    void useAsADescendantCountsForTheUsersOwnMembership() {
        String child = tenant("{}", UNLIMITED, tenant);
        agent(child, "help", "");
        limit("user", "max_tokens_per_month = 220");

        assertThat(send(Protocol.REST.request("help").header("X-Act-As-Tenant", child), member.token())
                        .join()
                        .status())
                .isEqualTo(200);
        assertThat(run(gateway, members.key(member, child))).isEqualTo("ok");

        assertThat(run(gateway, member.token())).isEqualTo("QUOTA_EXCEEDED user");
        awaitRecords();
        assertThat(reports().byUser(child, thisMonth())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            null,  null,  true,  cheap
            null,  null,  false, default
            null,  false, true,  default
            null,  true,  false, cheap
            true,  false, false, cheap
            false, true,  true,  default
            """)
    void autoOptimizeIsTheFirstThatIsSetOfUserPrimaryGroupAndTenant(
            String user, String primary, boolean ofTenant, String expected) {
        use(tenant("{routing: {autoOptimize: %s}}".formatted(ofTenant), UNLIMITED));
        provider("default", "price: {input: 10, output: 20}", "");
        provider("cheap");
        Member chooser = members.set(members.add(tenant, "member"), "auto_optimize = " + user);
        UUID other = members.group(tenant, null, chooser);
        members.setGroup(other, "auto_optimize = " + !expected.equals("cheap"));
        members.execute(
                "UPDATE user_group SET auto_optimize = " + primary
                        + ", parent_id = ? WHERE tenant_id = ? AND is_default",
                other,
                tenant);

        assertThat(chat(HELLO).content()).isEqualTo(ofTenant ? "cheap" : "default");
        for (String secret : List.of(chooser.token(), members.key(chooser, tenant))) {
            key = secret;
            assertThat(chat(HELLO).content()).isEqualTo(expected);
        }
    }

    private void limit(String holder, String column) {
        if (holder.equals("user")) {
            members.set(member, column);
        } else {
            members.setGroup(holder.equals("team") ? team : department, column);
        }
    }

    /** Returns "ok", or the error's code, level and limit. */
    private static String run(TestGateway via, String secret) {
        Reply reply = send(Protocol.REST.request(via, "help"), secret).join();
        return reply.status() == 200
                ? "ok"
                : Stream.of("/code", "/details/level", "/details/limit")
                        .map(field -> reply.json().at(field).asText())
                        .collect(Collectors.joining(" "))
                        .strip();
    }

    private static void awaitRecords() {
        await().until(() -> gateway.gauge("unmetered.runs") + replica.gauge("unmetered.runs") == 0);
    }

    private static MemberUsageReports reports() {
        return new MemberUsageReports(gateway.pool.database());
    }

    private static YearMonth thisMonth() {
        return YearMonth.now(ZoneOffset.UTC);
    }
}
