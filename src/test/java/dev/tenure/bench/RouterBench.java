package dev.tenure.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.bench.Contender.Mode;
import dev.tenure.bench.Wrk.Round;
import dev.tenure.local.LocalStack;
import dev.tenure.local.service.Completion;
import dev.tenure.local.service.ModelServer.Reply;
import dev.tenure.local.service.Postgres;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compares the model router with LiteLLM's proxy and nginx, all in front of the same mock of a model. */
final class RouterBench {
    /** A short run without LiteLLM, for trying a change. */
    private static final boolean QUICK = Boolean.getBoolean("tenure.quick");

    /** The other cores are for wrk, the mock and PostgreSQL. */
    private static final int WORKERS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private static final int WARM_UP_SECONDS = QUICK ? 6 : 20;
    private static final int ROUNDS = QUICK ? 1 : 3;
    private static final int ROUND_SECONDS = QUICK ? 2 : 4;
    private static final int FIRST_TOKENS_PER_ROUND = 200;
    private static final int STREAMS = 1000;
    private static final int HEAP_MEGABYTES = 256;

    private static final Contender.Load LOAD = new Contender.Load(WORKERS, 64, ROUND_SECONDS);

    /** Calls that are open when a round ends do not count. With the usual load, those would be half of LiteLLM's. */
    private static final Contender.Load LITELLM_LOAD = new Contender.Load(WORKERS, 8 * WORKERS, 10);

    private static final String ROUTE = "/v1/chat/completions";
    private static final String SLOW_MODEL = "slow";
    private static final String FIRST_WORD = "Yesterday";
    private static final Completion ANSWER = new Completion(
            "mock",
            FIRST_WORD
                    + " your order left our warehouse, and it should reach you on Friday between nine and twelve in the morning.",
            31,
            20);

    private final PackagedTenure gateway;
    private final List<String> keys;
    private final Contender mock;
    private final Contender nginx;
    private final Contender router;
    private final Optional<Contender> liteLlm;

    private RouterBench(
            Path home,
            LoadTarget model,
            LoadTarget proxy,
            Optional<LoadTarget> liteLlmProxy,
            PackagedTenure gateway,
            List<String> keys) {
        this.gateway = gateway;
        this.keys = keys;
        Function<Mode, List<Wrk.Call>> unrouted = mode -> calls("/" + mode.model() + "/chat/completions", keys, mode);
        mock = new Contender("mock", model, home, LOAD, unrouted);
        nginx = new Contender("nginx", proxy, home, LOAD, unrouted);
        router = new Contender("router", gateway.server(), home, LOAD, mode -> calls(ROUTE, keys, mode));
        liteLlm = liteLlmProxy.map(server ->
                new Contender("LiteLLM", server, home, LITELLM_LOAD, mode -> calls(ROUTE, List.of(LiteLlm.KEY), mode)));
    }

