package dev.tenure.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.bench.BenchTenants.Caller;
import dev.tenure.bench.Wrk.Round;
import dev.tenure.crd.Tenancy;
import dev.tenure.local.LocalStack;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.Postgres;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Compares the gateway with nginx, both in front of the same stand-in for LangFlow. */
final class GatewayBench {
    /** What LangFlow sent for one run of a flow whose model streams twenty tokens. */
    private static final Path STREAM = Path.of("src/test/resources/dev/tenure/bench/run.stream");

    /** The other cores are for wrk, the upstream and PostgreSQL. */
    private static final int WORKERS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private static final int CONNECTIONS = 64;
    private static final int WARM_UP_SECONDS = 15;
    private static final int ROUNDS = 3;
    private static final int ROUND_SECONDS = 4;
    private static final int STREAMS = 1000;
    private static final int HEAP_MEGABYTES = 256;

    private final LoadTarget upstream;
    private final LoadTarget nginx;
    private final PackagedTenure gateway;
    private final Wrk plain;
    private final Wrk streamed;
    private final List<Round> gatewayRounds = new ArrayList<>();

    private GatewayBench(
            Path home, LoadTarget upstream, LoadTarget nginx, PackagedTenure gateway, List<Caller> callers) {
        this.upstream = upstream;
        this.nginx = nginx;
        this.gateway = gateway;
        plain = new Wrk(
                home.resolve("plain.calls"),
                WORKERS,
                callers.stream().map(caller -> caller.call(false)).toList());
        streamed = new Wrk(
                home.resolve("streamed.calls"),
                WORKERS,
                callers.stream().map(caller -> caller.call(true)).toList());
    }

