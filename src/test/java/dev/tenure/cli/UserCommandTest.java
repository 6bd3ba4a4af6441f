package dev.tenure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.user.UserRepository;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import picocli.CommandLine;

class UserCommandTest {
    private record Run(int status, String out, String err) {}

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void printsAPasswordOnceAndMakesAnOwnerAndThenAdmins() {
        Run first = run("", "create", " Owner@Example.com", "--platform-admin");
        assertThat(first.err()).contains("is owner");
        assertThat(hasPassword("owner@example.com", first.out().strip())).isTrue();

        assertThat(run("", "create", "second@example.com").status()).isZero();
        assertThat(run("", "create", "second@example.com").err()).contains("has an account already");
        Run existing = run("", "create", "second@example.com", "--platform-admin");
        assertThat(existing.out()).isEmpty();
        assertThat(existing.err()).contains("is admin");

        registry.byHand("UPDATE membership SET role = 'member', status = 'suspended' WHERE role = 'admin'");
        run("", "create", "second@example.com", "--platform-admin");
        run("", "create", "owner@example.com", "--platform-admin");
        assertThat(registry.query("SELECT concat_ws(' ', tenant_id, role, status) FROM membership ORDER BY joined_at"))
                .containsExactly("system owner active", "system admin active");
        assertThat(Main.commandLine().getSubcommands()).containsKey("user");
    }

    @Test
    void readsAPasswordAndRefusesBadInput() {
        assertThat(run("short\n", "create", "owner@example.com", "--password-stdin")
                        .err())
                .contains("15 to 256");
        assertThat(run("", "create", "owner").status()).isOne();
        Run made = run("correct horse battery staple\n", "create", "owner@example.com", "--password-stdin");
        assertThat(made.out()).isEmpty();
        assertThat(run("plum vex harbor\n", "create", "owner@example.com", "--password-stdin", "--platform-admin")
                        .status())
                .isOne();
        assertThat(hasPassword("owner@example.com", "correct horse battery staple"))
                .isTrue();
    }

    private boolean hasPassword(String email, String password) {
        String hash = new UserRepository(registry.database)
                .credentials(new EmailAddress(email))
                .orElseThrow()
                .passwordHash();
        return new PasswordHasher(Runnable::run).matches(password, hash);
    }

    private Run run(String input, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        var command = new UserCommand(
                Map.of("TENURE_DATABASE_URL", registry.url("tenure")), new ByteArrayInputStream(input.getBytes(UTF_8)));
        int status = new CommandLine(command)
                .setExecutionExceptionHandler(Main.commandLine().getExecutionExceptionHandler())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
        return new Run(status, out.toString(), err.toString());
    }
}
