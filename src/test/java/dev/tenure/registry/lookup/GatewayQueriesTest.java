package dev.tenure.registry.lookup;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.LIMITS;
import static dev.tenure.registry.SampleRows.MASTER_KEY;
import static dev.tenure.registry.SampleRows.agent;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.usage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.Routing;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.usage.UsageRepository;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GatewayQueriesTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void findsKeysAndAgentsAcrossTenantsAndLeavesOutTheAbsent() {
        var queries = new GatewayQueries(registry.database, MASTER_KEY);
        AgentRow ours = agent("acme", "support");
        AgentRow theirs = agent("rival", "sales");
        List.of(ours, theirs).forEach(row -> registry.agents.save(row, null, OPERATOR));
        String first = registry.key(ours.id(), KeyRequest.INVOKE).id();
        String second = registry.key(theirs.id(), KeyRequest.INVOKE).id();
        registry.byHand("UPDATE agent_access SET expires_at = 'infinity', scopes = '{}'");

        assertThat(queries.apiKeys(List.of(first, second, first, "\0\"}"))).containsOnlyKeys(first, second);
        assertThat(queries.agents(List.of(ours.id(), theirs.id(), ours.id(), new AgentId("acme", "sales")))
                        .values())
                .containsExactlyInAnyOrder(ours, theirs);
        assertThatThrownBy(() -> queries.apiKeys(Collections.nCopies(1_001, first)))
                .hasMessageContaining("at most 1000");
    }

    @Test
    void tenantComesWithItsAncestorsAndTheMonthsTokens() {
        var november = YearMonth.of(2020, 11);
        registry.tenants.save(tenant("top"), null, OPERATOR);
        registry.tenants.save(tenant("leaf", "uid", 1, "{}", "upper", "top"), null, OPERATOR);
        new UsageRepository(registry.database)
                .add(List.of(
                        usage("2020-11-05T00:00:00Z", "key", "leaf", "upper", "top"),
                        usage("2020-11-05T00:00:00Z", "key", "top"),
                        usage("2020-10-05T00:00:00Z", "key", "top")));

        assertThat(new GatewayQueries(registry.database, MASTER_KEY)
                        .tenants(List.of("leaf", "upper", "top"), november)
                        .values())
                .containsExactlyInAnyOrder(
                        new TenantState(
                                "leaf",
                                RowStatus.ACTIVE,
                                LIMITS,
                                List.of("upper", "top"),
                                Routing.INHERITED,
                                List.of(),
                                null,
                                november,
                                10),
                        new TenantState(
                                "top",
                                RowStatus.ACTIVE,
                                LIMITS,
                                List.of(),
                                Routing.INHERITED,
                                List.of(),
                                null,
                                november,
                                20));
    }
}
