package dev.tenure.cli;

import dev.tenure.input.InputException;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.settings.CommandException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code tenure} command. Only {@code serve} boots Quarkus. */
@QuarkusMain
@Command(
        name = "tenure",
        description = "Runs a multi-tenant LangFlow platform on Kubernetes.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            ServeCommand.class,
            RenderCommand.class,
            KeyCommand.class,
            TenantCommand.class,
            UserCommand.class,
            JobCommand.class,
            SecretCommand.class,
            MasterKeyCommand.class,
            OpenApiCommand.class,
            HelmTestCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main()).setExpandAtFiles(false).setExecutionExceptionHandler(Main::explain);
    }

    /** Prints one line for an error that the user can fix. Anything else is a bug, and keeps its stack trace. */
    private static int explain(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof CommandException
                || failure instanceof InputException
                || failure instanceof RegistryUnavailableException) {
            command.getErr().println("tenure: " + failure.getMessage());
            return 1;
        }
        throw failure;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("build.properties"))) {
                build.load(in);
            }
            return new String[] {"tenure " + build.getProperty("version")};
        }
    }
}
