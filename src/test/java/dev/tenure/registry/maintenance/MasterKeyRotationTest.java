package dev.tenure.registry.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.agent.AgentRepository;
import dev.tenure.registry.agent.AgentRow;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MasterKeyRotationTest {
    private static final MasterKey BOTH = MasterKey.parse(SampleRows.key(2), List.of(SampleRows.key(1)));
    private static final MasterKey NEW_ALONE = MasterKey.parse(SampleRows.key(2), List.of());

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void everyRowOpensThroughoutAndThenNeedsTheNewKeyAlone() {
        AgentRow dedicated = SampleRows.agent("acme", "own");
        AgentRow shared = SampleRows.agent("acme", "shared", null, SampleRows.SERVING);
        AgentRow deleted = SampleRows.agent("former", "kept").withStatus(RowStatus.DELETED);
        List<AgentRow> rows = List.of(dedicated, shared, deleted, SampleRows.agent("acme", "pending", null, null));
        rows.forEach(row -> registry.agents.save(row, null, Actor.OPERATOR));
        assertThat(all(BOTH)).containsExactlyInAnyOrderElementsOf(rows);

        assertThat(new MasterKeyRotation(registry.database, BOTH).run(Actor.OPERATOR))
                .isEqualTo(new MasterKeyRotation.Result(3, List.of(), List.of()));

        assertThat(all(NEW_ALONE)).containsExactlyInAnyOrderElementsOf(rows);
        assertThat(registry.actions()).filteredOn("agent.resealed"::equals).hasSize(3);
        assertThat(new MasterKeyRotation(registry.database, BOTH)
                        .run(Actor.OPERATOR)
                        .resealed())
                .isZero();
    }

    @Test
    void rowThatNoKeyOpensIsNamedAndLeftAsItIs() {
        AgentRow row = SampleRows.agent("acme", "own");
        registry.agents.save(row, null, Actor.OPERATOR);

        assertThat(new MasterKeyRotation(registry.database, NEW_ALONE)
                        .run(Actor.OPERATOR)
                        .unreadable())
                .containsExactly(row.id());

        assertThat(registry.agents.find(row.id())).contains(row);
    }

    private List<AgentRow> all(MasterKey key) {
        List<AgentRow> rows = new ArrayList<>();
        new AgentRepository(registry.database, key).forEach(rows::add);
        return rows;
    }
}
