package dev.tenure.admin.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenure.local.process.HttpCalls;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** When a socket opens, and why it closes. */
class EventSocketTest extends EventsScenario {
    private static final String FEEDS =
            " FROM pg_stat_activity WHERE application_name = 'tenure-changes' AND datname = current_database()";

    @Test
    void onlyKnownOriginsMayConnect() {
        String token = outsideToken("acme", "tenants.list");
        for (String origin : List.of(url, "https://portal.example", "https://api.example")) {
            open(Map.of("Origin", origin)).join(token, "acme");
        }
        for (String origin : List.of("https://other.example", "http://api.example", "http://127.0.0.1", "null")) {
            assertThatThrownBy(() -> open(Map.of("Origin", origin)))
                    .cause()
                    .isInstanceOfSatisfying(
                            WebSocketHandshakeException.class,
                            refusal -> assertThat(refusal.getResponse().statusCode())
                                    .isEqualTo(403));
        }
        assertThat(HttpCalls.send(HttpCalls.request(url + "/api/v1/events")).body())
                .contains("VALIDATION_ERROR", "WebSocket");
    }

    @Test
    void aMalformedMessageClosesTheSocket() {
        for (String message : List.of(
                "",
                "join",
                "[]",
                "{\"type\": \"leave\"}",
                "{\"type\": \"join\"}",
                "{\"type\": \"join\", \"token\": \"t\", \"tenant\": 1}",
                "{\"type\": \"join\", \"token\": \"t\", \"tenantId\": \"acme\"}",
                "[".repeat(5000))) {
            assertThat(open().send(message).closeCode()).as(message).isEqualTo(4400);
        }
        EventClient binary = open();
        binary.socket.sendBinary(ByteBuffer.allocate(1), true).join();
        assertThat(binary.closeCode()).isEqualTo(4400);

        EventClient inParts = open();
        inParts.socket.sendText("x".repeat(10_000), false).join();
        assertThat(inParts.send("x".repeat(10_000)).closeCode()).isEqualTo(4400);
        assertThat(open().send("x".repeat(17_000)).closeCode()).isEqualTo(4400);
    }

    @Test
    void aJoinNeedsAGoodTokenAndATenantInItsReach() {
        String token = userToken("owner", "acme", "owner");

        assertThat(open().sendJoin("nonsense", "acme").closeCode()).isEqualTo(4401);
        for (String tenant : Arrays.asList("rival", "root", "nobody", "no\0body", "", "*", null)) {
            assertThat(open().sendJoin(token, tenant).closeCode()).as(tenant).isEqualTo(4403);
        }
        open().join(outsideToken("system", "admin:orgs"), "rival");
    }

    @Test
    void joiningAgainChangesTheTenantAndRenewsTheToken() {
        EventClient renewed = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient expiring = open().join(
                        outsideToken(
                                "acme",
                                "tenants.list",
                                "exp=" + (clock.instant().getEpochSecond() + 5)),
                        "acme");
        renewed.join(
                outsideToken("acme", "tenants.list", "exp=" + (clock.instant().getEpochSecond() + 5)), "acme");
        renewed.join(outsideToken("rival", "tenants.list"), "rival");

        clock.advance(Duration.ofSeconds(5));
        assertThat(expiring.closeCode()).isEqualTo(4401);
        rename("acme");
        rename("rival");
        assertThat(renewed.until("tenant.updated rival")).hasSize(1);
    }

    @Test
    void aSignOutARemovalAndABlockCloseTheSocket() {
        EventClient signedOut = open().join(userToken("first", "acme", "member"), "acme");
        registry.byHand("DELETE FROM user_session");
        assertThat(signedOut.closeCode()).isEqualTo(4401);

        EventClient removed = open().join(userToken("second", "acme", "member"), "acme");
        registry.byHand("DELETE FROM membership");
        assertThat(removed.closeCode()).isEqualTo(4403);

        EventClient blocked = open().join(outsideToken("child", "tenants.list"), "child");
        EventClient reseller = open().join(outsideToken("root", "tenants.list"), "acme");
        registry.byHand("UPDATE agent_tenant SET status = 'suspended' WHERE tenant_id = 'acme'");
        rename("child");
        assertThat(blocked.closeCode()).isEqualTo(4403);
        assertThat(blocked.unread()).isEmpty();
        assertThat(reseller.next().at("/data/status").asText()).isEqualTo("suspended");
    }