    static void run(Path home) {
        String stream = Reply.stream(ANSWER.chunks()).body();
        String masterKey = Base64.getEncoder().encodeToString(new SecureRandom().generateSeed(32));
        try (var stack = new LocalStack(home, Map.of());
                var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 4);
                var model =
                        Nginx.model(home.resolve("mock"), WORKERS, ANSWER.body().toString(), stream);
                var proxy = Nginx.proxy(home.resolve("proxy"), WORKERS, model);
                var liteLlm = QUICK ? null : LiteLlm.start(home.resolve("litellm"), WORKERS, model);
                var streams = new OpenStreams(OpenStreams.Format.ofCompletion(stream, FIRST_WORD))) {
            var customers = new BenchTenants(pool.database(), MasterKey.parse(masterKey, List.of()));
            Stream.of(Mode.values())
                    .forEach(mode -> customers.addModel(mode.model(), model.url() + "/" + mode.model()));
            customers.addModel(SLOW_MODEL, streams.upstreamUrl());
            List<String> keys = customers.addTenantKeys();
            RouterBench bench;
            try (var gateway = startGateway(home, stack.postgres(), masterKey)) {
                System.out.printf(
                        "%d tenants, an answer of %d tokens, workers for each proxy: %d%n",
                        BenchTenants.TENANTS, ANSWER.outputTokens(), WORKERS);
                bench = new RouterBench(home, model, proxy, Optional.ofNullable(liteLlm), gateway, keys);
                bench.warmUp();
                bench.throughput();
                bench.firstToken();
                if (PackagedTenure.isProfiling()) {
                    bench.profile(home);
                }
                bench.memory(streams);
            }
            bench.checkMetering(stack.postgres());
        }
    }

    private static PackagedTenure startGateway(Path home, Postgres postgres, String masterKey) {
        return PackagedTenure.start(
                home,
                "gateway",
                HEAP_MEGABYTES,
                Map.of(
                        "QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE", String.valueOf(WORKERS),
                        "QUARKUS_HTTP_IO_THREADS", String.valueOf(WORKERS),
                        "TENURE_DATABASE_URL", postgres.url(),
                        "TENURE_MASTER_KEY", masterKey));
    }

    private void warmUp() {
        for (Mode mode : Mode.values()) {
            nginx.drive(mode, 1);
            liteLlm.ifPresent(proxy -> proxy.drive(mode, ROUND_SECONDS));
            router.drive(mode, WARM_UP_SECONDS);
        }
    }

    private void throughput() {
        for (int round = 0; round < ROUNDS; round++) {
            for (Mode mode : Mode.values()) {
                proxies().forEach(proxy -> proxy.measureRound(mode));
            }
        }
        System.out.printf(
                "%n%-20s %9s %9s %14s %12s   %s%n",
                "Under load", "calls/s", "of nginx", "times LiteLLM", "CPU us each", "rounds");
        for (Mode mode : Mode.values()) {
            proxies().forEach(proxy -> printThroughput(proxy, mode));
        }
        System.out.println("The router's targets: 0.25 of nginx, and 30 times LiteLLM");
    }

    private void printThroughput(Contender proxy, Mode mode) {
        double rate = proxy.callsPerSecond(mode);
        System.out.printf(
                "%-20s %,9.0f %9.3f %14s %,12.0f   %s%n",
                proxy.name() + ", " + mode.model(),
                rate,
                rate / nginx.callsPerSecond(mode),
                liteLlm.map(baseline -> "%.1f".formatted(rate / baseline.callsPerSecond(mode)))
                        .orElse("not run"),
                Round.median(proxy.rounds(mode), Round::processorTimeEach),
                proxy.rounds(mode).stream()
                        .map(round -> Math.round(round.perSecond()))
                        .toList());
    }

    private void firstToken() {
        List<Contender> all = Stream.concat(Stream.of(mock), proxies().stream()).toList();
        // Warms this process's own client, which would otherwise be slowest for the first to be measured.
        for (int i = 0; i < 5 * FIRST_TOKENS_PER_ROUND; i++) {
            mock.timeFirstToken(i, FIRST_WORD);
        }
        for (int round = 0; round < ROUNDS; round++) {
            all.forEach(server -> server.measureFirstTokens(FIRST_TOKENS_PER_ROUND, FIRST_WORD));
        }
        System.out.printf(
                "%n%-20s %9s %9s %14s %12s%n", "First token, in us", "median", "p99", "added median", "added p99");
        for (Contender server : all) {
            System.out.printf(
                    "%-20s %,9d %,9d %,14d %,12d%n",
                    server.name(),
                    server.firstTokenMicros(50),
                    server.firstTokenMicros(99),
                    server.firstTokenMicros(50) - mock.firstTokenMicros(50),
                    server.firstTokenMicros(99) - mock.firstTokenMicros(99));
        }
        System.out.println("The router's target: under 500 us added to the median");
    }

    private void profile(Path home) {
        for (Mode mode : Mode.values()) {
            Path recording = home.resolve(mode.model() + ".jfr");
            gateway.profiled(recording, () -> router.drive(mode, 3 * ROUND_SECONDS));
            System.out.printf("%nThe profile of %s calls is %s%n", mode.model(), recording);
        }
    }

    private void memory(OpenStreams streams) {
        double idle = gateway.liveHeapMegabytes();
        double busy = streams.measure(
                gateway.server(), calls(ROUTE, keys, SLOW_MODEL, true), STREAMS, gateway::liveHeapMegabytes);
        System.out.printf(
                "%nLive heap, of %d MB: %.0f MB idle, %.0f MB with %,d open streams%n",
                HEAP_MEGABYTES, idle, busy, STREAMS);
    }

    /** The gateway has stopped by now, and so flushed. A call that wrk hung up on may or may not have reached the mock. */
    private void checkMetering(Postgres postgres) {
        long answered = STREAMS + router.answered();
        long rows = number(postgres, "SELECT count(*) FROM model_call").longValue();
        System.out.printf(
                "Rows of model_call: %,d, for %,d answers and at most %,d calls that wrk hung up on%n",
                rows, answered, router.abandoned());
        assertThat(rows).as("rows of model_call").isBetween(answered, answered + router.abandoned());
        // A stream that fails still has the status 200.
        assertThat(number(postgres, """
                SELECT count(*) FROM model_call
                WHERE NOT estimated AND input_tokens = ? AND output_tokens = ? AND cost > 0 AND saved > 0""", ANSWER.inputTokens(), ANSWER.outputTokens())
                        .longValue())
                .as("calls that were charged exactly, at the cheaper provider")
                .isGreaterThanOrEqualTo(answered);
        assertThat(number(postgres, "SELECT sum(cost) FROM spend_by_month WHERE starts_with(account, 'key:')"))
                .as("what counts against the keys' spend limits")
                .isEqualByComparingTo(number(postgres, "SELECT sum(cost) FROM model_call"));
    }

    private List<Contender> proxies() {
        return Stream.concat(Stream.of(nginx, router), liteLlm.stream()).toList();
    }

    private static List<Wrk.Call> calls(String path, List<String> keys, Mode mode) {
        return calls(path, keys, mode.model(), mode == Mode.STREAMED);
    }

    private static List<Wrk.Call> calls(String path, List<String> keys, String model, boolean stream) {
        String body = """
                {"model": "%s", "stream": %s, "max_tokens": 100, "messages": [\
                {"role": "system", "content": "You answer questions about orders, in one short sentence."}, \
                {"role": "user", "content": "Where is my order?"}]}""".formatted(model, stream);
        return keys.stream().map(key -> new Wrk.Call(path, key, body)).toList();
    }

    private static BigDecimal number(Postgres postgres, String query, Object... parameters) {
        return postgres.asSuperuser()
                .withHandle(sql ->
                        sql.select(query, parameters).mapTo(BigDecimal.class).one());
    }
}
