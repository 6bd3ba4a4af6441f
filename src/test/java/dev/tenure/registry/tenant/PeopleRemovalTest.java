package dev.tenure.registry.tenant;

import static dev.tenure.registry.Actor.OPERATOR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.maintenance.TenantErasure;
import dev.tenure.registry.user.User;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who is still in a tenant after it was deleted, purged or erased. */
class PeopleRemovalTest {
    private static final List<String> TABLES = List.of(
            "membership",
            "user_group",
            "group_member",
            "tenant_role",
            "service_account",
            "tenant_settings",
            "tenant_profile",
            "invitation",
            "ownership_transfer");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @BeforeEach
    void fillTwoTenants() {
        var accounts = new TestAccounts(registry.database, Clock.systemUTC());
        for (String id : List.of("leaver", "stayer")) {
            registry.tenants.save(SampleRows.tenant(id, "uid", 1, "{}"), null, OPERATOR);
            User owner = accounts.member(id, id, "owner");
            accounts.pair(owner);
            registry.byHand("""
                    INSERT INTO user_group (tenant_id, group_id, parent_id, name)
                    SELECT tenant_id, gen_random_uuid(), group_id, 'Nested' FROM user_group WHERE tenant_id = '%1$s';
                    INSERT INTO tenant_role (tenant_id, name, permissions) VALUES ('%1$s', 'auditor', '{audit.read}');
                    INSERT INTO service_account VALUES (gen_random_uuid(), '%1$s', 'deployer', 'admin', '%1$s', 'owner');
                    INSERT INTO tenant_settings VALUES ('%1$s', true);
                    INSERT INTO tenant_profile VALUES ('%1$s', '{}');
                    INSERT INTO invitation (
                        invitation_id, tenant_id, email, role, token_hash, invited_by, inviter_permissions, created_at, expires_at)
                    VALUES (gen_random_uuid(), '%1$s', 'guest@example.com', 'admin', '%1$s', 'owner', '{}', now(), 'infinity');
                    INSERT INTO ownership_transfer VALUES ('%1$s', gen_random_uuid(), '%2$s', gen_random_uuid(), now(), 'step', now())
                    """.formatted(id, owner.id()));
        }
    }

    @Test
    void plainDeletionKeepsThemForARestore() {
        assertThat(registry.tenants.markDeleted("leaver", "uid", OPERATOR)).isTrue();

        assertThat(tablesWithRowsOf("leaver")).isEqualTo(TABLES);
    }

    @Test
    void purgeLeavesNothingForTheNextHolderOfTheName() {
        registry.tenants.purge("leaver", OPERATOR);

        assertThat(tablesWithRowsOf("leaver")).isEmpty();
        assertThat(tablesWithRowsOf("stayer")).isEqualTo(TABLES);
        assertThat(registry.query("SELECT email FROM user_account")).hasSize(2);
    }

    @Test
    void erasureTakesThemAndTheirRefreshTokensAndLeavesAccounts() {
        registry.tenants.markDeleted("leaver", "uid", OPERATOR);

        assertThat(new TenantErasure(registry.database).erase("leaver", OPERATOR))
                .isEqualTo(new TenantErasure.Result.Erased(false));

        assertThat(tablesWithRowsOf("leaver")).isEmpty();
        assertThat(tablesWithRowsOf("stayer")).isEqualTo(TABLES);
        assertThat(registry.query("SELECT for_tenant_id FROM refresh_token")).containsExactly("stayer");
        assertThat(registry.query("SELECT email FROM user_account")).hasSize(2);
    }

    private List<String> tablesWithRowsOf(String tenantId) {
        return TABLES.stream()
                .filter(table -> !registry.query(
                                "SELECT tenant_id FROM %s WHERE tenant_id = '%s'".formatted(table, tenantId))
                        .isEmpty())
                .toList();
    }
}
