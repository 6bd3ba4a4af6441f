package dev.tenure.registry.tenant;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.together;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.Annotations;
import dev.tenure.crd.Tenant;
import dev.tenure.plan.TenantLimits;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.registry.mirror.SaveResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TenantRepositoryTest {
    private static final SaveResult WRITTEN = new SaveResult.Written();
    private static final SaveResult UNCHANGED = new SaveResult.Unchanged();

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void savedRowLoadsEqualWhateverItsTextAndNumbers() {
        String spec = """
                {"displayName": "'); DROP TABLE x; -- :a ? \\u0000 \\ud800 \\ud83d\\ude00", "role": "provider",
                 "quota": {"z": 1e3, "a": 0.50, "b": 8.0, "c": 1e300, "d": 1e-300, "e": 12345678901234567890123},
                 "limits": {"maxAgents": 5}, "externalIds": {"k\\u0000": "\\udc00"},
                 "projects": [{"id": "p", "displayName": "\\u0000", "externalIds": {"b": "1", "a": "2"}}]}
                """;
        var resource = SampleRows.tenantResource("acme", "uid", 1, spec);
        resource.getMetadata().setAnnotations(Map.of(Annotations.BLOCKED_BY, "reseller, system"));
        var row = TenantRow.of(resource, SampleRows.LIMITS, List.of("reseller"), RowStatus.SUSPENDED, "cluster");

        assertThat(save(row)).isEqualTo(WRITTEN);

        assertThat(registry.tenants.find("acme")).contains(row);
        assertThat(row.displayName()).endsWith("\uFFFD \uFFFD 😀");
        assertThat(registry.query("SELECT concat_ws(' ', role, status, blocked_by, max_agents) FROM agent_tenant"))
                .containsExactly("provider suspended reseller,system 100");
    }

    @Test
    void bodyLimitIsStoredAndChanged() {
        var resource = SampleRows.tenantResource("acme", "uid", 1, "{}");
        for (long bytes : List.of(4096L, 2048L)) {
            var limits = new TenantLimits(null, null, null, null, null, null, bytes);
            var row = TenantRow.of(resource, limits, List.of(), RowStatus.ACTIVE, "cluster");

            save(row);

            assertThat(registry.tenants.find("acme").map(TenantRow::limits)).contains(limits);
        }
    }

    @Test
    void originsFollowTheSpecUntilTheTenantIsDeleted() {
        String listed = "SELECT origin FROM tenant_origin ORDER BY 1";
        save(tenant("acme", "uid", 1, "{\"origins\": [\"https://a.example\", \"https://a.example\"]}"));
        assertThat(registry.query(listed)).containsExactly("https://a.example");

        save(tenant("acme", "uid", 2, "{\"origins\": [\"https://b.example\", \"https://c.example\"]}"));
        assertThat(registry.query(listed)).containsExactly("https://b.example", "https://c.example");

        registry.tenants.markDeleted("acme", "uid", OPERATOR);
        assertThat(registry.query(listed)).isEmpty();
    }

    @Test
    void searchForAnOriginUsesAnIndexUnderRowLevelSecurity() {
        save(tenant("acme"));
        registry.byHand("INSERT INTO tenant_origin SELECT 'https://' || n, 't' || n FROM generate_series(1, 2000) n");
        registry.byHand("ANALYZE tenant_origin");

        List<String> plan = registry.database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery("EXPLAIN SELECT FROM tenant_origin WHERE origin = 'https://7'")
                        .mapTo(String.class)
                        .list());

        assertThat(plan).anyMatch(step -> step.contains("Index Cond: (origin ="));
    }

    @Test
    void organizationIdNeverChanges() {
        assertThat(tenant("acme").organizationId()).hasToString("3eef0ce3-caf0-3ce9-8c22-60b8feef956e");
    }

    @Test
    void callsThatChangeNothingTakeNoTransactionId() {
        save(tenant("acme"));
        save(tenant("gone"));
        registry.tenants.purge("gone", OPERATOR);
        String mark = registry.writeMark();

        assertThat(save(tenant("acme"))).isEqualTo(UNCHANGED);
        assertThat(save(tenant("acme", "other", 1, "{}"))).isInstanceOf(SaveResult.Refused.class);
        assertThat(registry.tenants.markDeleted("gone", "uid", OPERATOR)).isFalse();
        assertThat(registry.tenants.markDeleted("never", "uid", OPERATOR)).isFalse();
        registry.tenants.purge("gone", OPERATOR);

        assertThat(registry.writeMark()).isEqualTo(mark);
    }

    @Test
    void olderGenerationIsRefusedAndEqualOneIsTaken() {
        var current = tenant("acme", "uid", 2, "{}");
        save(current);

        assertThat(save(tenant("acme", "uid", 1, "{}"))).isEqualTo(new SaveResult.Refused(current.origin()));
        assertThat(save(tenant("acme", "uid", 2, "{}", "reseller"))).isEqualTo(WRITTEN);
    }

    @Test
    void anotherUidTakesTheRowOnlyFromTheHolderThatItNames() {
        var holder = tenant("acme", "old", 5, "{}");
        var successor = tenant("acme", "new", 1, "{}");
        save(holder);

        assertThat(save(successor)).isEqualTo(new SaveResult.Refused(holder.origin()));
        assertThat(registry.tenants.save(successor, new RowOrigin("cluster", "old", 4), OPERATOR))
                .isEqualTo(new SaveResult.Refused(holder.origin()));
        assertThat(registry.tenants.save(successor, holder.origin(), OPERATOR)).isEqualTo(WRITTEN);
        assertThat(registry.tenants.markDeleted("acme", "old", OPERATOR)).isFalse();
        assertThat(registry.tenants.find("acme")).contains(successor);
    }

    @Test
    void deletedRowIsRevivedOnlyByReplacingIt() {
        var row = tenant("acme");
        save(row);
        save(row.withStatus(RowStatus.SUSPENDED));
        save(row);
        assertThat(registry.tenants.markDeleted("acme", "uid", OPERATOR)).isTrue();

        assertThat(save(tenant("acme", "uid", 9, "{}"))).isEqualTo(new SaveResult.Refused(row.origin()));
        assertThat(registry.tenants.find("acme")).contains(row.withStatus(RowStatus.DELETED));
        assertThat(registry.tenants.save(row, row.origin(), OPERATOR)).isEqualTo(WRITTEN);
        assertThat(registry.actions())
                .containsExactly(
                        "tenant.created", "tenant.suspended", "tenant.resumed", "tenant.deleted", "tenant.restored");
    }

    @Test
    void auditRowHoldsTheActorAndOnlyWhatChanged() {
        save(tenant("acme"));

        registry.tenants.save(
                tenant("acme", "uid", 1, "{\"plan\": \"pro\"}"), null, new Actor("portal\0", "acme", "::1", "r-1"));

        assertThat(registry.query("""
                SELECT concat_ws(' ', tenant_id, subject_id, actor, acting_as, address, correlation_id,
                                 old_values, new_values)
                FROM audit_log WHERE action = 'tenant.updated'
                """))
                .containsExactly("acme acme portal\uFFFD acme ::1 r-1"
                        + " {\"plan\": \"free\", \"spec\": {\"plan\": \"free\"}}"
                        + " {\"plan\": \"pro\", \"spec\": {\"plan\": \"pro\"}}");
    }

    @Test
    void changeFailsWithItsAuditRowAndHoldsUpNoOtherRow() {
        save(tenant("first"));
        registry.byHand("ALTER TABLE audit_log ADD CHECK (tenant_id <> 'acme')");

        assertThatThrownBy(() -> save(tenant("acme")))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessage("a constraint in PostgreSQL refused the row (SQLSTATE 23514)")
                .hasNoCause();

        assertThat(registry.tenants.find("acme")).isEmpty();
        assertThat(save(tenant("other"))).isEqualTo(WRITTEN);
    }

    @Test
    void projectThatLeavesTheSpecIsSoftDeletedAndCanReturn() {
        String projects = "SELECT project_id || ' ' || status FROM agent_project ORDER BY 1";
        save(tenant("acme", "uid", 1, "{\"projects\": [{\"id\": \"support\"}]}"));

        save(tenant("acme", "uid", 2, "{}"));
        assertThat(registry.query(projects)).containsExactly("default active", "support deleted");
        assertThat(save(tenant("acme", "uid", 2, "{}"))).isEqualTo(UNCHANGED);

        save(tenant("acme", "uid", 3, "{\"projects\": [{\"id\": \"support\"}]}"));
        assertThat(registry.query(projects)).containsExactly("default active", "support active");
    }

    @Test
    void moveRewritesOnlyTheTenantsOwnClosures() {
        save(tenant("child", "uid", 1, "{}", "acme"));
        save(tenant("acme", "uid", 1, "{}", "old", "root"));

        save(tenant("acme", "uid", 2, "{}", "root"));

        assertThat(registry.query(
                        "SELECT concat_ws(' ', descendant_id, depth, ancestor_id) FROM tenant_closures ORDER BY 1"))
                .containsExactly("acme 0 acme", "acme 1 root", "child 0 child", "child 1 acme");
    }

    @Test
    void everyHandEditShowsAndIsRepaired() {
        var row = tenant("acme", "uid", 1, "{\"projects\": [{\"id\": \"p\"}]}", "root");
        save(row);
        var edits = new ArrayList<>(registry.columnEdits("agent_tenant", "tenant_id"));
        edits.addAll(List.of(
                "UPDATE agent_tenant SET spec = '{\"n\": 1e100000}'",
                "UPDATE agent_tenant SET spec = CAST(repeat('[', 2000) || repeat(']', 2000) AS jsonb)",
                "DELETE FROM agent_tenant",
                "UPDATE agent_project SET display_name = 'edited'",
                "UPDATE agent_project SET external_ids = 'null'",
                "UPDATE agent_project SET external_ids = '1e100000'",
                "UPDATE agent_project SET status = 'deleted'",
                "INSERT INTO agent_project VALUES ('acme', 'extra', 'Extra', '{}')",
                "DELETE FROM agent_project",
                "UPDATE tenant_closures SET depth = 7",
                "INSERT INTO tenant_closures VALUES ('stranger', 'acme', 1)",
                "DELETE FROM tenant_closures"));

        for (String edit : edits) {
            registry.byHand(edit);
            var loaded = new ArrayList<TenantRow>();
            registry.tenants.forEach(loaded::add);
            assertThat(loaded).as(edit).doesNotContain(row);

            RowOrigin holder = loaded.isEmpty() ? null : loaded.get(0).origin();
            assertThat(registry.tenants.save(row, holder, Actor.SWEEP)).as(edit).isEqualTo(WRITTEN);
            assertThat(registry.tenants.find("acme")).as(edit).contains(row);
        }
    }

    @Test
    void concurrentSavesOfOneRowWriteItOnce() throws Exception {
        assertThat(together(16, i -> save(tenant("acme"))))
                .containsOnlyOnce(WRITTEN)
                .containsOnly(WRITTEN, UNCHANGED);
        assertThat(registry.actions()).containsExactly("tenant.created");
    }

    @Test
    void concurrentSavesNeverGoBackAGeneration() throws Exception {
        registry.byHand("ALTER DATABASE " + registry.name + " SET default_transaction_isolation = 'repeatable read'");

        together(32, i -> save(tenant("acme", "uid", i + 1, "{}", "parent-" + i)));

        assertThat(registry.tenants.find("acme")).contains(tenant("acme", "uid", 32, "{}", "parent-31"));
        assertThat(registry.query("SELECT new_values #>> '{origin,generation}' FROM audit_log ORDER BY audit_id"))
                .map(Long::valueOf)
                .isSorted();
    }

    @Test
    void forEachSeesAllTenantsAndLetsItsConsumerWrite() {
        var rows = IntStream.range(0, 250).mapToObj(i -> tenant("t" + i)).toList();
        rows.forEach(this::save);
        var seen = new ArrayList<TenantRow>();

        registry.tenants.forEach(row -> {
            seen.add(row);
            registry.tenants.markDeleted(row.key(), "uid", Actor.SWEEP);
        });

        assertThat(seen).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(registry.query("SELECT DISTINCT status FROM agent_tenant")).containsExactly("deleted");
    }

    private SaveResult save(TenantRow row) {
        return registry.tenants.save(row, null, OPERATOR);
    }

    @Test
    void passThatHasNotSeenABlockCannotLiftIt() {
        Tenant resource = SampleRows.tenantResource("acme", "uid", 1, "{}");
        resource.getMetadata().getAnnotations().put(Annotations.BLOCKED_BY, "reseller");
        TenantRow open = SampleRows.tenant("acme");
        TenantRow blocked = open.withBlockersOf(resource).withStatus(RowStatus.SUSPENDED);
        registry.tenants.rewrite("acme", Actor.OPERATOR, stored -> blocked);

        assertThat(registry.tenants.save(open, null, Actor.OPERATOR))
                .isEqualTo(new SaveResult.Refused(blocked.origin()));
        assertThat(registry.tenants.save(open, blocked.origin(), Actor.OPERATOR))
                .isEqualTo(new SaveResult.Written());
    }
}
