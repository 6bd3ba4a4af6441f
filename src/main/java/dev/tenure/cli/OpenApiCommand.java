package dev.tenure.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tenure.admin.AdminApi;
import dev.tenure.gateway.Gateway;
import dev.tenure.http.OpenApi;
import dev.tenure.settings.CommandException;
import java.io.PrintWriter;
import java.net.URL;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "openapi", description = "Print a role's OpenAPI document as JSON. Needs no settings.")
final class OpenApiCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ROLE", description = "api or gateway.")
    private String role = "";

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() throws JsonProcessingException {
        List<URL> parts = switch (role) {
            case "api" -> AdminApi.openApiParts();
            case "gateway" -> Gateway.openApiParts();
            default -> throw new CommandException("ROLE", "write api or gateway");
        };
        // Standard output has the locale's encoding, which may be ASCII.
        JsonMapper json =
                JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
        PrintWriter out = command.commandLine().getOut();
        out.println(json.writerWithDefaultPrettyPrinter().writeValueAsString(OpenApi.document(parts)));
        out.flush();
        return 0;
    }
}
