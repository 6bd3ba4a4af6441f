package dev.tenure.admin.events;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.rest.Json;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Price;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.finding.Finding;
import dev.tenure.registry.finding.FindingRepository;
import dev.tenure.registry.job.RoutingChoiceRepository;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.usage.UsageRepository;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Who gets which event. Events keep their order, so a later one shows that an earlier one was not sent. */
class EventDeliveryTest extends EventsScenario {
    @Test
    void aSocketHearsOfItsTenantAndDescendantsOnly() {
        EventClient acme = open().join(userToken("owner", "acme", "owner"), "acme");
        EventClient child = open().join(outsideToken("acme", "tenants.list"), "child");
        EventClient admin = open().join(outsideToken("system", "admin:orgs"), null);

        List.of("rival", "root", "acme").forEach(this::rename);
        addFinding("");
        rename("child");

        assertThat(acme.until("tenant.updated child")).containsExactly("tenant.updated acme", "tenant.updated child");
        assertThat(admin.until("tenant.updated child"))
                .containsExactly(
                        "tenant.updated rival",
                        "tenant.updated root",
                        "tenant.updated acme",
                        "security.finding",
                        "tenant.updated child");
        assertThat(child.next())
                .isEqualTo(
                        json(
                                "{'type': 'tenant.updated', 'tenant': 'child', 'at': '2030-03-10T12:00:00Z', 'data': {'status': 'active'}}"));
    }

    @Test
    void aTenantThatMovesAwayIsNoLongerHeardOf() {
        EventClient acme = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient child = open().join(outsideToken("acme", "tenants.list"), "child");
        rename("child");
        acme.until("tenant.updated child");

        registry.byHand("UPDATE agent_tenant SET parent_id = 'rival' WHERE tenant_id = 'child'");
        rename("acme");

        assertThat(acme.until("tenant.updated acme")).hasSize(1);
        assertThat(child.closeCode()).isEqualTo(4403);
    }

    @Test
    void anAgentIsAnnouncedWhenItIsMadeStallsFailsAndIsDeleted() {
        EventClient client = open().join(outsideToken("acme", "agents.read"), "acme");
        String agent = "{'agentId': 'support', 'project': 'default', ";

        registry.addAgent("acme", "support");
        assertThat(client.next().get("data")).isEqualTo(json(agent + "'status': 'active', 'ready': true}"));
        registry.byHand("INSERT INTO agent_failure VALUES ('acme', 'support', now(), NULL, 'timeout')");
        assertThat(client.next().get("type").asText()).isEqualTo("agent.updated");
        registry.byHand("UPDATE agent_instance SET stall = '{\"reason\": \"FlowNotFound\", \"message\": \"Gone\"}'");
        assertThat(client.next().at("/data/stalled").asText()).isEqualTo("FlowNotFound");
        registry.byHand("UPDATE agent_instance SET status = 'deleted', stall = NULL");
        assertThat(client.next().get("data")).isEqualTo(json(agent + "'status': 'deleted', 'ready': false}"));
    }

    @Test
    void eachEventNeedsThePermissionThatRestNeeds() {
        EventClient lists = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient agents = open().join(outsideToken("acme", "agents.read"), "acme");
        EventClient audits = open().join(outsideToken("acme", "audit.read"), "acme");

        for (String tenant : List.of("acme", "child")) {
            registry.addAgent(tenant, "support");
            addFinding(tenant);
            use(tenant);
            move(tenant);
            rename(tenant);
        }

        assertThat(lists.until("tenant.updated acme"))
                .containsExactly("usage.updated acme", "routing.optimized acme", "tenant.updated acme");
        assertThat(agents.until("agent.updated child")).containsExactly("agent.updated acme", "agent.updated child");
        assertThat(audits.until("security.finding child"))
                .containsExactly("security.finding acme", "security.finding child");
    }

    @Test
    void aFindingAndAMoveSayWhatRestSays() {
        EventClient client = open().join(userToken("owner", "acme", "owner"), "acme");
        addFinding("acme");
        move("acme");

        Finding stored = new FindingRepository(registry.database)
                .ofTenant("acme", new PageRequest(1, 1))
                .data()
                .get(0);
        assertThat(client.next().get("data")).isEqualTo(Json.tree(stored));
        assertThat(client.next().get("data"))
                .isEqualTo(json("{'model': 'small', 'modelProvider': 'cheap', 'reason': 'cheapest'}"));
    }

    @Test
    void aMemberLimitedToProjectsHearsOnlyOfThose() {
        EventClient client = open().join(userToken("member", "acme", "member"), "acme");
        registry.byHand("UPDATE membership SET projects = '{sales}'");

        registry.addAgent("acme", "support");
        use("acme");
        rename("child");
        registry.byHand("UPDATE agent_instance SET project_id = 'sales', status = 'active'");
        rename("acme");

        assertThat(client.until("tenant.updated acme")).containsExactly("agent.updated acme", "tenant.updated acme");
    }

