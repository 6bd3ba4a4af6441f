package dev.tenure.local.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.local.process.ChildProcess;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Programs;
import dev.tenure.local.process.Unchecked;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A real Keycloak on loopback, with its data in memory. It has one realm, one client and one user. */
public final class Keycloak implements AutoCloseable {
    public static final String CLIENT_ID = "tenure";
    public static final String USER = "keycloak-user@example.com";

    private static final Pattern LOGIN_FORM = Pattern.compile("action=\"([^\"]+/login-actions/[^\"]+)\"");

    private final String secret = UUID.randomUUID().toString();
    private final String address;
    private final ChildProcess process;

    public Keycloak(String redirectUri, LogFile log) {
        int port = LoopbackAddresses.freePort();
        address = "http://" + LoopbackAddresses.LOOPBACK + ":" + port;
        var builder = new ProcessBuilder(
                Programs.keycloak().resolve("bin/kc.sh").toString(),
                "start-dev",
                "--http-host=" + LoopbackAddresses.LOOPBACK,
                "--http-port=" + port,
                "--db=dev-mem",
                "--cache=local");
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS_APPEND",
                        "-XX:TieredStopAtLevel=1",
                        "KC_BOOTSTRAP_ADMIN_USERNAME",
                        "admin",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD",
                        secret));
        process = ChildProcess.start(builder, log);
        process.awaitReady(() -> HttpCalls.answers(address + "/realms/master"));
        createRealm(redirectUri);
    }

    public String issuer() {
        return address + "/realms/company";
    }

    public String clientSecret() {
        return secret;
    }

    /** Fills in the login form as a browser does, and returns the address to which Keycloak then redirects. */
    public URI signIn(String authorizationUrl) {
        HttpResponse<String> page = HttpCalls.get(authorizationUrl);
        Matcher form = LOGIN_FORM.matcher(page.body());
        if (!form.find()) {
            throw new IllegalStateException("Keycloak shows no login form: " + page.headers() + page.body());
        }
        // Java's cookie handler would hold them back, since they are marked Secure.
        String cookies = page.headers().allValues("Set-Cookie").stream()
                .map(line -> line.replaceFirst(";.*", ""))
                .collect(Collectors.joining("; "));
        HttpResponse<String> answer = HttpCalls.send(
                form(form.group(1).replace("&amp;", "&"), USER, "").header("Cookie", cookies));
        return URI.create(
                answer.headers().firstValue("Location").orElseThrow(() -> new IllegalStateException(answer.body())));
    }

    private void createRealm(String redirectUri) {
        String tokens = HttpCalls.send(form(
                        address + "/realms/master/protocol/openid-connect/token",
                        "admin",
                        "&grant_type=password&client_id=admin-cli"))
                .body();
        HttpResponse<String> created = HttpCalls.send(HttpCalls.request(address + "/admin/realms")
                .header(
                        "Authorization",
                        "Bearer "
                                + Unchecked.get(() -> new ObjectMapper().readTree(tokens))
                                        .path("access_token")
                                        .asText())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("""
                        {"realm": "company", "enabled": true,
                         "clients": [{"clientId": "%1$s", "secret": "%2$s", "redirectUris": ["%3$s"], "publicClient": false,
                                      "attributes": {"pkce.code.challenge.method": "S256"}}],
                         "users": [{"username": "%4$s", "email": "%4$s", "emailVerified": true, "enabled": true,
                                    "firstName": "Keycloak", "lastName": "User",
                                    "credentials": [{"type": "password", "value": "%2$s"}]}]}
                        """.formatted(CLIENT_ID, secret, redirectUri, USER))));
        if (created.statusCode() != 201) {
            throw new IllegalStateException("Keycloak refused the realm: " + created.body());
        }
    }

    private HttpRequest.Builder form(String url, String user, String more) {
        return HttpCalls.request(url)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(
                        "username=" + URLEncoder.encode(user, UTF_8) + "&password=" + secret + more));
    }

    @Override
    public void close() {
        process.stop(Duration.ofSeconds(5));
    }
}
