package dev.tenure.interop;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** MCP's own conformance suite, aimed at one server. It writes its reports into the folder. */
record ConformanceSuite(String url, Path folder) {
    private static final String PROGRAM = "node_modules/@modelcontextprotocol/conformance/dist/index.js";
    private static final ObjectMapper JSON = new ObjectMapper();

    enum Status {
        SUCCESS,
        INFO,
        SKIPPED,
        WARNING,
        FAILURE
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Check(String id, Status status, @Nullable String errorMessage) {
        boolean failedOrWarned() {
            return status == Status.FAILURE || status == Status.WARNING;
        }
    }

    List<Check> run(String version, String scenario) throws IOException {
        Path output = Files.createTempDirectory(folder, scenario);
        CommandResult result = ClientProcess.run(
                Map.of(),
                Programs.mcpNode().resolve("bin/node"),
                Programs.mcpNode().resolve(PROGRAM).toString(),
                "server",
                "--url=" + url,
                "--spec-version=" + version,
                "--scenario=" + scenario,
                "--output-dir=" + output);
        try (Stream<Path> files = Files.walk(output)) {
            Path report = files.filter(file -> file.endsWith("checks.json"))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("The suite wrote no report:\n" + result.output()));
            return JSON.readerForListOf(Check.class).readValue(report.toFile());
        }
    }
}
