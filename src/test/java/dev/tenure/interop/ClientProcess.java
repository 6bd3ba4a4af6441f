package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.CommandResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a real client as a process of its own. */
final class ClientProcess {
    static final Path SCRIPTS = Path.of("src/test/resources/dev/tenure/interop").toAbsolutePath();

    private ClientProcess() {}

    static CommandResult run(Map<String, String> variables, Path program, String... arguments) {
        List<String> line = Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                .toList();
        var process = new ProcessBuilder(line).redirectErrorStream(true);
        // A client would read a proxy or an organization from the user's environment.
        process.environment().clear();
        process.environment().putAll(variables);
        return CommandResult.run(process, "");
    }

    /** Runs the unit tests in one of the Python scripts, which must all pass. */
    static void assertPythonTestsPass(Path python, String script, Map<String, String> variables) {
        assertThat(run(variables, python, SCRIPTS.resolve(script).toString()).orThrow())
                .containsPattern("Ran [1-9]\\d* tests")
                .endsWith("\nOK\n");
    }
}
