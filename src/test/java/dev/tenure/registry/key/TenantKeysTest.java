package dev.tenure.registry.key;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.plan.AgentRates;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import dev.tenure.registry.lookup.GatewayQueries;
import dev.tenure.registry.tenant.TenantRow;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TenantKeysTest {
    private static final KeyOwner ACME = KeyOwner.ofTenant("acme");
    private static final KeyOwner SUPPORT = new KeyOwner("acme", "support");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private ApiKeyRepository keys;

    @BeforeEach
    void addTenants() {
        keys = new ApiKeyRepository(registry.database);
        registry.tenants.save(
                tenant("acme", "uid", 1, "{\"projects\": [{\"id\": \"shop\"}, {\"id\": \"old\"}]}"), null, OPERATOR);
        registry.tenants.save(tenant("acme", "uid", 2, "{\"projects\": [{\"id\": \"shop\"}]}"), null, OPERATOR);
        registry.tenants.save(tenant("rival", "uid", 1, "{\"projects\": [{\"id\": \"theirs\"}]}"), null, OPERATOR);
        registry.addAgent("acme", "support");
        registry.byHand("DELETE FROM audit_log");
    }

    @Test
    void keyKeepsItsProjectAndSpendLimitAndHasNoAgent() {
        var request =
                new KeyRequest(Set.of(KeyScope.INFERENCE), null, null, null, null, new BigDecimal("2.50"), "shop");
        ApiKey key = ((Creation.Created) keys.create(ACME, request, OPERATOR)).stored();
        keys.revoke(ACME, key.id(), new Revocation(false, "done"), OPERATOR);

        assertThat(key)
                .extracting(ApiKey::tenantId, ApiKey::agentId, ApiKey::projectId, ApiKey::maxSpendPerMonth)
                .containsExactly("acme", null, "shop", new BigDecimal("2.5"));
        assertThat(registry.query("SELECT new_values FROM audit_log ORDER BY audit_id"))
                .containsExactly(
                        "{\"scopes\": [\"inference\"], \"project\": \"shop\", \"maxSpendPerMonth\": 2.5}",
                        "{\"reason\": \"done\"}");
    }

    @Test
    void tenantAndAgentReachOnlyTheirOwnKeys() {
        ApiKey ofTenant = create(ACME);
        ApiKey ofAgent = create(SUPPORT);
        var plain = new Revocation(false, null);

        assertThat(keys.revoke(SUPPORT, ofTenant.id(), plain, OPERATOR)).isZero();
        assertThat(keys.revoke(KeyOwner.ofTenant("rival"), ofTenant.id(), plain, OPERATOR))
                .isZero();
        assertThat(keys.revoke(ACME, ofAgent.id(), plain, OPERATOR)).isZero();
        assertThat(keys.find(ACME, ofAgent.id())).isEmpty();
        assertThat(keys.list(ACME)).containsExactly(ofTenant);
        assertThat(keys.list(SUPPORT)).containsExactly(ofAgent);
    }

    @Test
    void keyThatDoesNotFitItsOwnerIsRefused() {
        assertThat(refusal(ACME, KeyScope.MANAGE, null)).contains("cannot have the scope manage");
        assertThat(refusal(SUPPORT, KeyScope.INVOKE, "shop")).contains("only a tenant's key");
        for (String project : List.of("never", "old", "theirs")) {
            assertThat(refusal(ACME, KeyScope.INVOKE, project)).contains("no project \"" + project + "\"");
        }
        assertThat(keys.listAcrossTenants()).isEmpty();
    }

    @Test
    void missingOrDeletedTenantGetsNoKey() {
        registry.tenants.markDeleted("acme", "uid", OPERATOR);

        for (KeyOwner owner : List.of(ACME, KeyOwner.ofTenant("never"), KeyOwner.ofTenant(""))) {
            assertThat(keys.create(owner, KeyRequest.INVOKE, OPERATOR)).isEqualTo(new Creation.NoSuchOwner());
        }
    }

    @Test
    void capHoldsUnderARaceAndLeavesTheAgentsTheirOwn() throws Exception {
        registry.byHand("""
                INSERT INTO agent_access (access_id, tenant_id, agent_instance_id, key_hash, scopes)
                SELECT n, 'acme', '', '', '{}' FROM generate_series(1, 98) n
                """);

        assertThat(together(6, i -> keys.create(ACME, KeyRequest.INVOKE, OPERATOR)))
                .filteredOn(Creation.TooManyKeys.class::isInstance)
                .hasSize(4);
        assertThat(keys.create(SUPPORT, KeyRequest.INVOKE, OPERATOR)).isInstanceOf(Creation.Created.class);
    }

    @Test
    void purgeOfTheTenantRevokesItsKeysSoThatANamesakeInheritsNone() {
        create(ACME);

        registry.agents.purge(new AgentId("acme", "support"), OPERATOR);
        registry.tenants.markDeleted("acme", "uid", OPERATOR);
        assertThat(keys.list(ACME)).singleElement().matches(key -> key.revokedAt() == null);

        registry.tenants.purge("acme", OPERATOR);
        registry.tenants.rewrite("acme", OPERATOR, stored -> tenant("acme", "namesake", 1, "{}"));
        assertThat(keys.list(ACME)).map(ApiKey::revocationReason).containsExactly("deletionPolicy: Delete");
    }

    @Test
    void rowHasThePlansRatesForKeys() {
        var row = TenantRow.of(
                SampleRows.tenantResource("rated", "uid", 1, "{}"),
                SampleRows.LIMITS,
                new AgentRates(60, 1000),
                List.of(),
                RowStatus.ACTIVE,
                "cluster");
        registry.tenants.save(tenant("rated"), null, OPERATOR);
        registry.tenants.save(row.withStatus(RowStatus.SUSPENDED), null, OPERATOR);

        assertThat(registry.tenants.find("rated")).contains(row.withStatus(RowStatus.SUSPENDED));
        assertThat(new GatewayQueries(registry.database, SampleRows.MASTER_KEY)
                        .tenants(List.of("rated"), YearMonth.of(2020, 1))
                        .get("rated")
                        .keyRates())
                .isEqualTo(new AgentRates(60, 1000));
    }

    private ApiKey create(KeyOwner owner) {
        return ((Creation.Created) keys.create(owner, KeyRequest.INVOKE, OPERATOR)).stored();
    }

    private String refusal(KeyOwner owner, KeyScope scope, String project) {
        var request = new KeyRequest(Set.of(scope), null, null, null, null, null, project);
        return ((Creation.Invalid) keys.create(owner, request, OPERATOR)).reason();
    }
}
