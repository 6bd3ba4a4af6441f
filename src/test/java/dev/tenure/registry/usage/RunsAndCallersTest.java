package dev.tenure.registry.usage;

import static dev.tenure.registry.SampleRows.usage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.usage.CallerUsageReports.OfKey;
import dev.tenure.registry.usage.CallerUsageReports.OfUser;
import dev.tenure.registry.usage.RunQueries.RecordedRun;
import dev.tenure.registry.user.User;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunsAndCallersTest {
    private static final YearMonth MARCH = YearMonth.of(2020, 3);
    private static final PageRequest FIRST = new PageRequest(1, 20);
    private static final RunQueries.Filter ALL = new RunQueries.Filter(null, null, null);
    private static final VisibleNames NAMES = new VisibleNames(true, true);
    private static final VisibleNames NO_NAMES = new VisibleNames(false, false);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private String key;
    private User user;
    private UsageRecord byKey;

    /** The key has one run with a model call, and one direct call. The batch is sent twice. */
    @BeforeEach
    void use() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        registry.addAgent("acme", "support");
        key = registry.key(new AgentId("acme", "support"), KeyRequest.INVOKE).id();
        registry.byHand("UPDATE agent_access SET subject = 'help page'");
        user = new TestAccounts(registry.database, Clock.systemUTC()).member("member", "acme", "member");
        byKey = usage("2020-03-01T12:00:00Z", key, "acme");
        List<UsageRecord> runs = List.of(
                byKey,
                usage("2020-03-02T12:00:00Z", "user:acme/" + user.id(), "acme"),
                usage("2020-03-03T12:00:00Z", "token:reseller/portal/1", "acme"),
                usage("2020-03-04T12:00:00Z", "other", "rival"));
        List<ModelCallRecord> calls = List.of(call(byKey.runId(), "0.25"), call(null, "2"));
        new UsageRepository(registry.database).add(runs, calls);
        new UsageRepository(registry.database).add(runs, calls);
    }

    @Test
    void runsAreNewestFirstWithTheirCostAndCaller() {
        List<RecordedRun> runs = runs(ALL, NAMES, FIRST).data();

        assertThat(runs)
                .map(RecordedRun::caller)
                .containsExactly(
                        new RunCaller("token", "portal/1", null),
                        new RunCaller("user", user.id().toString(), "member@example.com"),
                        new RunCaller("key", key, "help page"));
        assertThat(runs.get(2))
                .isEqualTo(new RecordedRun(
                        byKey.runId(),
                        "support",
                        Instant.parse("2020-03-01T11:59:59.958Z"),
                        42,
                        "succeeded",
                        3,
                        7,
                        false,
                        new BigDecimal("0.25"),
                        runs.get(2).caller()));
        assertThat(runs(ALL, NO_NAMES, FIRST).data())
                .map(run -> run.caller().name())
                .containsOnlyNulls();
    }

    @Test
    void runsAreFilteredByProjectAgentAndOutcome() {
        registry.byHand("UPDATE usage_record SET outcome = 'timed_out' WHERE access_id LIKE 'token:%'");

        assertThat(List.of(
                        new RunQueries.Filter(Set.of("default", "sales"), null, null),
                        new RunQueries.Filter(Set.of("sales"), "support", null),
                        new RunQueries.Filter(Set.of(), null, null),
                        new RunQueries.Filter(null, "other", null),
                        new RunQueries.Filter(null, "support", RunOutcome.TIMED_OUT),
                        new RunQueries.Filter(null, null, RunOutcome.SUCCEEDED)))
                .map(filter -> runs(filter, NAMES, FIRST).data().size())
                .containsExactly(3, 0, 0, 0, 1, 2);
    }

    @Test
    void listOfRunsEndsAtItsBound() {
        registry.byHand("""
                INSERT INTO usage_record
                SELECT timestamptz '2020-04-01' + n * interval '1 second', gen_random_uuid(), 1, 1, 1, false, 'succeeded',
                       'acme', 'support', NULL, 'key', 'request'
                FROM generate_series(1, 10050) n
                """);

        assertThat(runs(ALL, NAMES, FIRST).total()).isEqualTo(RunQueries.MAX_LISTED);
        assertThat(runs(ALL, NAMES, new PageRequest(100, 100)).data()).hasSize(100);
        assertThat(runs(ALL, NAMES, new PageRequest(101, 100)).data()).isEmpty();
    }

    @Test
    void keyCountsEachRunAndCallOnceAndTheTokensOfARunsCallsWithTheRun() {
        var reports = new CallerUsageReports(registry.database);

        assertThat(reports.byKey("acme", MARCH, NAMES, FIRST).data())
                .containsExactly(new OfKey(key, "help page", "support", 1, 2, 103, 207, 310, new BigDecimal("2.25")));
        assertThat(reports.byKey("acme", MARCH, NO_NAMES, FIRST).data())
                .map(OfKey::name)
                .containsOnlyNulls();
    }

    @Test
    void onlyAPresentMemberIsNamed() {
        UUID former = new TestAccounts(registry.database, Clock.systemUTC())
                .user("former")
                .id();
        registry.byHand("""
                INSERT INTO usage_by_member VALUES ('acme', '2020-03-01', 'user:%1$s', 10), ('acme', '2020-03-01', 'user:%2$s', 5),
                    ('acme', '2020-03-01', 'group:%1$s', 9), ('rival', '2020-03-01', 'user:%1$s', 9)
                """.formatted(user.id(), former));
        var reports = new CallerUsageReports(registry.database);

        assertThat(reports.byUser("acme", MARCH, NAMES, FIRST).data())
                .containsExactly(
                        new OfUser(user.id(), "member", "member@example.com", 10, BigDecimal.ZERO),
                        new OfUser(former, null, null, 5, BigDecimal.ZERO));
        assertThat(reports.byUser("acme", MARCH, NO_NAMES, FIRST).data())
                .map(OfUser::email)
                .containsOnlyNulls();
    }

    @Test
    void platformsMonthHasAllTenants() {
        UsageReports.OfPlatform march = new UsageReports(registry.database).ofPlatform(MARCH);

        assertThat(march.totals()).isEqualTo(new UsageReports.Totals(4, 112, 228, 340));
        assertThat(march.charges().cost()).isEqualByComparingTo("2.25");
        assertThat(march.days()).hasSize(4);
        assertThat(march.models()).map(model -> model.charges().calls()).containsExactly(2L);
    }

    private Page<RecordedRun> runs(RunQueries.Filter filter, VisibleNames names, PageRequest request) {
        return new RunQueries(registry.database).list("acme", filter, names, request);
    }

    private ModelCallRecord call(@Nullable UUID runId, String cost) {
        return new ModelCallRecord(
                UUID.randomUUID(),
                Instant.parse("2020-03-01T11:59:59Z"),
                new ModelCallRecord.Origin("acme", "support", runId, key, "request"),
                new ModelProviderId("", "groq"),
                "llama",
                new ModelTokens(100, 0, 200, false),
                new ModelCallRecord.Cost(new BigDecimal(cost), BigDecimal.ZERO, BigDecimal.ZERO),
                1,
                RunOutcome.SUCCEEDED,
                List.of("acme"),
                List.of(),
                List.of());
    }
}
