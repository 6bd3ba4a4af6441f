package dev.tenure.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.registry.usage.UsageReports;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The present code on the registry and the resources that version 0.1.0 left. */
class UpgradeTest {
    private static final Fixture FIXTURE = Fixture.V0_1_0;
    private static final YearMonth MONTH = YearMonth.of(2026, 12);
    private static final Instant AFTER_THE_DUMP = Instant.parse("2027-01-01T00:00:00Z");
    private static final PageRequest FIRST_PAGE = new PageRequest(1, 20);
    private static final ObjectMapper JSON = new ObjectMapper()
            .registerModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);

    /** Partitions are read through their parents. */
    private static final String ROW_QUERIES = """
        SELECT relname, format('SELECT CAST(ROW(%s) AS text) FROM %I', string_agg(quote_ident(attname), ', ' ORDER BY attnum), relname)
        FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
        WHERE relnamespace = CAST('public' AS regnamespace) AND relkind IN ('r', 'p') AND NOT relispartition
          AND relname <> 'flyway_schema_history' AND attnum > 0 AND NOT attisdropped
        GROUP BY relname
        """;

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MasterKey masterKey = MasterKey.parse(FIXTURE.masterKey(), List.of());
    private Runnable migration;
    private Database database;

    @BeforeEach
    void restore() {
        FIXTURE.restoreRegistry(registry.url("tenure"));
        DataSource source = Fixture.dataSource(registry.url("tenure"));
        migration = () -> Flyway.configure().dataSource(source).load().migrate();
        database = new Database(source, migration);
    }

    @Test
    void migrationKeepsEveryRowWithItsOldColumns() {
        try (Handle sql = Jdbi.open(Fixture.dataSource(registry.url("postgres")))) {
            Map<String, String> queries = sql.select(ROW_QUERIES)
                    .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
            var before = new HashMap<String, List<String>>();
            queries.forEach((table, query) ->
                    before.put(table, sql.select(query).mapTo(String.class).list()));

            migration.run();

            assertThat(queries).hasSize(12);
            queries.forEach((table, query) -> assertThat(
                            sql.select(query).mapTo(String.class).list())
                    .as(table)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(before.get(table)));
        }
    }

    @Test
    void everyTenantAndAgentRowIsRead() {
        var tenants = new ArrayList<TenantRow>();
        var agents = new ArrayList<AgentRow>();

        new TenantRepository(database).forEach(tenants::add);
        new AgentRepository(database, masterKey).forEach(agents::add);

        assertThat(tenants)
                .hasSize(12)
                .allMatch(row -> row.maxSpendPerMonth() == null && row.keyRequestsPerMinute() == null);
        assertThat(agents).hasSize(14).allSatisfy(row -> {
            assertThat(row.damaged()).isFalse();
            assertThat(row.serving().variables())
                    .containsEntry("TENURE_AGENT_ID", row.id().agentId());
        });
    }

    @Test
    void sealedValuesOpen() {
        var rows = new AgentRepository(database, masterKey);
        RuntimeKeys keys = rows.find(new AgentId("old-bank", "old-dedicated"))
                .orElseThrow()
                .keys();

        assertThat(rows.find(new AgentId("old-shop", "old-openai"))
                        .orElseThrow()
                        .serving()
                        .variables())
                .containsEntry("OPENAI_API_KEY", "key-from-secret");
        assertThat(rows.find(new AgentId("old-bank", "old-fraction"))
                        .orElseThrow()
                        .serving()
                        .variables())
                .containsEntry("OPENAI_API_KEY", "key-from-value");
        assertThat(Map.of(
                        "apiKey",
                        keys.apiKey(),
                        "secretKey",
                        keys.secretKey(),
                        "superuserPassword",
                        keys.superuserPassword()))
                .isEqualTo(FIXTURE.secret("tenure-agent-old-dedicated"));
    }

    @Test
    void keysAdmitUnlessTheyAreRevokedOrExpired() {
        var accesses = new ApiKeyRepository(database);
        var refused = new ArrayList<String>();

        FIXTURE.calls().forEach((name, call) -> {
            ApiKeySecret key = ApiKeySecret.parse(call.key()).orElseThrow();
            ApiKey access = accesses.findAcrossTenants(key.id()).orElseThrow();
            assertThat(access.agentId()).isEqualTo(call.agent());
            assertThat(access)
                    .extracting(ApiKey::projectId, ApiKey::maxSpendPerMonth)
                    .containsOnlyNulls();
            if (!access.accepts(key, AFTER_THE_DUMP)) {
                refused.add(name);
            }
        });

        assertThat(refused).containsExactlyInAnyOrder("expired", "revoked", "revoked-by-key");
    }

    @Test
    void usageReportsGiveTheSameFigures() {
        var reports = new UsageReports(database);

        assertHasOldAnswer(reports.ofTenant("old-shop", MONTH, FIRST_PAGE), "/tenants/old-shop/usage?month=" + MONTH);
        assertHasOldAnswer(
                reports.ofTenant("old-reseller", MONTH, FIRST_PAGE), "/tenants/old-reseller/usage?month=" + MONTH);
        assertHasOldAnswer(reports.ofProvider("old-reseller", MONTH, FIRST_PAGE), "/provider/usage?month=" + MONTH);
    }

    @Test
    void daysOfEarlierRunsAddUpToTheirMonthAndCostNothing() {
        var reports = new UsageReports(database);
        migration.run();

        assertThat(registry.query("""
                SELECT ROW(tenant_id, agent_instance_id, sum(runs), sum(input_tokens), sum(output_tokens))
                FROM usage_by_day GROUP BY tenant_id, agent_instance_id
                """)).isNotEmpty().containsExactlyInAnyOrderElementsOf(registry.query("""
                SELECT ROW(tenant_id, agent_instance_id, sum(runs), sum(input_tokens), sum(output_tokens))
                FROM usage_by_agent GROUP BY tenant_id, agent_instance_id
                """));
        UsageReports.OfTenant month = reports.ofTenant("old-shop", MONTH, FIRST_PAGE);
        assertThat(reports.byDay("old-shop", MONTH))
                .map(UsageReports.OfDay::totals)
                .containsExactly(month.totals());
        assertThat(month.charges().cost()).isZero();
        assertThat(month.models()).isEmpty();
    }

    @Test
    void tenantOfAnEarlierReleaseCanGetAKeyOfItsOwn() {
        var keys = new ApiKeyRepository(database);
        KeyOwner shop = KeyOwner.ofTenant("old-shop");

        assertThat(keys.list(shop)).isEmpty();
        keys.create(shop, KeyRequest.INVOKE, Actor.OPERATOR);
        assertThat(keys.list(shop)).hasSize(1);
    }

    @Test
    void auditLogGivesTheSameEntries() {
        var everything = new AuditRepository.Filter(null, null, null, null, null, null);

        assertHasOldAnswer(
                new AuditRepository(database).read("old-blocked", everything, FIRST_PAGE),
                "/tenants/old-blocked/audit");
    }

    @Test
    void everyResourceIsReadWithoutLoss() {
        var serialization = new KubernetesSerialization();

        assertThat(FIXTURE.resources("Tenant", "AgentInstance")).hasSize(17).allSatisfy(old -> {
            Class<?> kind = old.required("kind").asText().equals("Tenant") ? Tenant.class : AgentInstance.class;
            String rewritten = serialization.asJson(serialization.unmarshal(old.toString(), kind));
            assertThat(JsonValues.of(JSON.readTree(rewritten))).containsAllEntriesOf(JsonValues.of(old));
        });
    }

    private static void assertHasOldAnswer(Object report, String path) {
        assertThat(JsonValues.of(JSON.valueToTree(report)))
                .as(path)
                .containsAllEntriesOf(JsonValues.of(FIXTURE.apiAnswer(path), "month"));
    }
}
