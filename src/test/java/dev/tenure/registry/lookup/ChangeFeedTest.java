package dev.tenure.registry.lookup;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.agent;
import static dev.tenure.registry.SampleRows.tenant;
import static dev.tenure.registry.SampleRows.usage;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.usage.UsageRepository;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChangeFeedTest {
    private static final String FEEDS =
            " FROM pg_stat_activity WHERE application_name = 'tenure-changes' AND datname = current_database()";

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    @Test
    void tellsOfEveryChangeButAKeysLastUse() throws Exception {
        try (ChangeFeed feed = feed(registry.server.getPort())) {
            feed.start();
            expect("anything");
            registry.tenants.save(tenant("acme"), null, OPERATOR);
            // The first is the migration's.
            expect("anything", "tenant acme");
            registry.agents.save(agent("acme", "support"), null, OPERATOR);
            String key = registry.key(new AgentId("acme", "support"), KeyRequest.INVOKE)
                    .id();
            expect("agent acme support", "key " + key);

            new UsageRepository(registry.database).add(List.of(usage("2020-11-15T12:00:00Z", key, "acme")));
            registry.byHand("DELETE FROM tenant_closures");
            registry.byHand("UPDATE agent_instance SET agent_instance_id = 'other'");
            expect("tenant acme", "agent acme support", "agent acme other");

            for (String column : registry.query("""
                    SELECT column_name FROM information_schema.columns
                    WHERE table_name = 'agent_access' AND column_name <> 'last_used_at'
                    """)) {
                registry.byHand("UPDATE agent_access SET " + column + " = " + column);
                expect("key " + key);
            }
            registry.byHand("TRUNCATE agent_access");
            expect("anything");
        }
        await().until(() -> registry.query("SELECT pid" + FEEDS).isEmpty());
    }

    @Test
    void listensAgainAfterItsConnectionIsEndedOrSilentlyCut() throws Exception {
        registry.tenants.find("acme");
        try (var wire = new Wire(registry.server.getPort());
                ChangeFeed feed = feed(wire.entrance.getLocalPort())) {
            feed.start();
            expect("anything");

            assertThat(registry.query("SELECT pg_terminate_backend(pid)" + FEEDS))
                    .hasSize(1);
            expect("anything");
            wire.silenced.addAll(wire.sockets);
            expect("anything");

            registry.tenants.save(tenant("acme"), null, OPERATOR);
            expect("tenant acme");
        }
    }

    @Test
    void tellsWhichSessionAndWhoseMembersHaveChanged() throws Exception {
        registry.tenants.save(tenant("acme"), null, OPERATOR);
        var accounts = new TestAccounts(registry.database, Clock.systemUTC());
        accounts.pair(accounts.member("owner", "acme", "owner"));
        String session = registry.query("SELECT session_id FROM user_session").get(0);
        try (ChangeFeed feed = feed(registry.server.getPort())) {
            feed.start();
            expect("anything");

            registry.byHand("UPDATE user_account SET disabled_at = now()");
            expect("members acme", "session " + session);
            registry.byHand("DELETE FROM user_session");
            expect("session " + session);
        }
    }

    private void expect(String... events) throws InterruptedException {
        for (String event : events) {
            assertThat(heard.poll(30, SECONDS)).isEqualTo(event);
        }
    }

    private ChangeFeed feed(int port) {
        String url =
                "postgresql://%s@127.0.0.1:%d/%s?application_name=x".formatted(TestRegistry.ROLE, port, registry.name);
        return new ChangeFeed(DatabaseUrl.parse(url), new ChangeFeed.Listener() {
            @Override
            public void keyChanged(String id) {
                heard.add("key " + id);
            }

            @Override
            public void agentChanged(AgentId id) {
                heard.add("agent " + id.tenantId() + " " + id.agentId());
            }

            @Override
            public void tenantChanged(String id) {
                heard.add("tenant " + id);
            }

            @Override
            public void sessionChanged(UUID id) {
                heard.add("session " + id);
            }

            @Override
            public void membersChanged(String tenantId) {
                heard.add("members " + tenantId);
            }

            @Override
            public void reconnected() {
                heard.add("anything");
            }
        });
    }

    /** A relay that can drop what a connection sends while keeping it open. */
    private static final class Wire implements AutoCloseable {
        final ServerSocket entrance = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        final List<Socket> sockets = new CopyOnWriteArrayList<>();
        final List<Socket> silenced = new CopyOnWriteArrayList<>();

        private interface Task {
            void run() throws IOException;
        }

        Wire(int port) throws IOException {
            spawn(() -> {
                while (true) {
                    Socket client = entrance.accept();
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
                    sockets.addAll(List.of(client, server));
                    spawn(() -> relay(client, server));
                    spawn(() -> relay(server, client));
                }
            });
        }

        private void relay(Socket from, Socket to) throws IOException {
            try (to) {
                byte[] buffer = new byte[8192];
                for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                    if (!silenced.contains(from)) {
                        to.getOutputStream().write(buffer, 0, count);
                    }
                }
            }
        }

        private static void spawn(Task task) {
            new Thread(() -> {
                        try {
                            task.run();
                        } catch (IOException e) {
                            // A closed socket is how each of these threads ends.
                        }
                    })
                    .start();
        }

        @Override
        public void close() throws IOException {
            entrance.close();
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }
}
