package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.identity.StackAccounts;
import dev.tenure.local.LocalStack;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Programs;
import dev.tenure.local.process.Unchecked;
import dev.tenure.registry.tenant.TenantRow;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Sends the admin API requests that Schemathesis generates from its OpenAPI document, and fails on any 5xx. It has a
 * stack of its own with no operator and no runtime, so nothing that it declares is ever started.
 */
@Tag("e2e")
@Isolated("It keeps both cores busy, which would make other tests time out")
class SchemathesisIT {
    private static final Path FOLDER =
            Path.of("target", "stack", "schemathesis").toAbsolutePath();
    private static final String SEED = System.getProperty("schemathesis.seed", "1");
    private static final String EXAMPLES = System.getProperty("schemathesis.examples", "8");

    /** The gateway checks a model provider at its address, and a hosted type has a real one by default. */
    private static final String NEVER = "createModelProvider|updateModelProvider";

    /** These can end the caller's access or remove the tenant, after which every other request would be refused. */
    private static final String LAST = "logout|endUserSession|eraseOwnAccount|updateTenantSettings"
            + "|blockTenant|deleteTenant|deleteOrganization";

    private static LocalStack stack;

    @BeforeAll
    static void startStack() {
        Unchecked.delete(FOLDER);
        Path values = Unchecked.write(FOLDER.resolve("values.yaml"), "sharedRuntime: {enabled: false}");
        stack = new LocalStack(
                FOLDER,
                Map.of("TENURE_PLANS_FILE", values.toString(), "TENURE_API_REQUESTS_PER_MINUTE", "1000000"),
                Set.of(LocalStack.Option.ADMIN_API));
        stack.tenure().stop();
        stack.controlPlane()
                .client()
                .resource(new ConfigMapBuilder()
                        .withNewMetadata()
                        .withNamespace(LocalStack.FLOWS_NAMESPACE)
                        .withName("echo")
                        .endMetadata()
                        .addToData(
                                "flow.json",
                                Unchecked.get(() -> Files.readString(Path.of("src/test/resources/flows/echo.json"))))
                        .build())
                .create();
    }

    @AfterAll
    static void stopStack() {
        stack.close();
    }

    @Test
    void anOwnerCausesNoServerError() {
        String config = newTenant("owned", "owned");
        try (var accounts = new StackAccounts(stack)) {
            fuzz("owned", config, accounts.token(accounts.member("owner", "owned", "owner")));
        }
    }

    @Test
    void theAdministratorCausesNoServerError() {
        fuzz("administered", newTenant("administered", "system"), administrator());
    }

    private static void fuzz(String tenant, String config, String token) {
        run(config, token, "--exclude-operation-id-regex=^(" + NEVER + "|" + LAST + ")$");
        assertThat(send(token, "GET", "/tenants/" + tenant, "").statusCode())
                .as("the caller's access after the run; if an operation has ended it, add that one to LAST")
                .isEqualTo(200);
        run(config, token, "--include-operation-id-regex=^(" + LAST + ")$");
    }

    /** Returns a configuration that points the paths at the new tenant and its agent, so requests get past a 404. */
    private static String newTenant(String id, String callersTenant) {
        create("/tenants", "{\"id\": \"%s\", \"plan\": \"enterprise\"}".formatted(id));
        String agent = create("/tenants/" + id + "/projects/default/agents", "{\"flow\": {\"configMap\": \"echo\"}}");
        return Unchecked.write(FOLDER.resolve(id + ".toml"), """
                [parameters]
                "path.id" = "%s"
                "path.orgId" = "%s"
                "path.project" = "default"
                "path.agent" = "%s"
                "header.X-Act-As-Tenant" = "%s"
                """.formatted(
                                id, TenantRow.organizationIdOf(id), agent, callersTenant))
                .toString();
    }

    /** Schemathesis prints each failure with its operation, the response, and a curl command that repeats the request. */
    private static void run(String config, String token, String... filters) {
        String url = stack.tenure().apiUrl();
        var process = new ProcessBuilder(
                Programs.schemathesis().toString(),
                "--config-file=" + config,
                "--no-color",
                "run",
                url + "/q/openapi",
                "--url=" + url,
                "--header=Authorization: Bearer " + token,
                "--checks=not_a_server_error",
                "--phases=fuzzing",
                "--seed=" + SEED,
                "--max-examples=" + EXAMPLES,
                "--max-redirects=0",
                "--generation-database=none",
                "--generation-with-security-parameters=false",
                "--suppress-health-check=all",
                "--warnings=off");
        process.command().addAll(List.of(filters));
        // It would read a proxy from the user's environment.
        process.environment().clear();
        CommandResult result =
                CommandResult.run(process.directory(FOLDER.toFile()).redirectErrorStream(true), "");
        System.out.println(result.output());
        assertThat(result.succeeded())
                .withFailMessage("Schemathesis failed with seed %s:%n%s", SEED, result.output())
                .isTrue();
        assertThat(result.output()).containsPattern("Tested: [1-9]");
    }

    private static String create(String path, String body) {
        HttpResponse<String> response = send(administrator(), "POST", path, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return Unchecked.get(() -> new ObjectMapper().readTree(response.body()))
                .path("id")
                .asText();
    }

    private static HttpResponse<String> send(String token, String method, String path, String body) {
        return HttpCalls.send(HttpCalls.request(stack.tenure().apiUrl() + "/api/v1" + path)
                .header("Authorization", "Bearer " + token)
                .method(method, BodyPublishers.ofString(body)));
    }

    private static String administrator() {
        return stack.signer().token("sub=administrator", "tenant_id=system", "scope=admin:orgs");
    }
}
