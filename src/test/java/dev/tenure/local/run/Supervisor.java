package dev.tenure.local.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.local.Examples;
import dev.tenure.local.LocalStack;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;

/** The process behind {@code make run}. It holds a stack, and serves the requests of {@link SupervisorClient} one by one. */
public final class Supervisor {

    private final LocalStack stack;
    private boolean started;

    private Supervisor(Path home) {

        this.stack = new LocalStack(home, settingsFromTheShell(), Set.of(LocalStack.Option.ADMIN_API));
    }

    /** Takes the stack's folder. */
    public static void main(String[] arguments) throws IOException {
        Path home = Path.of(arguments[0]);
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwx------"));
        var supervisor = new Supervisor(home);
        Runtime.getRuntime().addShutdownHook(new Thread(supervisor.stack::close));
        try (var listener =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(SupervisorClient.SOCKET)) {
            do {
                try (SocketChannel caller = listener.accept()) {
                    supervisor.serve(caller);
                }
                // After a failed start the supervisor exits, and the next `make run` starts a new one.
            } while (supervisor.started);
        } finally {
            System.exit(1);
        }
    }

    private void serve(SocketChannel caller) throws IOException {
        String request = new BufferedReader(Channels.newReader(caller, UTF_8)).readLine();
        var out = new PrintWriter(Channels.newWriter(caller, UTF_8), true);
        try {
            if ("run".equals(request)) {
                run(out);
            } else if ("restart".equals(request)) {
                restart(out);
            }
            out.println(SupervisorClient.SUCCEEDED);
        } catch (RuntimeException e) {
            Throwable cause = e instanceof CompletionException ? e.getCause() : e;
            out.println(cause instanceof IllegalStateException ? cause.getMessage() : cause.toString());
            out.println("Failed. The logs are in .local/logs");
            out.println(SupervisorClient.FAILED);
        }
    }

    private void run(PrintWriter out) {
        if (!started) {
            out.println("==> Starting the control plane and PostgreSQL, and installing the chart (over a minute)");
            // The examples' own LangFlow starts beside the shared one, rather than after it.
            stack.start(() -> Examples.apply(stack));
            StackShell.write(stack);
            started = true;
        } else {
            stack.postgres().start();
            if (stack.packaged().isOutdated()) {
                restart(out);
            } else {
                stack.controlPlane().release().upgrade();
                stack.tenure().awaitReady();
            }
            stack.sharedRuntime().start();
            Examples.apply(stack);
        }
        out.println("==> Waiting for the examples to be Ready");
        Examples.awaitReady(stack);
        new StackSummary(stack, out).print();
        var calls = new ExampleCalls(stack, out);
        calls.make("A call to an agent on the shared runtime", "corner-books-helpdesk");
        calls.make("And to one on a runtime of its own", "harbor-bank-support");
        calls.showRouter();
        out.println();
        out.println(StackSummary.NEXT);
        new ConsoleWelcome(stack, "admin@example.com").print(out, "hobby-lab", "orbit-partners");
    }

    private void restart(PrintWriter out) {
        out.println("==> Restarting Tenure");
        stack.tenure().upgrade();
    }

    private static Map<String, String> settingsFromTheShell() {
        return System.getenv().entrySet().stream()
                .filter(variable -> variable.getKey().startsWith("TENURE_"))
                .filter(variable -> !variable.getKey().equals("TENURE_CACHE"))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
