package dev.tenure.bench;

import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Unchecked;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A set of requests that wrk sends repeatedly. */
final class Wrk {
    private static final Path SCRIPT = Path.of("src/test/resources/dev/tenure/bench/calls.lua");

    record Call(String path, String token, String body) {}

    /** Times are in microseconds. wrk hangs up on the last call of each connection. */
    record Round(int connections, long answered, long duration, long median, long p99, long processorTime) {
        static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
            return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
        }

        double perSecond() {
            return answered * 1e6 / duration;
        }

        double processorTimeEach() {
            return (double) processorTime / answered;
        }
    }

    private final Path file;
    private final int threads;

    Wrk(Path file, int threads, List<Call> calls) {
        this.threads = threads;
        this.file = Unchecked.write(
                file,
                calls.stream()
                        .map(call -> call.path() + " " + call.token() + " " + call.body() + "\n")
                        .collect(Collectors.joining()));
    }

    /** Fails unless every answer is a 200. */
    Round drive(LoadTarget server, int connections, int seconds) {
        var builder = new ProcessBuilder(
                "wrk",
                "--threads=" + Math.min(threads, connections),
                "--connections=" + connections,
                "--duration=" + seconds,
                "--timeout=10",
                "--script=" + SCRIPT,
                server.url(),
                "--",
                file.toString());
        Duration before = server.processorTime();
        String output = CommandResult.run(builder.redirectErrorStream(true), "").orThrow();
        long processorTime = server.processorTime().minus(before).toNanos() / 1000;
        long[] result = Arrays.stream(
                        output.substring(output.lastIndexOf("result ")).strip().split(" ", -1))
                .skip(1)
                .mapToLong(Long::parseLong)
                .toArray();
        if (result[0] > 0 || result[1] == 0) {
            throw new IllegalStateException(result[0] + " of " + result[1] + " calls did not get a 200:\n" + output);
        }
        return new Round(connections, result[1], result[2], result[3], result[4], processorTime);
    }
}
