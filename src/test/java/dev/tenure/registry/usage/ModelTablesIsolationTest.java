package dev.tenure.registry.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.registry.Actor;
import dev.tenure.registry.ModelRows;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.maintenance.Housekeeping;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Row-level security on the model router's tables. The rows of '' are the platform's. */
class ModelTablesIsolationTest {
    private static final List<String> CALL_TABLES = List.of("model_call", "model_call_2020_11", "model_call_default");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @BeforeEach
    void fill() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        List<String> tenants = List.of("acme", "rival", "");
        tenants.forEach(tenant -> ModelRows.fill(registry, tenant));
        new Housekeeping(registry.database).run(Clock.systemUTC());
        tenants.forEach(tenant -> ModelRows.call(registry, tenant, "2001-01-01Z"));
    }

    @Test
    void tenantReadsItsOwnRowsAndNeitherAnothersNorThePlatforms() {
        assertThat(Stream.concat(ModelRows.TABLES.stream(), CALL_TABLES.stream()))
                .allSatisfy(table -> {
                    assertThat(tenantsIn(table, TransactionScope.reading("acme")))
                            .containsOnly("acme");
                    assertThat(tenantsIn(table, TransactionScope.reading(""))).isEmpty();
                    assertThat(tenantsIn(table, TransactionScope.allTenants())).containsOnly("acme", "rival", "");
                });
    }

    @Test
    void tenantWritesNoRowOfAnother() {
        assertThat(ModelRows.TABLES).allSatisfy(table -> {
            assertThat(asAcme("DELETE FROM " + table + " WHERE tenant_id <> 'acme'"))
                    .isZero();
            assertThatThrownBy(() -> asAcme("UPDATE " + table + " SET tenant_id = 'third'"))
                    .hasMessageContaining("42501");
        });
    }

    @Test
    void modelCallsAreAppendOnly() {
        for (String table : CALL_TABLES) {
            assertThatThrownBy(() -> asAcme("UPDATE " + table + " SET cost = 0"))
                    .hasMessageContaining("42501");
            assertThatThrownBy(() -> asAcme("TRUNCATE " + table)).hasMessageContaining("42501");
            registry.database.execute(TransactionScope.metering(), handle -> handle.execute("DELETE FROM " + table));
        }

        assertThat(registry.query("SELECT call_id FROM model_call")).hasSize(6);
    }

    private int asAcme(String sql) {
        return registry.database.transaction(TransactionScope.changing("acme"), handle -> handle.execute(sql));
    }

    private List<String> tenantsIn(String table, TransactionScope scope) {
        return registry.database.transaction(
                scope,
                handle -> handle.select("SELECT tenant_id FROM " + table)
                        .mapTo(String.class)
                        .list());
    }
}
