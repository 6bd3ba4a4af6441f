package dev.tenure.admin.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.http.WebServer;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.ConsoleSettings;
import dev.tenure.settings.Settings;
import io.vertx.core.Vertx;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleRoutesTest {
    private static final String SCRIPT = "console.log('hello');\n".repeat(100);
    private static final Map<String, String> SIGN_IN = Map.of("TENURE_SIGN_IN", "true");
    private static final Map<String, String> OUTSIDE = Map.of(
            "TENURE_API_CONSOLE", "true",
            "TENURE_TOKEN_ISSUER", "https://login.example.com/realms/a/",
            "TENURE_API_CONSOLE_CLIENT_ID", "console",
            "TENURE_API_CONSOLE_GATEWAY_URL", "https://agents.example.com:8443/gateway/");

    private final Vertx vertx = Vertx.vertx();

    @TempDir
    Path jar;

    private String url = "";

    @BeforeEach
    void build() {
        Unchecked.write(
                jar.resolve("console/index.html"),
                "<base href=\"./\" /><meta nonce=\"__NONCE__\"><style nonce=\"__NONCE__\">");
        Unchecked.write(jar.resolve("console/assets/index-B_x1.js"), SCRIPT);
        Unchecked.write(jar.resolve("console/assets/index-C2.css"), "a{}");
        Unchecked.write(jar.resolve("console/assets/inter-D3.woff2"), "font");
        Unchecked.write(jar.resolve("console/favicon.svg"), "<svg/>");
        Unchecked.write(jar.resolve("other.js"), "not the console's");
    }

    @AfterEach
    void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @ParameterizedTest
    @CsvSource({
        "/console/,./",
        "/console/agents,./",
        "/console/agents/,../",
        "/console/t/acme/v1.2?next=/a/b,../../",
        "/console/a%2Fb,./",
        "/console/a//b,../../"
    })
    void everyPageHasTheWayUpToTheConsoleAsItsBase(String path, String base) throws IOException {
        serve(SIGN_IN);

        HttpResponse<String> page = get(path);

        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.body()).startsWith("<base href=\"" + base + "\" />");
        assertThat(header(page, "Content-Type")).isEqualTo("text/html; charset=utf-8");
        assertThat(header(page, "Cache-Control")).isEqualTo("no-store");
        assertThat(header(page, "Referrer-Policy")).isEqualTo("no-referrer");
    }

    @Test
    void policyHasAFreshNonceAndTheOriginsOfGatewayAndIssuer() throws IOException {
        serve(OUTSIDE);

        HttpResponse<String> page = get("/console/");
        String nonce = page.body().replaceFirst(".*nonce=\"(.*?)\">$", "$1");

        assertThat(nonce).matches("[-\\w]{24}");
        assertThat(page.body()).doesNotContain("__NONCE__");
        assertThat(page.headers().allValues("Content-Security-Policy"))
                .containsExactly("default-src 'none'; script-src 'self'; style-src 'self' 'nonce-" + nonce + "'; "
                        + "img-src 'self' https: data:; font-src 'self'; "
                        + "connect-src 'self' https://agents.example.com:8443 https://login.example.com; "
                        + "base-uri 'self'; form-action 'self'; frame-ancestors 'none'");
        assertThat(get("/console/").body()).doesNotContain(nonce);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/console"})
    void redirectsWithARelativeAddress(String path) throws IOException {
        serve(SIGN_IN);

        assertThat(get(path).statusCode()).isEqualTo(302);
        assertThat(header(get(path), "Location")).isEqualTo("console/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            assets/index-B_x1.js  | text/javascript; charset=utf-8 | public, max-age=31536000, immutable
            assets/index-C2.css   | text/css; charset=utf-8        | public, max-age=31536000, immutable
            assets/inter-D3.woff2 | font/woff2                     | public, max-age=31536000, immutable
            favicon.svg           | image/svg+xml                  | public, max-age=3600
            """)
    void filesHaveTheirTypeAndAreReadOnce(String name, String type, String cache) throws IOException {
        serve(SIGN_IN);
        Path file = jar.resolve("console/" + name);
        String content = Files.readString(file);
        get("/console/" + name);
        Files.delete(file);

        HttpResponse<String> answer = get("/console/" + name);

        assertThat(answer.body()).isEqualTo(content);
        assertThat(header(answer, "Content-Type")).isEqualTo(type);
        assertThat(header(answer, "Cache-Control")).isEqualTo(cache);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"gzip, br|true", "br, gzip;q=0.5|true", "gzip;q=0|false", "br|false"})
    void gzipsOnlyForThoseWhoAcceptIt(String accepted, boolean gzipped) throws Exception {
        serve(SIGN_IN);

        HttpResponse<byte[]> answer = HttpClient.newHttpClient()
                .send(
                        HttpCalls.request(url + "/console/assets/index-B_x1.js")
                                .header("Accept-Encoding", accepted)
                                .build(),
                        BodyHandlers.ofByteArray());

        byte[] body =
                gzipped ? new GZIPInputStream(new ByteArrayInputStream(answer.body())).readAllBytes() : answer.body();
        assertThat(new String(body, UTF_8)).isEqualTo(SCRIPT);
        assertThat(header(answer, "Content-Encoding")).isEqualTo(gzipped ? "gzip" : "");
        assertThat(header(answer, "Vary")).isEqualTo("Accept-Encoding");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/console/assets/old.js",
                "/console/assets/",
                "/console/assets/../../other.js",
                "/console/assets/..%2F..%2Fother.js",
                "/consoles",
                "/api/v1/nothing",
                "/q/openapi"
            })
    void unknownAssetsAndOtherPathsAreNotFoundAndNotCached(String path) throws IOException {
        serve(SIGN_IN);

        assertThat(get(path).statusCode()).isEqualTo(404);
        assertThat(header(get(path), "Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void takesOnlyGetAndHead() throws IOException {
        serve(SIGN_IN);

        HttpResponse<String> post =
                HttpCalls.send(HttpCalls.request(url + "/console/a").POST(BodyPublishers.ofString("{}")));
        HttpResponse<String> head =
                HttpCalls.send(HttpCalls.request(url + "/console/a").method("HEAD", BodyPublishers.noBody()));

        assertThat(post.statusCode()).isEqualTo(405);
        assertThat(header(post, "Allow")).isEqualTo("GET, HEAD");
        assertThat(head.statusCode()).isEqualTo(200);
    }

    @Test
    void configNamesTheIssuerOnlyWhileSignInIsOff() throws IOException {
        serve(OUTSIDE);
        assertThat(get("/console/config.json").body()).isEqualTo("""
                {"gatewayUrl":"https://agents.example.com:8443/gateway","signIn":false,\
                "issuer":{"url":"https://login.example.com/realms/a/","clientId":"console","scope":"openid profile email"}}""");

        var both = new HashMap<>(OUTSIDE);
        both.putAll(SIGN_IN);
        both.remove("TENURE_API_CONSOLE_GATEWAY_URL");
        serve(both);
        assertThat(get("/console/config.json").body()).isEqualTo("{\"signIn\":true}");
    }

    @Test
    void jarWithoutTheConsoleSaysSo() throws IOException {
        Unchecked.delete(jar.resolve("console"));
        serve(SIGN_IN);

        assertThat(get("/console/").statusCode()).isEqualTo(404);
        assertThat(get("/console/").body()).startsWith("This build of Tenure has no console.");
    }

    @ParameterizedTest
    @CsvSource({
        "TENURE_API_CONSOLE,yes",
        "TENURE_API_CONSOLE_GATEWAY_URL,https://a.example;script-src",
        "TENURE_API_CONSOLE_GATEWAY_URL,https://a.example?b",
        "TENURE_API_CONSOLE_CLIENT_ID,a b",
        "TENURE_API_CONSOLE_SCOPE,a\\b",
        "TENURE_TOKEN_ISSUER,http://login.example.com"
    })
    void wrongSettingIsNamed(String name, String value) {
        var environment = new HashMap<>(OUTSIDE);
        environment.put(name, value);

        assertThatThrownBy(Settings.read(ConsoleSettings.class, environment)::check)
                .isInstanceOf(CommandException.class)
                .hasMessageStartingWith(name + ": ");
    }

    private void serve(Map<String, String> environment) throws IOException {
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        var routes = new ConsoleRoutes(
                Settings.read(ConsoleSettings.class, environment),
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, null));
        new WebServer(vertx, "127.0.0.1", port, Duration.ofMinutes(1), List.of(routes));
        url = "http://127.0.0.1:" + port;
    }

    private HttpResponse<String> get(String path) {
        return HttpCalls.send(HttpCalls.request(url + path));
    }

    private static String header(HttpResponse<?> response, String name) {
        return response.headers().firstValue(name).orElse("");
    }
}