    @Test
    void socketsThatDoNotJoinAreFewAndShortLived() {
        List<EventClient> waiting = Stream.generate(this::open)
                .limit(SocketLimits.WAITING_PER_NETWORK)
                .toList();
        awaitSockets(waiting.size());
        assertThat(open().closeCode()).isEqualTo(4429);

        clock.advance(EventSocket.JOIN_TIMEOUT);
        assertThat(waiting).map(EventClient::closeCode).containsOnly(4408);
        awaitSockets(0);
        open().join(outsideToken("acme", "tenants.list"), "acme");
    }

    @Test
    void aCallerAndATreeHaveAShareOfSockets() {
        List<EventClient> joined = new ArrayList<>();
        for (int caller = 0; joined.size() < SocketLimits.JOINED_PER_TREE; caller++) {
            String token = outsideToken("acme", "tenants.list", "sub=caller" + caller);
            Stream.generate(this::open)
                    .limit(SocketLimits.JOINED_PER_CALLER)
                    .forEach(client -> joined.add(client.join(token, "acme")));
            assertThat(open().sendJoin(token, "acme").closeCode()).isEqualTo(4429);
        }
        String sibling = outsideToken("rival", "tenants.list");
        assertThat(open().sendJoin(sibling, "rival").closeCode()).isEqualTo(4429);

        joined.get(0).close();
        awaitSockets(joined.size() - 1);
        open().join(sibling, "rival");
        addTenant("other");
        open().sendJoin(outsideToken("other", "tenants.list"), "other").until("joined");
    }

    @Test
    void aCallerMayNotJoinWithoutEnd() {
        String token = outsideToken("acme", "tenants.list");
        EventClient client = open();
        for (int i = 0; i < SocketLimits.JOINS_PER_MINUTE; i++) {
            client.join(token, "acme");
        }
        assertThat(client.sendJoin(token, "acme").closeCode()).isEqualTo(4429);
    }

    @Test
    void anIdleSocketIsPingedAndASilentOneIsDropped() {
        String token = outsideToken("acme", "tenants.list");
        EventClient answering = open().join(token, "acme");
        EventClient silent = open();
        silent.reads = false;
        silent.join(token, "acme");

        clock.advance(SocketConnection.PING_INTERVAL);
        await().until(answering.pings::tryAcquire);
        answering.join(token, "acme");
        rename("acme");
        answering.until("tenant.updated acme");
        clock.advance(SocketConnection.PING_INTERVAL);

        await().until(answering.pings::tryAcquire);
        awaitSockets(1);
        assertThat(answering.isOpen()).isTrue();
    }

    @Test
    void aSlowReaderIsDroppedAndOthersAreNot() {
        EventClient other = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient slow = open();
        slow.reads = false;
        slow.join(outsideToken("acme", "audit.read"), "acme");

        await().atMost(Duration.ofMinutes(1)).until(() -> {
            registry.byHand(
                    "INSERT INTO security_finding SELECT 'acme', 'kind', gen_random_uuid(), NULL, repeat('x', 7000), now() FROM generate_series(1, 200)");
            return metrics.counter("tenure.events.closed", "code", "1013").count() == 1;
        });

        awaitSockets(1);
        rename("acme");
        assertThat(other.until("tenant.updated acme")).hasSize(1);
    }

    @Test
    void theFeedRunsOnlyWhileASocketIsOpenAndAResyncFollowsItsLoss() {
        assertThat(registry.query("SELECT pid" + FEEDS)).isEmpty();
        EventClient client = open().join(outsideToken("acme", "tenants.list"), "acme");
        EventClient signedOut = open().join(userToken("member", "acme", "member"), "acme");

        registry.byHand("SET session_replication_role = replica; DELETE FROM user_session");
        assertThat(registry.query("SELECT pg_terminate_backend(pid)" + FEEDS)).hasSize(1);
        assertThat(client.until("resync")).hasSize(1);
        assertThat(signedOut.closeCode()).isEqualTo(4401);

        client.close();
        await().until(() -> registry.query("SELECT pid" + FEEDS).isEmpty());
    }

    @Test
    void anOutageOfTheRegistryTellsClientsToTryAgain() {
        String token = outsideToken("acme", "tenants.list");
        EventClient client = open().join(token, "acme");
        registry.pool.close();
        rename("acme");

        assertThat(client.closeCode()).isEqualTo(1013);
        assertThat(open().sendJoin(token, "acme").closeCode()).isEqualTo(1013);
    }

    @Test
    void aShutdownSaysSo() {
        EventClient client = open().join(outsideToken("acme", "tenants.list"), "acme");
        server.stop();

        assertThat(client.closeCode()).isEqualTo(1001);
    }

    private void awaitSockets(int count) {
        await().until(() -> metrics.get("tenure.events.sockets").gauge().value() == count);
    }
}
