package dev.tenure.local.run;

import static dev.tenure.local.process.Unchecked.quoted;

import dev.tenure.local.LocalStack;
import dev.tenure.local.process.Programs;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.TokenSigner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The variables and commands with which a shell uses a stack. */
public final class StackShell {
    private StackShell() {}

    /** Writes them into the stack's folder, and returns the file to {@code source}. */
    public static Path write(LocalStack stack) {
        Path bin = stack.home().resolve("bin");
        Unchecked.script(bin.resolve("tenure"), """
                [ -n "$TENURE_DATABASE_URL" ] || export TENURE_DATABASE_URL=%s
                exec %s "$@"
                """.formatted(
                        quoted(stack.postgres().url()), quoted(stack.packaged().launcher())));
        Unchecked.script(bin.resolve("token"), """
                exec %s -XX:TieredStopAtLevel=1 -cp %s %s %s "$@"
                """.formatted(
                        quoted(Programs.java()),
                        quoted(classPath()),
                        TokenSigner.class.getName(),
                        quoted(stack.signer().keyFile())));
        // The embedded PostgreSQL has no psql, which leaves the machine's own.
        Programs.databases()
                .map(folder -> folder.resolve("psql"))
                .filter(Files::isExecutable)
                .ifPresent(psql -> Unchecked.script(bin.resolve("psql"), "exec " + quoted(psql) + " \"$@\"\n"));
        return Unchecked.write(stack.home().resolve("env"), """
                export PATH=%s:%s:"$PATH"
                export KUBECONFIG=%s
                export REGISTRY_URL=%s
                export GATEWAY_URL=%s
                export API_URL=%s
                export MAIL_DIR=%s
                """.formatted(
                        quoted(bin),
                        quoted(Programs.controlPlane()),
                        quoted(stack.controlPlane().kubeconfig()),
                        quoted(stack.postgres().superuserUrl()),
                        quoted(stack.tenure().url()),
                        quoted(stack.tenure().apiUrl()),
                        quoted(stack.mail().folder())));
    }

    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(":"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
    }
}
