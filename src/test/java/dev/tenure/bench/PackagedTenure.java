package dev.tenure.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Programs;
import dev.tenure.local.process.Unchecked;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/** Runs the packaged jar with the chart's JVM flags on a fixed heap, and reads its metrics and heap size. */
record PackagedTenure(LoadTarget server, String managementUrl) implements AutoCloseable {
    static PackagedTenure start(Path home, String role, int heapMegabytes, Map<String, String> settings) {
        int port = LoopbackAddresses.freePort();
        int managementPort = LoopbackAddresses.freePort();
        var builder = new ProcessBuilder(
                Programs.java().toString(),
                "-Xmx" + heapMegabytes + "m",
                "-jar",
                "target/quarkus-app/quarkus-run.jar",
                "serve");
        Map<String, String> env = builder.environment();
        env.clear();
        env.put("JAVA_TOOL_OPTIONS", javaOptions(role));
        env.put("TENURE_ROLES", role);
        env.put("TENURE_HOST", LoadTarget.HOST);
        env.put("TENURE_PORT", String.valueOf(port));
        env.put("TENURE_MANAGEMENT_PORT", String.valueOf(managementPort));
        env.putAll(settings);
        String management = "http://" + LoadTarget.HOST + ":" + managementPort;
        LogFile log = new LogFile(home.resolve(role + ".log"));
        return new PackagedTenure(
                LoadTarget.start(builder, port, log, () -> HttpCalls.answers(management + "/q/health/ready")),
                management);
    }

    static boolean isProfiling() {
        return !System.getProperty("tenure.profile", "").isEmpty();
    }

    /** The sum over a metric's series. */
    double metric(String name) {
        return HttpCalls.get(managementUrl + "/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** A class histogram counts what is left after a full collection, and ends with the total of bytes. */
    double liveHeapMegabytes() {
        String histogram = jcmd("GC.class_histogram").strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / (1024.0 * 1024);
    }

    /** Runs the load, under Flight Recorder if a profile was asked for. */
    <T> T profiled(Path recording, Supplier<T> load) {
        if (!isProfiling()) {
            return load.get();
        }
        jcmd("JFR.start name=bench settings=profile");
        T result = load.get();
        jcmd("JFR.stop name=bench filename=\"" + recording + "\"");
        return result;
    }

    /** The chart's options for the role, and then those given to the benchmark. */
    static String javaOptions(String role) {
        JsonNode values = Unchecked.get(() -> new YAMLMapper().readTree(new File("helm/tenure/values.yaml")));
        return values.required(role).required("javaOptions").asText() + " "
                + System.getProperty("tenure." + role + "Options", "");
    }

    private String jcmd(String command) {
        String pid = String.valueOf(server.daemon().handle().pid());
        var builder = new ProcessBuilder(Programs.java().resolveSibling("jcmd").toString(), pid, command);
        return CommandResult.run(builder.redirectErrorStream(true), "").orThrow();
    }

    @Override
    public void close() {
        server.close();
    }
}
