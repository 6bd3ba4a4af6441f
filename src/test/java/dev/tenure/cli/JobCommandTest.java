package dev.tenure.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.job.Job;
import dev.tenure.registry.job.JobScheduler;
import dev.tenure.registry.job.MovedClock;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import picocli.CommandLine;

class JobCommandTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void printsTheResultAndFailsIfTheJobDid() {
        assertThat(withGateway(() -> "Nothing new", "run", "model-discovery"))
                .isEqualTo("0 model-discovery succeeded in 0 ms. Nothing new\n");
        assertThat(job("list"))
                .hasLineCount(5)
                .containsPattern("model-discovery +idle +- +2030-03-10T12:00:00Z +succeeded +0ms +Nothing new");

        Job failing = () -> {
            throw new RegistryUnavailableException("no disk");
        };
        assertThat(withGateway(failing, "run", "security-audit"))
                .isEqualTo("1 tenure: security-audit failed in 0 ms. The registry failed: no disk\n");
    }

    @Test
    void saysWhetherTheJobWasNotPickedUpOrIsStillRunning() {
        assertThat(job("run", "security-audit", "--timeout", "1"))
                .startsWith("1 tenure: no gateway has picked up security-audit");

        Job endless = () -> {
            new CountDownLatch(1).await();
            return "never";
        };
        assertThat(withGateway(endless, "run", "security-audit", "--timeout", "2"))
                .startsWith("1 ")
                .contains("still running after 2 s");
    }

    @Test
    void refusesAnUnknownNameAndABadTimeout() {
        assertThat(job("run", "security-audi")).startsWith("1 ").contains("did you mean \"security-audit\"?");
        assertThat(job("run", "security-audit", "--timeout", "5m")).startsWith("1 tenure: --timeout: write a number");
    }

    private String withGateway(Job work, String... arguments) {
        try (var gateway = new JobScheduler(registry.database, name -> work, "gateway", new MovedClock())) {
            gateway.poll();
            var printed = CompletableFuture.supplyAsync(() -> job(arguments));
            await().atMost(Duration.ofMinutes(1)).until(() -> {
                gateway.poll();
                return printed.isDone();
            });
            return printed.join();
        }
    }

    /** The exit status, and both outputs. */
    private String job(String... arguments) {
        var output = new StringWriter();
        int status = new CommandLine(new JobCommand(Map.of("TENURE_DATABASE_URL", registry.url(TestRegistry.ROLE))))
                .setExecutionExceptionHandler(Main.commandLine().getExecutionExceptionHandler())
                .setOut(new PrintWriter(output))
                .setErr(new PrintWriter(output))
                .execute(arguments);
        return status + " " + output;
    }
}
