package dev.tenure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SetUpCommandsTest {
    private static final String DATABASE = "postgresql://tenure:pw@db.example.test/tenure";

    private final StringWriter output = new StringWriter();

    @Test
    void secretHoldsKeysThatTenureAcceptsAndThatAreNewEachTime() {
        Map<String, String> values = secret();

        ServerSettings settings = Settings.read(
                ServerSettings.class,
                Map.of(
                        "TENURE_DATABASE_URL", values.get("databaseUrl"),
                        "TENURE_MASTER_KEY", values.get("masterKey"),
                        "TENURE_SHARED_RUNTIME_URL", "http://runtime:7860",
                        "TENURE_SHARED_RUNTIME_API_KEY", values.get("sharedRuntimeApiKey")));
        settings.check();
        assertThat(settings.database().user()).isEqualTo("tenure");
        assertThat(Base64.getUrlDecoder().decode(values.get("sharedRuntimeSecretKey")))
                .hasSize(32);
        assertThat(secret().values()).filteredOn(values::containsValue).containsExactly(DATABASE);
    }

    @Test
    void secretRefusesABadUrlWithoutRepeatingIt() {
        assertThat(run("secret", "--database-url", "mysql://root:hush@db/x")).isOne();
        assertThat(output.toString())
                .startsWith("tenure: --database-url: ")
                .hasLineCount(1)
                .doesNotContain("hush");
    }

    @Test
    void checkFailsUnlessEveryUrlAnswers200() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/up", exchange -> exchange.sendResponseHeaders(200, -1));
        server.start();
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        try {
            assertThat(run("check", url + "/up")).isZero();
            assertThat(run("check", url + "/down", url + "/up")).isOne();
        } finally {
            server.stop(0);
        }

        assertThat(run("check", url + "/up", "nonsense")).isOne();
        assertThat(output.toString()).contains("/up: ok", "/down: answers 404", "does not answer", "is not an http");
    }

    @Test
    void signInSecretHoldsKeysThatTheApiAcceptsAndNoMasterKey() {
        assertThat(run("secret", "--sign-in", "--smtp-url", "smtps://mail.example.test"))
                .isZero();
        Secret secret = new KubernetesSerialization().unmarshal(output.toString(), Secret.class);
        Map<String, String> values = secret.getStringData();

        assertThat(secret.getMetadata().getName()).isEqualTo("tenure-sign-in");
        assertThat(values).containsOnlyKeys("signingKey", "sealingKey", "smtpUrl");
        Settings.read(
                        SignInSettings.class,
                        Map.of(
                                "TENURE_SIGN_IN_URL",
                                "https://api.example.test",
                                "TENURE_SIGN_IN_SIGNING_KEY",
                                values.get("signingKey"),
                                "TENURE_SIGN_IN_SEALING_KEY",
                                values.get("sealingKey")))
                .check();
    }

    @Test
    void secretRefusesOptionsOfTheOtherSecretAndABadMailServer() {
        assertThat(run("secret", "--sign-in", "--database-url", DATABASE)).isOne();
        assertThat(run("secret", "--smtp-url", "smtps://mail.example.test")).isOne();
        assertThat(run("secret", "--sign-in", "--smtp-url", "imap://root:hush@mail.example.test"))
                .isOne();
        assertThat(output.toString()).hasLineCount(3).doesNotContain("hush");
    }

    private Map<String, String> secret() {
        output.getBuffer().setLength(0);
        assertThat(run("secret", "--database-url", DATABASE)).isZero();
        return new KubernetesSerialization()
                .unmarshal(output.toString(), Secret.class)
                .getStringData();
    }

    private int run(String... arguments) {
        var writer = new PrintWriter(output, true);
        return Main.commandLine().setOut(writer).setErr(writer).execute(arguments);
    }
}
