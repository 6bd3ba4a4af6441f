package dev.tenure.bench;

import dev.tenure.identity.TestAccounts;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.local.LocalStack;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Unchecked;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.tenant.TenantRepository;
import dev.tenure.settings.SigningKeys;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Times other routes of the admin API while it is quiet, and while it is flooded with logins. */
final class LoginBench {
    private static final int FLOODING_CONNECTIONS = 64;
    private static final int ROUNDS = 5;
    private static final int REQUESTS_A_ROUND = 200;
    private static final Pattern REFRESH_TOKEN = Pattern.compile("\"refresh_token\":\"([^\"]+)\"");

    private final String base;
    private final String accessToken;
    private final AtomicInteger logins = new AtomicInteger();
    private final Map<Integer, LongAdder> loginStatuses = new ConcurrentSkipListMap<>();
    private String refreshToken;

    private LoginBench(PackagedTenure api, LoginResult.TokenPair pair) {
        base = api.server().url().replaceFirst("/$", "") + "/api/v1";
        accessToken = pair.accessToken().text();
        refreshToken = pair.refreshToken().text();
    }

    static void run(Path home) {
        try (var stack = new LocalStack(home, Map.of());
                var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 2)) {
            new TenantRepository(pool.database()).save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
            var accounts = new TestAccounts(pool.database(), Clock.systemUTC());
            LoginResult.TokenPair pair = accounts.pair(accounts.member("owner", "acme", "owner"));
            try (PackagedTenure api = PackagedTenure.start(home, "api", 256, settings(stack))) {
                new LoginBench(api, pair).compare();
            }
        }
    }

    /** These routes need neither a cluster nor a mail server, so the API is given addresses at which there are none. */
    static Map<String, String> settings(LocalStack stack) {
        String nowhere = LoadTarget.HOST + ":" + LoopbackAddresses.freePort();
        return Map.ofEntries(
                Map.entry("TENURE_DATABASE_URL", stack.postgres().url()),
                Map.entry("TENURE_SIGN_IN", "true"),
                Map.entry("TENURE_SIGN_IN_URL", "http://" + nowhere),
                Map.entry("TENURE_SIGN_IN_SIGNING_KEY", SigningKeys.generate()),
                Map.entry("TENURE_SIGN_IN_SEALING_KEY", SampleRows.key(2)),
                Map.entry("TENURE_SMTP_URL", "smtp://" + nowhere),
                Map.entry("TENURE_MAIL_FROM", "tenure@example.com"),
                Map.entry("TENURE_API_PROXIES", "1"),
                Map.entry("TENURE_API_REQUESTS_PER_MINUTE", "1000000"),
                Map.entry("KUBERNETES_AUTH_TRYKUBECONFIG", "false"),
                Map.entry("KUBERNETES_MASTER", "https://" + nowhere));
    }

    /** Quiet and flooded rounds alternate, so that a slow moment of the machine affects both. */
    private void compare() {
        Map<String, Runnable> routes = new LinkedHashMap<>();
        routes.put("Read a tenant", () -> get("/tenants/acme"));
        routes.put("List a tenant's users", () -> get("/tenants/acme/users"));
        routes.put("Refresh a token", this::refresh);
        Map<String, List<Long>> quiet = new HashMap<>();
        Map<String, List<Long>> flooded = new HashMap<>();
        for (int warmUp = 0; warmUp < ROUNDS; warmUp++) {
            measure(routes, new HashMap<>());
        }
        whileFlooding(() -> measure(routes, new HashMap<>()));
        loginStatuses.clear();
        long floodNanos = 0;
        for (int round = 0; round < ROUNDS; round++) {
            measure(routes, quiet);
            long start = System.nanoTime();
            whileFlooding(() -> measure(routes, flooded));
            floodNanos += System.nanoTime() - start;
        }
        System.out.printf(
                "Logins from %d connections in %.0f s, by status: %s%n",
                FLOODING_CONNECTIONS, floodNanos / 1e9, loginStatuses);
        System.out.printf(
                "| Route | Quiet, median | Flooded, median | Ratio | Quiet, p95 | Flooded, p95 | Ratio |%n| --- |%s%n",
                " ---: |".repeat(6));
        for (String name : routes.keySet()) {
            System.out.printf(
                    "| %s | %s | %s |%n",
                    name,
                    cells(quiet.get(name), flooded.get(name), 0.5),
                    cells(quiet.get(name), flooded.get(name), 0.95));
        }
    }

    private static void measure(Map<String, Runnable> routes, Map<String, List<Long>> nanos) {
        for (int i = 0; i < REQUESTS_A_ROUND; i++) {
            routes.forEach((name, route) -> {
                long start = System.nanoTime();
                route.run();
                nanos.computeIfAbsent(name, unused -> new ArrayList<>()).add(System.nanoTime() - start);
            });
        }
    }

    private void whileFlooding(Runnable work) {
        var done = new AtomicBoolean();
        var answered = new CountDownLatch(FLOODING_CONNECTIONS);
        List<CompletableFuture<Void>> flood = IntStream.range(0, FLOODING_CONNECTIONS)
                .mapToObj(i -> CompletableFuture.runAsync(
                        () -> {
                            while (!done.get()) {
                                login();
                                answered.countDown();
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();
        if (!Unchecked.get(() -> answered.await(1, TimeUnit.MINUTES))) {
            throw new IllegalStateException("The logins got no answers");
        }
        work.run();
        done.set(true);
        flood.forEach(CompletableFuture::join);
    }

    /** Each has an account and an address of its own, so no limit on failures spares the server its hash. */
    private void login() {
        int number = logins.incrementAndGet();
        String body =
                "{\"email\": \"user%d@example.com\", \"password\": \"not the password of anyone\"}".formatted(number);
        int status = HttpCalls.send(HttpCalls.request(base + "/auth/login")
                        .header("X-Forwarded-For", "2001:db8:%x:%x::1".formatted(number & 0xffff, number >> 16))
                        .POST(HttpRequest.BodyPublishers.ofString(body)))
                .statusCode();
        loginStatuses.computeIfAbsent(status, unused -> new LongAdder()).increment();
    }

    private void get(String path) {
        send(HttpCalls.request(base + path).header("Authorization", "Bearer " + accessToken));
    }

    private void refresh() {
        String body = "{\"refresh_token\": \"%s\"}".formatted(refreshToken);
        String pair = send(HttpCalls.request(base + "/auth/refresh").POST(HttpRequest.BodyPublishers.ofString(body)));
        refreshToken =
                REFRESH_TOKEN.matcher(pair).results().findFirst().orElseThrow().group(1);
    }

    private static String send(HttpRequest.Builder request) {
        HttpResponse<String> answer = HttpCalls.send(request);
        if (answer.statusCode() != 200) {
            throw new IllegalStateException(answer + ": " + answer.body());
        }
        return answer.body();
    }

    private static String cells(List<Long> quiet, List<Long> flooded, double quantile) {
        double before = millis(quiet, quantile);
        double during = millis(flooded, quantile);
        return "%.2f ms | %.2f ms | %.2f".formatted(before, during, during / before);
    }

    private static double millis(List<Long> nanos, double quantile) {
        return nanos.stream().sorted().toList().get((int) (nanos.size() * quantile)) / 1e6;
    }
}
