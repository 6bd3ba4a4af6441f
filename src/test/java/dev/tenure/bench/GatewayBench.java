package dev.tenure.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.bench.BenchTenants.Caller;
import dev.tenure.bench.Contender.Mode;
import dev.tenure.bench.Wrk.Round;
import dev.tenure.crd.Tenancy;
import dev.tenure.local.LocalStack;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.Postgres;
import dev.tenure.local.service.Redis;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares the gateway with nginx and with a bare Vert.x proxy, all in front of the same stand-in for LangFlow. */
final class GatewayBench {
    /** What LangFlow sent for one run of a flow whose model streams twenty tokens. */
    private static final Path STREAM = Path.of("src/test/resources/dev/tenure/bench/run.stream");

    /** A short run, in which the JVMs do not get fully warm, for trying a change. */
    private static final boolean QUICK = Boolean.getBoolean("tenure.quick");

    /** The other cores are for wrk, the upstream, PostgreSQL and Redis. */
    private static final int WORKERS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private static final int CONNECTIONS = 64;
    private static final int WARM_UP_ROUNDS = QUICK ? 2 : 5;
    private static final int ROUNDS = QUICK ? 1 : 3;
    private static final int ROUND_SECONDS = QUICK ? 2 : 4;
    private static final int LATENCY_SECONDS = QUICK ? 1 : 2;
    private static final int STREAMS = 1000;
    private static final int HEAP_MEGABYTES = 256;
    private static final Contender.Load LOAD = new Contender.Load(WORKERS, CONNECTIONS, ROUND_SECONDS);

    private record Servers(
            LoadTarget upstream,
            LoadTarget nginx,
            LoadTarget bareProxy,
            PackagedTenure gateway,
            PackagedTenure withRedis) {}

    /** A line of the table. Only the gateway treats a streamed call differently from a plain one. */
    private record Row(Contender proxy, Mode mode) {}

    private final PackagedTenure process;
    private final Contender upstream;
    private final Contender nginx;
    private final Contender bareProxy;
    private final Contender gateway;
    private final Contender withToken;
    private final Contender withRedis;

    private GatewayBench(Path home, Servers servers, List<Caller> callers, List<Caller> members) {
        Function<Mode, List<Wrk.Call>> calls = mode -> calls(callers, mode);
        process = servers.gateway();
        upstream = new Contender("upstream", servers.upstream(), home, LOAD, calls);
        nginx = new Contender("nginx", servers.nginx(), home, LOAD, calls);
        bareProxy = new Contender("bare proxy", servers.bareProxy(), home, LOAD, calls);
        gateway = new Contender("gateway", process.server(), home, LOAD, calls);
        withToken = new Contender("user's token", process.server(), home, LOAD, mode -> calls(members, mode));
        withRedis = new Contender("with Redis", servers.withRedis().server(), home, LOAD, calls);
    }

