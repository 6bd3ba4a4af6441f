package dev.tenure.cli;

import dev.tenure.input.MessageText;
import dev.tenure.registry.job.JobName;
import dev.tenure.registry.job.JobRepository;
import dev.tenure.registry.job.JobResult;
import dev.tenure.registry.job.JobState;
import dev.tenure.settings.CommandException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tenure job}. It connects only to the registry, where a gateway finds the request. */
@Command(name = "job", description = "List and start the scheduled jobs. Needs only TENURE_DATABASE_URL.")
final class JobCommand {
    private static final String ROW = "%-17s  %-9s  %-20s  %-20s  %-9s  %8s  %s%n";
    private static final int MAX_TIMEOUT_SECONDS = 3600;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);

    /** Each gateway looks for requests every five seconds. */
    private static final Duration PICK_UP_TIMEOUT = Duration.ofSeconds(30);

    private final Map<String, String> environment;

    @Spec
    private CommandSpec command = CommandSpec.create();

    JobCommand() {
        this(System.getenv());
    }

    JobCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    @Command(name = "list", description = "Show each job's next run and last result.")
    void list() {
        RegistryAccess.withRegistry(environment, database -> print(new JobRepository(database).states()));
    }

    @Command(name = "run", description = "Have a gateway run a job now, and wait for the result.")
    void run(
            @Parameters(
                            paramLabel = "NAME",
                            description = "provider-health, cost-optimization, model-discovery or security-audit.")
                    String name,
            @Option(
                            names = "--timeout",
                            paramLabel = "SECONDS",
                            defaultValue = "300",
                            description = "How long to wait. Default: 300.")
                    String timeout) {
        JobName job = job(name);
        Duration limit = seconds(timeout);
        RegistryAccess.withRegistry(environment, database -> {
            JobResult result = runAndWait(new JobRepository(database), job, limit);
            String line =
                    "%s %s in %d ms. %s".formatted(job.text(), result.outcome(), result.durationMs(), result.summary());
            if (!result.succeeded()) {
                throw new CommandException(line);
            }
            command.commandLine().getOut().println(line);
        });
    }

    private static JobResult runAndWait(JobRepository jobs, JobName job, Duration timeout) {
        long request = jobs.request(job);
        long started = System.nanoTime();
        long lastSeenRunning = started;
        while (true) {
            JobState state = jobs.state(job);
            if (state.answered() >= request && state.lastRun() != null) {
                return state.lastRun();
            }
            long now = System.nanoTime();
            boolean timedOut = now - started >= timeout.toNanos();
            if (state.running()) {
                lastSeenRunning = now;
                if (timedOut) {
                    throw new CommandException("%s is still running after %d s; `tenure job list` will show its result"
                            .formatted(job.text(), timeout.toSeconds()));
                }
            } else if (timedOut || now - lastSeenRunning >= PICK_UP_TIMEOUT.toNanos()) {
                throw new CommandException("no gateway has picked up " + job.text()
                        + "; check that one is running with this registry. The request stays until one does");
            }
            pause();
        }
    }

    private void print(List<JobState> jobs) {
        PrintWriter out = command.commandLine().getOut();
        out.printf(ROW, "NAME", "STATUS", "DUE", "STARTED", "OUTCOME", "DURATION", "SUMMARY");
        for (JobState job : jobs) {
            JobResult run = job.lastRun();
            out.printf(
                    ROW,
                    job.name().text(),
                    job.status(),
                    time(job.dueAt()),
                    run == null ? "-" : time(run.startedAt()),
                    run == null ? "-" : run.outcome(),
                    run == null ? "-" : run.durationMs() + "ms",
                    run == null ? "-" : run.summary());
        }
        out.flush();
    }

    private static String time(@Nullable Instant time) {
        return time == null ? "-" : time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static JobName job(String name) {
        List<String> known = Stream.of(JobName.values()).map(JobName::text).toList();
        return JobName.named(name)
                .orElseThrow(() -> new CommandException(
                        MessageText.quote(name) + " is not a job; " + MessageText.suggestion(name, known)));
    }

    private static Duration seconds(String text) {
        int seconds = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (seconds < 1 || seconds > MAX_TIMEOUT_SECONDS) {
            throw new CommandException(
                    "--timeout",
                    "write a number of seconds from 1 to " + MAX_TIMEOUT_SECONDS + ", not " + MessageText.quote(text));
        }
        return Duration.ofSeconds(seconds);
    }

    private static void pause() {
        try {
            Thread.sleep(POLL_INTERVAL.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CommandException("interrupted while waiting for the job");
        }
    }
}