    @Test
    void aLowerRoleNarrowsTheSocketBeforeTheNextEvent() {
        EventClient client = open().join(userToken("admin", "acme", "admin"), "acme");
        addFinding("acme");
        client.until("security.finding acme");

        registry.byHand("UPDATE membership SET role = 'member'");
        addFinding("acme");
        rename("acme");

        assertThat(client.until("tenant.updated acme")).hasSize(1);
    }

    @Test
    void usageIsSentOnceASecondAndItsLastChangeIsKept() {
        EventClient client = open().join(outsideToken("acme", "tenants.list"), "acme");
        use("acme");
        use("acme");
        use("acme");
        use("child");
        assertThat(client.until("usage.updated child")).containsExactly("usage.updated acme", "usage.updated child");

        clock.advance(Duration.ofSeconds(1));
        assertThat(client.next())
                .isEqualTo(
                        json("{'type': 'usage.updated', 'tenant': 'acme', 'at': '2030-03-10T12:00:00Z', 'data': {}}"));
        use("acme");
        rename("acme");
        assertThat(client.until("tenant.updated acme")).hasSize(1);
    }

    @Test
    void aProvidersHealthReachesThoseWhoCanSeeTheProvider() {
        addProvider("shared", "", "offeredTo: [acme]");
        addProvider("root.own", "root", "tenant: root");
        addProvider("child.own", "child", "tenant: child");
        EventClient acme = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient rival = open().join(outsideToken("rival", "tenants.list"), "rival");
        EventClient manager = open().join(outsideToken("acme", "models.manage"), "acme");
        EventClient admin = open().join(outsideToken("system", "admin:orgs"), null);

        for (String name : List.of("shared", "shared", "child.own", "root.own")) {
            registry.byHand("UPDATE model_provider_check SET healthy = false WHERE model_provider_id = '" + name + "'");
        }

        assertThat(healthOf(acme, 3)).containsExactly("acme shared", "child child.own", "acme root.own");
        assertThat(healthOf(rival, 1)).containsExactly("rival root.own");
        assertThat(healthOf(manager, 1)).containsExactly("child child.own");
        assertThat(healthOf(admin, 3)).containsExactly(" shared", "child child.own", "root root.own");
    }

    @Test
    void anEventTooLongForPostgresqlIsStoredAndBecomesAResync() {
        EventClient client = open().join(outsideToken("acme", "audit.read"), "acme");
        registry.byHand(
                "INSERT INTO security_finding VALUES ('acme', 'kind', 'subject', NULL, repeat('x', 9000), now())");

        assertThat(client.next()).isEqualTo(json("{'type': 'resync'}"));
    }

    private static List<String> healthOf(EventClient client, int count) {
        return Stream.generate(client::next)
                .limit(count)
                .map(event -> {
                    assertThat(event.at("/data/healthy")).isEqualTo(json("false"));
                    return event.path("tenant").asText() + " "
                            + event.at("/data/modelProvider").asText();
                })
                .toList();
    }

    private void addProvider(String name, String owner, String audience) {
        String yaml = """
                metadata: {name: %s, uid: uid, generation: 1}
                spec: {baseUrl: 'https://models.example/v1', %s, models: [{name: of-%s, price: {input: 1, output: 1}}]}
                """.formatted(name, audience, name);
        ModelProvider resource = new KubernetesSerialization().unmarshal(yaml, ModelProvider.class);
        new ModelProviderRepository(registry.database, SampleRows.MASTER_KEY)
                .save(ModelProviderRow.of(resource, null, "cluster"), null, Actor.OPERATOR);
        registry.byHand("INSERT INTO model_provider_check VALUES ('%s', '%s', 'uid')".formatted(owner, name));
    }

    private void use(String tenant) {
        new UsageRepository(registry.database).add(List.of(SampleRows.usage("2030-03-10T12:00:00Z", "key", tenant)));
    }

    private void move(String tenant) {
        var use = new RoutingChoiceRepository.ModelUse(
                tenant, "small", 1, 0, 1, new RoutingChoiceRepository.StoredChoice("dear", null));
        new RoutingChoiceRepository(registry.database)
                .recordMove(
                        use,
                        new RoutingChoiceRepository.Move("dear", "cheap", "cheapest", null, 7),
                        SqlValues.typed(json("{'input': 1, 'output': 1}"), Price.class)
                                .orElseThrow());
    }

    private static JsonNode json(String text) {
        return SqlValues.parse(text.replace('\'', '"'));
    }
}