    static void run(Path home) {
        String stream = Unchecked.get(() -> Files.readString(STREAM));
        String masterKey = Base64.getEncoder().encodeToString(new SecureRandom().generateSeed(32));
        try (var stack = new LocalStack(home, Map.of());
                var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 4);
                var redis = new Redis();
                var upstream = Nginx.upstream(home.resolve("upstream"), WORKERS, stream);
                var nginx = Nginx.proxy(home.resolve("proxy"), WORKERS, upstream);
                var bareProxy = BareProxy.start(home, WORKERS, HEAP_MEGABYTES, upstream);
                var streams = new OpenStreams(OpenStreams.Format.ofRun(stream))) {
            var customers = new BenchTenants(pool.database(), MasterKey.parse(masterKey, List.of()));
            List<Caller> quick = customers.addAgents("quick", Tenancy.SHARED, upstream.url());
            List<Caller> slow = customers.addAgents("slow", Tenancy.DEDICATED, streams.upstreamUrl());
            Map<String, String> settings = settings(stack.postgres(), masterKey, upstream);
            GatewayBench bench;
            try (var gateway = PackagedTenure.start(home, "gateway", HEAP_MEGABYTES, settings);
                    var withRedis = startWithRedis(home.resolve("with-redis"), settings, redis)) {
                System.out.printf(
                        "%d tenants, a reply of %,d bytes, workers for each proxy: %d%n",
                        BenchTenants.TENANTS, stream.length(), WORKERS);
                var servers = new Servers(upstream, nginx, bareProxy, gateway, withRedis);
                bench = new GatewayBench(home, servers, quick, customers.addMembers(quick));
                bench.warmUp();
                bench.throughput();
                bench.latency();
                if (PackagedTenure.isProfiling()) {
                    bench.profile(home.resolve("gateway.jfr"));
                }
                bench.memory(streams, slow);
            }
            bench.checkMetering(stack.postgres());
            checkLogs(stack.postgres(), home.resolve("gateway.log"), home.resolve("with-redis/gateway.log"));
        }
    }

    private static Map<String, String> settings(Postgres postgres, String masterKey, LoadTarget upstream) {
        return Map.of(
                "QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE",
                String.valueOf(WORKERS),
                "QUARKUS_HTTP_IO_THREADS",
                String.valueOf(WORKERS),
                "TENURE_SIGN_IN",
                "true",
                "TENURE_DATABASE_URL",
                postgres.url(),
                "TENURE_MASTER_KEY",
                masterKey,
                "TENURE_SHARED_RUNTIME_URL",
                upstream.url(),
                "TENURE_SHARED_RUNTIME_API_KEY",
                UUID.randomUUID().toString(),
                "TENURE_MAX_SHARED_RUNS",
                String.valueOf(CONNECTIONS));
    }

    private static PackagedTenure startWithRedis(Path home, Map<String, String> common, Redis redis) {
        Map<String, String> settings = new HashMap<>(common);
        settings.put("TENURE_REDIS_URL", redis.url());
        PackagedTenure started = PackagedTenure.start(home, "gateway", HEAP_MEGABYTES, settings);
        await().until(() -> started.metric("tenure_gateway_redis_up") == 1);
        return started;
    }

    /** Streamed and plain calls take turns as they do later, because the JVM compiles again when its load changes. */
    private void warmUp() {
        nginx.drive(Mode.PLAIN, 1);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            bareProxy.drive(Mode.PLAIN, ROUND_SECONDS - 1);
            gateway.drive(Mode.STREAMED, ROUND_SECONDS);
            gateway.drive(Mode.PLAIN, ROUND_SECONDS);
            withToken.drive(Mode.PLAIN, ROUND_SECONDS);
            withRedis.drive(Mode.PLAIN, 2 * ROUND_SECONDS - 1);
        }
    }

    private void throughput() {
        List<Row> rows = List.of(
                new Row(nginx, Mode.PLAIN),
                new Row(bareProxy, Mode.PLAIN),
                new Row(gateway, Mode.PLAIN),
                new Row(withToken, Mode.PLAIN),
                new Row(gateway, Mode.STREAMED),
                new Row(withRedis, Mode.PLAIN));
        for (int round = 0; round < ROUNDS; round++) {
            rows.forEach(row -> row.proxy().measureRound(row.mode()));
        }
        System.out.printf(
                "%n%-20s %10s %9s %12s %14s   %s%n",
                CONNECTIONS + " connections", "requests/s", "of nginx", "CPU us each", "of bare proxy", "rounds");
        rows.forEach(this::printThroughput);
        System.out.println("The gateway's targets: 0.4 of nginx, and at most 1.4 times the bare proxy's CPU");
        System.out.printf(
                "A call with a user's token takes %.2f times the CPU of one with a key; the target is at most 1.2%n",
                Round.median(withToken.rounds(Mode.PLAIN), Round::processorTimeEach)
                        / Round.median(gateway.rounds(Mode.PLAIN), Round::processorTimeEach));
    }

    private void printThroughput(Row row) {
        List<Round> rounds = row.proxy().rounds(row.mode());
        double rate = Round.median(rounds, Round::perSecond);
        double processorTime = Round.median(rounds, Round::processorTimeEach);
        System.out.printf(
                "%-20s %,10.0f %9.2f %12.0f %14.2f   %s%n",
                row.proxy().name() + ", " + row.mode().model(),
                rate,
                rate / nginx.callsPerSecond(Mode.PLAIN),
                processorTime,
                processorTime / Round.median(bareProxy.rounds(Mode.PLAIN), Round::processorTimeEach),
                rounds.stream().map(round -> Math.round(round.perSecond())).toList());
    }

    private void latency() {
        Round direct = upstream.drive(Mode.PLAIN, 1, LATENCY_SECONDS);
        System.out.printf(
                "%n%-20s %10s %9s %12s %10s%n", "1 connection, in us", "median", "p99", "added median", "added p99");
        printLatency(upstream.name(), direct, direct);
        Stream.of(nginx, bareProxy, gateway, withRedis)
                .forEach(proxy -> printLatency(proxy.name(), proxy.drive(Mode.PLAIN, 1, LATENCY_SECONDS), direct));
    }

    private void profile(Path recording) {
        process.profiled(recording, () -> gateway.drive(Mode.PLAIN, 3 * ROUND_SECONDS));
        System.out.printf("%nThe profile is %s%n", recording);
    }

    private void memory(OpenStreams streams, List<Caller> callers) {
        double idle = process.liveHeapMegabytes();
        double busy =
                streams.measure(process.server(), calls(callers, Mode.STREAMED), STREAMS, process::liveHeapMegabytes);
        System.out.printf(
                "%nLive heap, of %d MB: %.0f MB idle, %.0f MB with %,d open streams%n",
                HEAP_MEGABYTES, idle, busy, STREAMS);
    }

    /** The gateways have stopped by now, and so flushed. A call that wrk hung up on may or may not have become a run. */
    private void checkMetering(Postgres postgres) {
        long answered = STREAMS + gateway.answered() + withToken.answered() + withRedis.answered();
        long abandoned = gateway.abandoned() + withToken.abandoned() + withRedis.abandoned();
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

    private static void checkLogs(Postgres postgres, Path log, Path logWithRedis) {
        assertThat(countLines(log, "dev.tenure.runs") + countLines(logWithRedis, "dev.tenure.runs"))
                .as("log lines of runs")
                .isEqualTo(count(postgres, "SELECT count(*) FROM usage_record"));
        assertThat(countLines(logWithRedis, "Redis is unavailable"))
                .as("times that the gateway went on without Redis")
                .isZero();
    }

    private static List<Wrk.Call> calls(List<Caller> callers, Mode mode) {
        return callers.stream()
                .map(caller -> caller.call(mode == Mode.STREAMED))
                .toList();
    }

    private static long countLines(Path log, String text) {
        return Unchecked.get(() -> {
            try (Stream<String> lines = Files.lines(log)) {
                return lines.filter(line -> line.contains(text)).count();
            }
        });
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
