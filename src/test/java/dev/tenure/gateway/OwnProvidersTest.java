package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.CommandResult;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tenant's own providers, on a TLS server on loopback that only one of the gateways may reach. */
class OwnProvidersTest extends RouterScenario {
    private static final String PRICE = "price: {input: 1, output: 2}";

    @TempDir
    static Path folder;

    private static TestGateway permitted;

    @BeforeAll
    static void startGatewayThatAllowsLoopback() throws IOException {
        String openssl =
                "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=own -keyout own.key -out own.crt -addext subjectAltName=IP:127.0.0.1";
        CommandResult.run(
                        new ProcessBuilder(openssl.split(" ", -1))
                                .directory(folder.toFile())
                                .redirectErrorStream(true),
                        "")
                .orThrow();
        permitted = new TestGateway(Map.of(
                "TENURE_CUSTOM_PROVIDER_RANGES",
                "127.0.0.1/32",
                "TENURE_MODEL_PROVIDER_CA_FILE",
                folder.resolve("own.crt").toString()));
    }

    @AfterAll
    static void stopIt() {
        permitted.close();
    }

    @Test
    void privateAddressIsNotReachedAndThePlatformDoesNotStandIn() {
        ScriptedProvider platform = provider("platform");
        ScriptedProvider own = own();

        Reply reply = chat(HELLO);

        assertThat(reply.error()).isEqualTo("502 provider_error");
        assertThat(reply.text()).contains("its address is not public");
        assertThat(List.of(platform, own)).allMatch(provider -> provider.calls.isEmpty());
    }

    @Test
    void plainHttpIsNotUsedEvenInAnAllowedRange() {
        ScriptedProvider own = provider("own", PRICE, "tenant: " + tenant);

        assertThat(call(HELLO).text()).contains("must use HTTPS");
        assertThat(own.calls).isEmpty();
    }

    @Test
    void ownProviderGetsEveryField() {
        ScriptedProvider own = own();

        assertThat(call(HELLO + ",\"user\":\"u\",\"web_search_options\":{}").content())
                .isEqualTo("own");
        assertThat(own.lastBody().fieldNames()).toIterable().contains("user", "web_search_options");
    }

    @Test
    void costCountsOnlyForTenantsBelowTheOwner() {
        String above = tenant("{}", spendLimit("0"));
        String owner = tenant("{}", spendLimit("0"), above);
        use(owner);
        own().answers(
                        200,
                        ScriptedProvider.completion("own", "\"usage\":{\"prompt_tokens\":10,\"completion_tokens\":5}"));
        call(HELLO);
        assertThat(rows(1, "trim_scale(cost), trim_scale(provider_cost)")).containsExactly("0 0.00002");

        use(tenant("{}", UNLIMITED, owner, above));
        call(HELLO);

        assertThat(rows(1, "trim_scale(cost)")).containsExactly("0.00002");
        assertThat(Stream.of(tenant, owner, above).map(id -> spend(id).signum()))
                .containsExactly(1, 0, 0);
    }

    @Test
    void reportIsHeldWithinAFactorOfTheGatewaysOwnCount() {
        own().answers(
                        200,
                        ScriptedProvider.completion(
                                "word ".repeat(400).strip(),
                                "\"usage\":{\"prompt_tokens\":9000000,\"completion_tokens\":1}"));

        call(HELLO);

        assertThat(rows(1, "input_tokens < 150, output_tokens, estimated")).containsExactly("t 100 t");
    }

    private ScriptedProvider own() {
        var certificate = new PemKeyCertOptions()
                .setKeyPath(folder.resolve("own.key").toString())
                .setCertPath(folder.resolve("own.crt").toString());
        return provider(
                "own",
                PRICE,
                "tenant: " + tenant,
                new HttpServerOptions().setSsl(true).setKeyCertOptions(certificate));
    }

    private Reply call(String fields) {
        return post(permitted, "/v1/chat/completions", "{" + fields + "}").join();
    }
}
