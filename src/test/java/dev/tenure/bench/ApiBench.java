package dev.tenure.bench;

import static dev.tenure.bench.BenchRegistry.CUSTOMER;
import static dev.tenure.bench.BenchRegistry.PROVIDER;
import static dev.tenure.bench.BenchRegistry.RESELLER;
import static dev.tenure.bench.BenchRegistry.WHOLESALER;

import dev.tenure.local.LocalStack;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.service.TokenSigner;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.tenant.TenantRow;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Times the admin API's lists with 10,000 tenants and a million runs, and with a tenth of that. */
final class ApiBench {
    private static final int SMALL = 1_000;
    private static final int LARGE = 10_000;
    private static final int WARM_UP = 200;
    private static final int ROUNDS = 301;

    /** The path is a function of the number of tenants. */
    private record Read(String name, String tenant, IntFunction<String> path) {}

    private static final String ADMIN = "system";
    private static final String OWN = "/tenants/" + CUSTOMER;
    private static final List<Read> READS = List.of(
            new Read("Organizations", ADMIN, size -> "/organizations"),
            new Read("Organizations, by status", ADMIN, size -> "/organizations?status=active"),
            new Read("Organizations, the middle page", ADMIN, size -> "/organizations?page=" + size / 40),
            new Read("Organizations, the last page", ADMIN, size -> "/organizations?page=" + size / 20),
            new Read("Tenants, all", ADMIN, size -> "/tenants"),
            new Read("Tenants, search for one", ADMIN, size -> "/tenants?search=Tenant-" + (size / 2)),
            new Read("Tenants, search that finds all", ADMIN, size -> "/tenants?search=tenant"),
            new Read(
                    "Tenants, search of a reseller with all",
                    WHOLESALER,
                    size -> "/tenants?search=Tenant-" + (size / 2)),
            new Read("Tenants, the children of one", ADMIN, size -> "/tenants?parent=" + RESELLER),
            new Read("Tenants, of a reseller with 100", RESELLER, size -> "/tenants"),
            new Read("Tenants, of a reseller with all", WHOLESALER, size -> "/tenants"),
            new Read(
                    "Tenants, of a reseller with all, the middle page",
                    WHOLESALER,
                    size -> "/tenants?page=" + size / 40),
            new Read(
                    "Tenants, of a reseller with all, the last page", WHOLESALER, size -> "/tenants?page=" + size / 20),
            new Read("Members", ADMIN, size -> "/organizations/" + TenantRow.organizationIdOf(CUSTOMER) + "/members"),
            new Read("Projects", CUSTOMER, size -> OWN + "/projects"),
            new Read("Agents of a tenant", CUSTOMER, size -> OWN + "/modules"),
            new Read("Agents of a tenant, search", CUSTOMER, size -> OWN + "/modules?search=" + CUSTOMER),
            new Read("Runs", CUSTOMER, size -> OWN + "/runs"),
            new Read("Agents of a project", CUSTOMER, size -> OWN + "/projects/default/agents"),
            new Read("Keys", CUSTOMER, size -> OWN + "/agents/" + CUSTOMER + "-0/keys"),
            new Read("Audit", CUSTOMER, size -> OWN + "/audit"),
            new Read("A month's usage", CUSTOMER, size -> OWN + "/usage"),
            new Read("A provider's buyers", PROVIDER, size -> "/provider/usage"),
            new Read("A provider's buyers, the last page", PROVIDER, size -> "/provider/usage?page=" + size / 20));

    private ApiBench() {}

    static void run(Path home) {
        try (var smallStack = new LocalStack(home.resolve("small"), Map.of());
                var largeStack = new LocalStack(home.resolve("large"), Map.of());
                PackagedTenure small = serve(home.resolve("small"), smallStack, SMALL, smallStack.signer());
                PackagedTenure large = serve(home.resolve("large"), largeStack, LARGE, smallStack.signer())) {
            List<HttpRequest.Builder> requests = READS.stream()
                    .flatMap(read -> Stream.of(
                            request(read, small, SMALL, smallStack.signer()),
                            request(read, large, LARGE, smallStack.signer())))
                    .toList();
            medians(requests, WARM_UP);
            double[] millis = medians(requests, ROUNDS);
            System.out.printf(
                    "| A page of 20 | %,d tenants | %,d tenants | Ratio |%n| --- | ---: | ---: | ---: |%n",
                    SMALL, LARGE);
            for (int i = 0; i < READS.size(); i++) {
                System.out.printf(
                        "| %s | %.2f ms | %.2f ms | %.2f |%n",
                        READS.get(i).name(), millis[2 * i], millis[2 * i + 1], millis[2 * i + 1] / millis[2 * i]);
            }
        }
    }

    /** Reads need no cluster, so the API is given an address at which there is none. */
    private static PackagedTenure serve(Path home, LocalStack stack, int tenants, TokenSigner signer) {
        System.out.printf("Writing %,d tenants and %,d runs%n", tenants, tenants * BenchRegistry.RUNS_A_TENANT);
        try (var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 4)) {
            new BenchRegistry(pool.database()).fill(tenants);
        }
        stack.postgres().asSuperuser().useHandle(sql -> sql.execute("VACUUM ANALYZE"));
        return PackagedTenure.start(
                home,
                "api",
                256,
                Map.of(
                        "TENURE_DATABASE_URL",
                        stack.postgres().url(),
                        "TENURE_TOKEN_PUBLIC_KEY",
                        signer.publicKey(),
                        "TENURE_API_REQUESTS_PER_MINUTE",
                        "1000000",
                        "KUBERNETES_AUTH_TRYKUBECONFIG",
                        "false",
                        "KUBERNETES_MASTER",
                        "https://" + LoadTarget.HOST + ":" + LoopbackAddresses.freePort()));
    }

    private static HttpRequest.Builder request(Read read, PackagedTenure api, int tenants, TokenSigner signer) {
        String scope = read.tenant().equals(ADMIN)
                ? "admin:orgs"
                : "tenants.list agents.read keys.manage audit.read usage.read";
        return HttpCalls.request("http://%s:%d/api/v1%s"
                        .formatted(
                                LoadTarget.HOST,
                                api.server().port(),
                                read.path().apply(tenants)))
                .header("Authorization", "Bearer " + signer.token("tenant_id=" + read.tenant(), "scope=" + scope));
    }

    /** The requests alternate, so that a slow moment of the machine affects both sizes equally. */
    private static double[] medians(List<HttpRequest.Builder> requests, int rounds) {
        long[][] nanos = new long[requests.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < requests.size(); i++) {
                long start = System.nanoTime();
                HttpResponse<String> answer = HttpCalls.send(requests.get(i));
                nanos[i][round] = System.nanoTime() - start;
                if (answer.statusCode() != 200 || answer.body().contains("\"data\":[]")) {
                    throw new IllegalStateException(answer + " gave no page: " + answer.body());
                }
            }
        }
        return Stream.of(nanos)
                .mapToDouble(times -> LongStream.of(times).sorted().toArray()[rounds / 2] / 1e6)
                .toArray();
    }
}
