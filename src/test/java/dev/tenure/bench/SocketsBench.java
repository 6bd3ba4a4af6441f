package dev.tenure.bench;

import static org.awaitility.Awaitility.await;

import dev.tenure.admin.events.EventClient;
import dev.tenure.identity.TestAccounts;
import dev.tenure.local.LocalStack;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.tenant.TenantRepository;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures the admin API's heap with many idle sockets of live events, and how long an event takes to reach them. */
final class SocketsBench {
    private static final int TENANTS = 100;
    private static final int USERS_PER_TENANT = 20;
    private static final int SOCKETS = TENANTS * USERS_PER_TENANT;
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;

    private final Database database;
    private final PackagedTenure api;
    private final TestAccounts accounts;
    private final Map<String, List<EventClient>> sockets = new LinkedHashMap<>();

    private SocketsBench(Database database, PackagedTenure api) {
        this.database = database;
        this.api = api;
        this.accounts = new TestAccounts(database, Clock.systemUTC());
    }

    static void run(Path home) {
        try (var stack = new LocalStack(home, Map.of());
                var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 2)) {
            for (int i = 0; i < TENANTS; i++) {
                new TenantRepository(pool.database()).save(SampleRows.tenant(tenant(i)), null, Actor.OPERATOR);
            }
            try (PackagedTenure api = PackagedTenure.start(home, "api", 256, LoginBench.settings(stack))) {
                new SocketsBench(pool.database(), api).measure();
            }
        }
    }

    private void measure() {
        // A new member makes the server check its tenant's sockets again, so all are made before any joins.
        List<String> tokens = IntStream.range(0, SOCKETS)
                .mapToObj(i -> accounts.pair(accounts.member("user" + i, tenant(i % TENANTS), "admin"))
                        .accessToken()
                        .text())
                .toList();
        database.execute(TransactionScope.allTenants(), handle -> handle.execute("ANALYZE"));
        join(tokens.get(0), tenant(0)).close();
        await().until(() -> api.metric("tenure_events_sockets") == 0);
        double without = api.liveHeapMegabytes();
        for (int i = 0; i < SOCKETS; i++) {
            String tenant = tenant(i % TENANTS);
            sockets.computeIfAbsent(tenant, id -> new ArrayList<>()).add(join(tokens.get(i), tenant));
        }
        double with = api.liveHeapMegabytes();
        System.out.printf(
                "Live heap: %.1f MB without sockets, %.1f MB with %d, or %.1f KB a socket%n",
                without, with, SOCKETS, (with - without) * 1024 / SOCKETS);

        List<Double> ofOne = new ArrayList<>();
        List<Double> ofAll = new ArrayList<>();
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            if (round == 0) {
                ofOne.clear();
                ofAll.clear();
            }
            sockets.keySet().forEach(tenant -> ofOne.add(millisToReach(List.of(tenant))));
            ofAll.add(millisToReach(List.copyOf(sockets.keySet())));
        }
        print("An event to the " + USERS_PER_TENANT + " sockets of one tenant", ofOne);
        print("An event of each tenant, to all sockets", ofAll);

        print(
                "An event after a change of its tenant's members",
                sockets.keySet().stream()
                        .limit(20)
                        .map(this::millisAfterMembersChange)
                        .toList());

        if (api.metric("tenure_events_sockets") != SOCKETS
                || !sockets.values().stream().flatMap(List::stream).allMatch(EventClient::isOpen)) {
            throw new IllegalStateException("A socket was lost");
        }
    }

    private EventClient join(String token, String tenant) {
        var client = new EventClient(api.server().url().replaceFirst("/$", ""), Map.of());
        return client.join(token, tenant);
    }

    /** From before the write until the last socket has its event. */
    private double millisToReach(List<String> tenants) {
        long start = System.nanoTime();
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.execute(
                        "INSERT INTO security_finding SELECT unnest(string_to_array(?, ',')), 'bench', gen_random_uuid(), NULL, 'A finding', now()",
                        String.join(",", tenants)));
        for (String tenant : tenants) {
            for (EventClient socket : sockets.get(tenant)) {
                if (socket.until("security.finding " + tenant).size() > 1) {
                    throw new IllegalStateException("A socket of " + tenant + " got an event that was not for it");
                }
            }
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private double millisAfterMembersChange(String tenant) {
        database.execute(
                TransactionScope.allTenants(),
                handle -> handle.execute("UPDATE membership SET role = role WHERE tenant_id = ?", tenant));
        return millisToReach(List.of(tenant));
    }

    private static void print(String what, List<Double> millis) {
        List<Double> sorted = millis.stream().sorted().toList();
        System.out.printf(
                "%s: median %.1f ms, from %.1f to %.1f ms in %d tries%n",
                what, sorted.get(sorted.size() / 2), sorted.get(0), sorted.get(sorted.size() - 1), sorted.size());
    }

    private static String tenant(int number) {
        return "tenant-" + number;
    }
}
