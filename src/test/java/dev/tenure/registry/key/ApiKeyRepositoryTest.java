package dev.tenure.registry.key;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.agent;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ApiKeyRepositoryTest {
    private static final AgentId SUPPORT = new AgentId("acme", "support");
    private static final AgentId SALES = new AgentId("acme", "sales");
    private static final AgentId NAMESAKE = new AgentId("rival", "support");
    private static final Instant EXPIRY = Instant.parse("2999-01-01T00:00:00Z");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private ApiKeyRepository apiKeys;

    @BeforeEach
    void addAgents() {
        apiKeys = new ApiKeyRepository(registry.database);
        registry.tenants.save(tenant("acme"), null, OPERATOR);
        for (AgentId id : List.of(SUPPORT, SALES, NAMESAKE)) {
            registry.agents.save(agent(id.tenantId(), id.agentId()), null, OPERATOR);
        }
        registry.byHand("DELETE FROM audit_log");
    }

    @Test
    void keyIsAdmittedUntilItExpiresOrIsRevoked() {
        var request = new KeyRequest(Set.of(KeyScope.MCP, KeyScope.INVOKE), "'); -- :a ?", EXPIRY, 5L, 7L);
        ApiKeySecret key = registry.key(SUPPORT, request);
        ApiKey apiKey = apiKeys.list(KeyOwner.of(SUPPORT)).get(0);
        ApiKeySecret forged =
                ApiKeySecret.parse("tenure_" + key.id() + "_" + "0".repeat(32)).orElseThrow();

        assertThat(apiKey)
                .usingRecursiveComparison()
                .comparingOnlyFields("scopes", "subject", "expiresAt", "requestsPerMinute", "tokensPerMinute")
                .isEqualTo(new ApiKey(
                        "",
                        KeyOwner.of(SALES),
                        null,
                        forged.hash(),
                        request.scopes(),
                        request.subject(),
                        EXPIRY,
                        null,
                        5L,
                        7L,
                        null,
                        EXPIRY,
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        null));
        assertThat(apiKey.accepts(key, EXPIRY.minusMillis(1))).isTrue();
        assertThat(apiKey.accepts(key, EXPIRY)).isFalse();
        assertThat(apiKey.accepts(forged, Instant.EPOCH)).isFalse();

        assertThat(apiKeys.revoke(SUPPORT, key.id(), OPERATOR)).isTrue();
        assertThat(apiKeys.revoke(SUPPORT, key.id(), OPERATOR)).isFalse();
        assertThat(apiKeys.list(KeyOwner.of(SUPPORT)).get(0).accepts(key, Instant.EPOCH))
                .isFalse();
        assertThat(registry.actions()).containsExactly("key.created", "key.revoked");
        assertThat(registry.query("SELECT DISTINCT jsonb_object_keys(new_values) FROM audit_log"))
                .containsOnly("agentId", "scopes", "subject", "expiresAt", "requestsPerMinute", "tokensPerMinute");
    }

    @Test
    void keyIsNeitherListedNorRevokedThroughAnotherAgent() {
        ApiKeySecret key = registry.key(SUPPORT, KeyRequest.INVOKE);

        for (AgentId other : List.of(SALES, NAMESAKE)) {
            assertThat(apiKeys.list(KeyOwner.of(other))).isEmpty();
            assertThat(apiKeys.revoke(other, key.id(), OPERATOR)).isFalse();
        }
        assertThat(liveKeys()).containsExactly("acme/support");
    }

    @Test
    void missingOrDeletedAgentGetsNoKey() {
        registry.agents.markDeleted(SALES, "uid", OPERATOR);

        for (AgentId id : List.of(SALES, new AgentId("acme", "none"))) {
            assertThat(apiKeys.create(id, KeyRequest.INVOKE, OPERATOR)).isEqualTo(new Creation.NoSuchOwner());
        }
    }

    @Test
    void capCountsLiveKeysAndHoldsUnderARace() throws Exception {
        registry.byHand("""
                INSERT INTO agent_access (
                    access_id, tenant_id, agent_instance_id, key_hash, scopes, revoked_at, expires_at)
                SELECT n, 'acme', 'support', '', '{}', CASE n WHEN 1 THEN now() END, CASE n WHEN 2 THEN now() END
                FROM generate_series(1, 100) n
                """);

        assertThat(together(6, i -> apiKeys.create(SUPPORT, KeyRequest.INVOKE, OPERATOR)))
                .filteredOn(Creation.TooManyKeys.class::isInstance)
                .hasSize(4);
    }

    @Test
    void purgeRevokesKeysButDeletionDoesNot() {
        List.of(SUPPORT, SALES, NAMESAKE).forEach(id -> registry.key(id, KeyRequest.INVOKE));

        registry.tenants.markDeleted("acme", "uid", OPERATOR);
        assertThat(liveKeys()).hasSize(3);
        registry.agents.purge(SUPPORT, OPERATOR);
        assertThat(liveKeys()).containsOnly("acme/sales", "rival/support");
        registry.tenants.purge("acme", OPERATOR);
        assertThat(liveKeys()).containsOnly("rival/support");
        assertThat(registry.actions()).filteredOn("key.revoked"::equals).hasSize(2);
    }

    private List<String> liveKeys() {
        return registry.query(
                "SELECT tenant_id || '/' || agent_instance_id FROM agent_access WHERE revoked_at IS NULL");
    }
}