    static void run(Path home) {
        String stream = Unchecked.get(() -> Files.readString(STREAM));
        String masterKey = Base64.getEncoder().encodeToString(new SecureRandom().generateSeed(32));
        try (var stack = new LocalStack(home, Map.of());
                var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 4);
                var upstream = Nginx.upstream(home.resolve("upstream"), WORKERS, stream);
                var nginx = Nginx.proxy(home.resolve("proxy"), WORKERS, upstream);
                var streams = new OpenStreams(OpenStreams.Format.ofRun(stream))) {
            var customers = new BenchTenants(pool.database(), MasterKey.parse(masterKey, List.of()));
            List<Caller> quick = customers.addAgents("quick", Tenancy.SHARED, upstream.url());
            List<Caller> slow = customers.addAgents("slow", Tenancy.DEDICATED, streams.upstreamUrl());
            Map<String, String> settings = Map.of(
                    "QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE",
                    String.valueOf(WORKERS),
                    "QUARKUS_HTTP_IO_THREADS",
                    String.valueOf(WORKERS),
                    "TENURE_DATABASE_URL",
                    stack.postgres().url(),
                    "TENURE_MASTER_KEY",
                    masterKey,
                    "TENURE_SHARED_RUNTIME_URL",
                    upstream.url(),
                    "TENURE_SHARED_RUNTIME_API_KEY",
                    UUID.randomUUID().toString(),
                    "TENURE_MAX_SHARED_RUNS",
                    String.valueOf(CONNECTIONS));
            GatewayBench bench;
            try (var gateway = PackagedTenure.start(home, "gateway", HEAP_MEGABYTES, settings)) {
                System.out.printf(
                        "%d tenants, a reply of %,d bytes, workers for each proxy: %d%n",
                        BenchTenants.TENANTS, stream.length(), WORKERS);
                bench = new GatewayBench(home, upstream, nginx, gateway, quick);
                bench.warmUp();
                bench.throughput();
                bench.latency();
                if (PackagedTenure.isProfiling()) {
                    bench.profile(home.resolve("gateway.jfr"));
                }
                bench.memory(streams, slow);
            }
            bench.checkMetering(stack.postgres());
        }
    }

    private void warmUp() {
        plain.drive(nginx, CONNECTIONS, 1);
        driveGateway(streamed, CONNECTIONS, WARM_UP_SECONDS);
        driveGateway(plain, CONNECTIONS, WARM_UP_SECONDS);
    }

    private void throughput() {
        List<Round> proxied = new ArrayList<>();
        List<Round> plainRuns = new ArrayList<>();
        List<Round> streamedRuns = new ArrayList<>();
        for (int i = 0; i < ROUNDS; i++) {
            proxied.add(plain.drive(nginx, CONNECTIONS, ROUND_SECONDS));
            plainRuns.add(driveGateway(plain, CONNECTIONS, ROUND_SECONDS));
            streamedRuns.add(driveGateway(streamed, CONNECTIONS, ROUND_SECONDS));
        }
        System.out.printf(
                "%n%-20s %10s %9s %12s   %s%n",
                CONNECTIONS + " connections", "requests/s", "of nginx", "CPU us each", "rounds");
        printThroughput("nginx", proxied, proxied);
        printThroughput("gateway, plain", plainRuns, proxied);
        printThroughput("gateway, streamed", streamedRuns, proxied);
    }

    private void latency() {
        Round direct = plain.drive(upstream, 1, ROUND_SECONDS);
        System.out.printf(
                "%n%-20s %10s %9s %12s %10s%n", "1 connection, in us", "median", "p99", "added median", "added p99");
        printLatency("upstream", direct, direct);
        printLatency("nginx", plain.drive(nginx, 1, ROUND_SECONDS), direct);
        printLatency("gateway, plain", driveGateway(plain, 1, ROUND_SECONDS), direct);
    }

    private void profile(Path recording) {
        gateway.profiled(recording, () -> driveGateway(plain, CONNECTIONS, 3 * ROUND_SECONDS));
        System.out.printf("%nThe profile is %s%n", recording);
    }

    private void memory(OpenStreams streams, List<Caller> callers) {
        double idle = gateway.liveHeapMegabytes();
        List<Wrk.Call> calls = callers.stream().map(caller -> caller.call(true)).toList();
        double busy = streams.measure(gateway.server(), calls, STREAMS, gateway::liveHeapMegabytes);
        System.out.printf(
                "%nLive heap, of %d MB: %.0f MB idle, %.0f MB with %,d open streams%n",
                HEAP_MEGABYTES, idle, busy, STREAMS);
    }

    /** The gateway has stopped by now, and so flushed. A call that wrk hung up on may or may not have become a run. */
    private void checkMetering(Postgres postgres) {
        long answered =
                STREAMS + gatewayRounds.stream().mapToLong(Round::answered).sum();
        long abandoned = gatewayRounds.stream().mapToLong(Round::connections).sum();
        long rows = count(postgres, "SELECT count(*) FROM usage_record");
        System.out.printf(
                "Usage records: %,d, for %,d answers and at most %,d calls that wrk hung up on%n",
                rows, answered, abandoned);
        assertThat(rows).as("usage records").isBetween(answered, answered + abandoned);
        assertThat(count(postgres, "SELECT count(DISTINCT run_id) FROM usage_record"))
                .as("runs")
                .isEqualTo(rows);
        // A stream that fails still has the status 200.
        assertThat(count(postgres, "SELECT count(*) FROM usage_record WHERE NOT estimated AND output_tokens > 0"))
                .as("runs that reached their end")
                .isGreaterThanOrEqualTo(answered);
    }

    private Round driveGateway(Wrk calls, int connections, int seconds) {
        Round round = calls.drive(gateway.server(), connections, seconds);
        gatewayRounds.add(round);
        return round;
    }

    private static void printThroughput(String name, List<Round> rounds, List<Round> baseline) {
        double rate = Round.median(rounds, Round::perSecond);
        System.out.printf(
                "%-20s %,10.0f %9.2f %12.0f   %s%n",
                name,
                rate,
                rate / Round.median(baseline, Round::perSecond),
                Round.median(rounds, Round::processorTimeEach),
                rounds.stream().map(round -> Math.round(round.perSecond())).toList());
    }

    private static void printLatency(String name, Round round, Round direct) {
        System.out.printf(
                "%-20s %,10d %,9d %,12d %,10d%n",
                name, round.median(), round.p99(), round.median() - direct.median(), round.p99() - direct.p99());
    }

    private static long count(Postgres postgres, String query) {
        return postgres.asSuperuser()
                .withHandle(sql -> sql.select(query).mapTo(long.class).one());
    }
}
