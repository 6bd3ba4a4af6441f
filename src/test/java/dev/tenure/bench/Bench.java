package dev.tenure.bench;

import dev.tenure.local.process.Unchecked;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Runs the benchmarks that its arguments name, or all. Each gets an empty folder for its data and logs. */
public final class Bench {
    private static final Map<String, Consumer<Path>> BENCHMARKS = new TreeMap<>(Map.of(
            "api",
            ApiBench::run,
            "gateway",
            GatewayBench::run,
            "logins",
            LoginBench::run,
            "router",
            RouterBench::run,
            "sockets",
            SocketsBench::run,
            "tenants",
            TenantsBench::run,
            "agents",
            AgentsBench::run,
            "scale",
            ScaleBench::run));

    private Bench() {}

    public static void main(String[] names) {
        List<String> chosen = names.length == 0 ? List.copyOf(BENCHMARKS.keySet()) : List.of(names);
        if (!BENCHMARKS.keySet().containsAll(chosen)) {
            System.err.println("The benchmarks are: " + String.join(", ", BENCHMARKS.keySet()));
            System.exit(2);
        }
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            System.exit(1);
        });
        for (String name : chosen) {
            Path folder = Path.of("target", "bench", name).toAbsolutePath();
            Unchecked.delete(folder);
            System.out.printf("==> Benchmark: %s (logs in %s)%n", name, folder);
            BENCHMARKS.get(name).accept(Unchecked.folder(folder));
        }
        // The Kubernetes client leaves threads behind.
        System.exit(0);
    }
}
