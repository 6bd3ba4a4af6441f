package dev.tenure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.admin.change.TenantCreator;
import dev.tenure.http.ApiException;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.user.AccountAdministration;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.settings.CommandException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tenure user}. It connects only to the registry. */
@Command(name = "user", description = "Make accounts. Needs only TENURE_DATABASE_URL.")
final class UserCommand {
    /** More than the longest password takes, so that a longer one is refused and not cut. */
    private static final int MAX_INPUT_BYTES = 4096;

    private final Map<String, String> environment;
    private final InputStream input;

    @Spec
    private CommandSpec command = CommandSpec.create();

    UserCommand() {
        this(System.getenv(), System.in);
    }

    UserCommand(Map<String, String> environment, InputStream input) {
        this.environment = environment;
        this.input = input;
    }

    @Command(
            name = "create",
            description = "Make an account whose address counts as verified, and print its password once.")
    void create(
            @Parameters(paramLabel = "EMAIL", description = "The account's mail address.") String address,
            @Option(
                            names = "--platform-admin",
                            description =
                                    "Make the account, new or not, the owner of the tenant system, or an admin if that has an owner.")
                    boolean platformAdmin,
            @Option(names = "--password-stdin", description = "Read the password from standard input.")
                    boolean passwordFromInput) {
        EmailAddress email = EmailAddress.parse(address)
                .orElseThrow(() -> new CommandException("EMAIL", "write one address, such as owner@example.com"));
        String password =
                passwordFromInput ? readPassword() : SecretToken.generate("").text();
        String passwordHash = hash(password, email);
        PrintWriter err = command.commandLine().getErr();
        RegistryAccess.withRegistry(environment, database -> {
            var accounts = new AccountAdministration(database, TenantCreator.SYSTEM, Clock.systemUTC());
            Optional<User> made = accounts.create(email, passwordHash, RegistryAccess.ACTOR);
            if (made.isEmpty() && (passwordFromInput || !platformAdmin)) {
                throw new CommandException(
                        email + " has an account already, and this command does not change passwords");
            }
            err.println(
                    made.isPresent()
                            ? "Made the account " + email + "."
                            : email + " has an account, and keeps its password.");
            if (made.isPresent() && !passwordFromInput) {
                command.commandLine().getOut().println(password);
                command.commandLine().getOut().flush();
            }
            if (platformAdmin) {
                User user = new UserRepository(database)
                        .credentials(email)
                        .orElseThrow(() -> new CommandException(email + " has just been erased"))
                        .user();
                String role = accounts.makeAdministrator(user.id(), RegistryAccess.ACTOR);
                err.println("Its role in the tenant system is " + role + "."
                        + (user.disabled() ? " It is disabled, so it cannot sign in." : ""));
            }
        });
    }

    private String readPassword() {
        try {
            return new String(input.readNBytes(MAX_INPUT_BYTES), UTF_8).replaceFirst("\r?\n\\z", "");
        } catch (IOException e) {
            throw new CommandException("--password-stdin", "standard input cannot be read: " + e.getMessage());
        }
    }

    private static String hash(String password, EmailAddress email) {
        try {
            return new PasswordHasher(Runnable::run).hashNew("password", password, email);
        } catch (ApiException refused) {
            throw new CommandException(String.valueOf(refused.getMessage()));
        }
    }
}
