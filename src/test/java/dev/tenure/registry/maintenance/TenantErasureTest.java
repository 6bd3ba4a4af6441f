package dev.tenure.registry.maintenance;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.tenant;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.ModelRows;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.maintenance.TenantErasure.Result;
import dev.tenure.registry.tenant.MemberRepository;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.UsageRecord;
import dev.tenure.registry.usage.UsageReports;
import dev.tenure.registry.usage.UsageRepository;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TenantErasureTest {
    private static final YearMonth MONTH = YearMonth.of(2020, 11);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @BeforeEach
    void fillEveryTable() {
        registry.tenants.save(tenant("top"), null, OPERATOR);
        var members = new MemberRepository(registry.database);
        for (String id : List.of("first", "leaver", "third", "fourth")) {
            var agent = new AgentId(id, "support");
            new AuditRepository(registry.database)
                    .recordIntent("top", "tenant.create", id, SqlValues.parse("{}"), OPERATOR);
            registry.tenants.save(tenant(id, "uid", 1, "{\"parent\": \"top\"}", "top"), null, OPERATOR);
            registry.addAgent(id, "support");
            members.add("top", agent, "member", OPERATOR);
            members.add(id, agent, "admin", OPERATOR);
            use(agent, registry.key(agent, KeyRequest.INVOKE).id());
            new ApiKeyRepository(registry.database).create(KeyOwner.ofTenant(id), KeyRequest.INVOKE, OPERATOR);
            ModelRows.fill(registry, id);
        }
        registry.byHand("""
                INSERT INTO spend_by_month VALUES ('top', '2020-11-01', 'tenant', 2), ('top', '2020-11-01', 'share:p', 2),
                                                  ('', '2020-11-01', 'provider:p', 2)
                """);
        new Housekeeping(registry.database).run(Clock.systemUTC());
    }

    @Test
    void noTableNamesTheTenantButOneAuditRowAndOtherTenantsKeepTheirRows() {
        registry.tenants.save(
                tenant("leaver-child", "uid", 1, "{\"parent\": \"leaver\"}", "leaver", "top"), null, OPERATOR);
        List.of("leaver", "leaver-child").forEach(id -> registry.tenants.markDeleted(id, "uid", OPERATOR));
        List<String> others = rowsWith("third");
        assertThat(rowsWith("leaver"))
                .map(row -> row.substring(0, row.indexOf(' ')))
                .containsAll(ModelRows.TABLES);

        assertThat(erase("leaver")).isEqualTo(new Result.HasChildren(List.of("leaver-child")));
        assertThat(erase("leaver-child")).isEqualTo(new Result.Erased(false));
        assertThat(erase("leaver")).isEqualTo(new Result.Erased(false));

        assertThat(rowsWith("leaver"))
                .hasSize(2)
                .allMatch(row -> row.startsWith("audit_log (system,") && row.contains("tenant.erased"));
        assertThat(rowsWith("third")).hasSameSizeAs(others).hasSizeGreaterThan(10);
        assertThat(new TenantTreeRepository(registry.database).isIdTaken("leaver"))
                .isTrue();
        assertThat(new TenantTreeRepository(registry.database).isIdTaken("stranger"))
                .isFalse();
    }

    @Test
    void listsCloseUpAndTheTotalsOfAncestorsStay() {
        registry.tenants.purge("leaver", OPERATOR);

        assertThat(erase("leaver")).isEqualTo(new Result.Erased(true));

        var reports = new UsageReports(registry.database);
        var page = new PageRequest(1, 20);
        assertThat(registry.query("SELECT position || tenant_id FROM provider_buyers ORDER BY position"))
                .containsExactly("1first", "2third", "3fourth");
        assertThat(reports.ofTenant("top", MONTH, page).quotaTokens()).isEqualTo(40);
        assertThat(registry.query("SELECT cost FROM spend_by_month WHERE tenant_id IN ('', 'top')"))
                .containsExactly("2", "2", "2");
        assertThat(new TenantTreeRepository(registry.database).all(page).total())
                .isEqualTo(4);
        assertThat(new TenantTreeRepository(registry.database)
                        .under("top", page)
                        .total())
                .isEqualTo(4);
    }

    @Test
    void erasureKnowsEveryTableWithATenantId() {
        assertThat(tablesThatErasureSkips()).containsOnly("list_sizes", "provider_buyers");

        registry.byHand("CREATE TABLE forgotten (tenant_id text NOT NULL)");
        assertThat(tablesThatErasureSkips()).contains("forgotten");
    }

    @Test
    void idIsTakenWhileAModelProviderOrSpendWouldPassToANamesake() {
        ModelRows.fill(registry, "provided");
        registry.byHand("UPDATE spend_by_month SET tenant_id = 'spender' WHERE tenant_id = 'provided'");

        assertThat(List.of("provided", "spender")).allMatch(new TenantTreeRepository(registry.database)::isIdTaken);
    }

    @Test
    void liveOrUnknownTenantIsRefused() {
        List<String> before = rowsWith("leaver");

        assertThat(erase("leaver")).isEqualTo(new Result.NotDeleted());
        assertThat(erase("stranger")).isEqualTo(new Result.NoSuchTenant());
        assertThat(rowsWith("leaver")).isEqualTo(before);
    }

    @Test
    void erasingAgainRemovesUsageThatCameLate() {
        registry.tenants.purge("leaver", OPERATOR);
        erase("leaver");
        use(new AgentId("leaver", "support"), "key");

        assertThat(erase("leaver")).isEqualTo(new Result.ErasedBefore());
        assertThat(rowsWith("leaver")).singleElement().asString().contains("tenant.erased");
    }

    private void use(AgentId agent, String key) {
        new UsageRepository(registry.database)
                .add(List.of(new UsageRecord(
                        UUID.randomUUID(),
                        Instant.parse("2020-11-15T12:00:00Z"),
                        agent,
                        "maker",
                        key,
                        "request",
                        3,
                        7,
                        false,
                        42,
                        RunOutcome.SUCCEEDED,
                        List.of(agent.tenantId(), "top"),
                        null)));
    }

    /** The two tables of lists are among these, because they have statements of their own. */
    private List<String> tablesThatErasureSkips() {
        List<String> known = registry.database.transaction(TransactionScope.allTenants(), TenantErasure::tables);
        return registry.query("""
                SELECT relname FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
                WHERE attname = 'tenant_id' AND relkind IN ('r', 'p') AND NOT relispartition
                """).stream()
                .filter(table -> !known.contains(table))
                .toList();
    }

    private Result erase(String id) {
        return new TenantErasure(registry.database).erase(id, OPERATOR);
    }

    /** From every table in the catalogue, the rows that have the text in any column. */
    private List<String> rowsWith(String text) {
        return registry
                .query(
                        "SELECT relname FROM pg_class WHERE relnamespace = CAST('public' AS regnamespace) AND relkind IN ('r', 'p') AND NOT relispartition")
                .stream()
                .flatMap(table -> registry.query("SELECT CAST(t AS text) FROM " + table + " t").stream()
                        .filter(row -> row.contains(text))
                        .map(row -> table + " " + row))
                .toList();
    }
}
