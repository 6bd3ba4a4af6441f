package dev.tenure.bench;

import static org.awaitility.Awaitility.await;

import dev.tenure.local.process.ChildProcess;
import dev.tenure.local.process.LogFile;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that takes load on a loopback port. */
record LoadTarget(ChildProcess daemon, int port) implements AutoCloseable {
    static final String HOST = "127.0.0.1";

    static LoadTarget start(ProcessBuilder builder, int port, LogFile log, BooleanSupplier ready) {
        ChildProcess daemon = ChildProcess.start(builder, log);
        await().atMost(Duration.ofMinutes(1)).until(() -> !daemon.isAlive() || ready.getAsBoolean());
        if (!daemon.isAlive()) {
            throw new IllegalStateException("The process that writes " + log.file() + " exited:\n" + log.tail());
        }
        return new LoadTarget(daemon, port);
    }

    String url() {
        return "http://" + HOST + ":" + port;
    }

    /** The CPU time that all its threads and child processes have used so far. */
    Duration processorTime() {
        return Stream.concat(Stream.of(daemon.handle()), daemon.handle().descendants())
                .map(process -> process.info().totalCpuDuration().orElseThrow())
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** Waits until it has worked off the calls that it still had, which would take CPU time from the next target. */
    void awaitIdle() {
        var last = new AtomicReference<>(processorTime());
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(200))
                .until(() -> {
                    Duration now = processorTime();
                    return now.minus(last.getAndSet(now)).toMillis() <= 20;
                });
    }

    @Override
    public void close() {
        daemon.stop(Duration.ofSeconds(30));
    }
}
