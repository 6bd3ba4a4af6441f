package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.admin.events.EventClient;
import dev.tenure.local.cluster.Replica;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventsIT extends AdminScenario {
    @Test
    void aChangeThroughOneReplicaReachesOnlyItsTenantsSocketsOnAnother() {
        AdminClient caller = root("live-acme", "");
        root("live-rival", "");
        Map<String, String> settings =
                Map.of("TENURE_SIGN_IN", "false", "TENURE_API_ORIGINS", "https://portal.example");

        try (Replica other = stack.tenure().startApiReplica("events-api", settings);
                EventClient acme = new EventClient(other.url(), Map.of("Origin", other.url()))
                        .join(token("live-acme"), "live-acme");
                EventClient rival = new EventClient(other.url(), Map.of()).join(token("live-rival"), "live-rival")) {
            String agent = install(caller, "live-acme", "");
            assertThat(acme.until("agent.updated live-acme")).allMatch(event -> event.endsWith(" live-acme"));

            ready(agentResource(agent));
            run(agent, newKey(caller, "live-acme", agent)).is(200);
            acme.until("usage.updated live-acme");
            assertThat(caller.get("/tenants/live-acme/usage").is(200).text("/runs"))
                    .isEqualTo("1");

            admin.patch("/tenants/live-acme/block").is(200);
            assertThat(acme.closeCode()).isEqualTo(4403);

            install(callerOf("live-rival"), "live-rival", "");
            assertThat(rival.until("agent.updated live-rival")).allMatch(event -> event.endsWith(" live-rival"));
        }
    }

    private String token(String tenant) {
        return stack.signer().token("sub=" + subject, "tenant_id=" + tenant, "scope=" + EVERY_PERMISSION);
    }
}
