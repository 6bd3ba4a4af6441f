package dev.tenure.identity.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.local.process.CommandResult;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.settings.MailSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SmtpServer;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpClientTest {
    @TempDir
    static Path folder;

    private final Vertx vertx = Vertx.vertx();

    @BeforeAll
    static void makeCertificates() {
        certificate("server", "IP:127.0.0.1");
        certificate("other", "DNS:other.example");
    }

    @AfterEach
    void stop() {
        vertx.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"smtp", "smtps"})
    void loginAndMailTravelOnlyInTls(String scheme) throws InterruptedException {
        ScriptedSmtpServer server = server(scheme, "server");

        assertThat(send(scheme, server, "server")).isEmpty();

        assertThat(server.linesInPlain).isSubsetOf("EHLO example.com", "STARTTLS");
        assertThat(server.linesInTls)
                .contains(
                        "AUTH PLAIN " + Base64.getEncoder().encodeToString("\0user\0p@ss+word".getBytes(UTF_8)),
                        "Text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smtp", "smtps"})
    void anUntrustedCertificateOrOneForAnotherNameGetsNothing(String scheme) throws InterruptedException {
        for (String certificate : List.of("server", "other")) {
            ScriptedSmtpServer server = server(scheme, certificate);

            assertThat(send(scheme, server, "other").orElseThrow().permanent()).isFalse();

            assertThat(server.linesInPlain).isSubsetOf("EHLO example.com", "STARTTLS", "QUIT");
            assertThat(server.linesInTls).isEmpty();
        }
    }

    @Test
    void aServerWithoutStartTlsGetsNothing() throws InterruptedException {
        ScriptedSmtpServer server = server("smtp", "server");
        server.answers.put("EHLO", "250-hello\r\n250 AUTH PLAIN");

        assertThat(send("smtp", server, "server").orElseThrow().reason()).contains("STARTTLS required");
        assertThat(server.linesInPlain).isSubsetOf("EHLO example.com", "QUIT");
    }

    @Test
    void aRefusedLoginIsTemporaryAndItsReasonQuotesNothing() throws InterruptedException {
        ScriptedSmtpServer server = server("smtp", "server");
        server.answers.put("AUTH", "535 5.7.8 p@ss+word is wrong");

        assertThat(send("smtp", server, "server"))
                .contains(new SmtpClient.Failure("AUTH PLAIN failed: 535 5.7.8", false));
    }

    @Test
    void onlyLoopbackGoesWithoutTls() {
        assertThat(TestMailbox.settings("smtp://user:secret@mail.example").server())
                .isEqualTo(new SmtpServer("mail.example", 587, SmtpServer.Encryption.STARTTLS, "user", "secret"))
                .hasToString("mail.example:587");
        assertThat(TestMailbox.settings("smtps://mail.example").server())
                .isEqualTo(new SmtpServer("mail.example", 465, SmtpServer.Encryption.TLS, null, null));
        assertThat(TestMailbox.settings("smtp://[::1]:25").server())
                .isEqualTo(new SmtpServer("::1", 25, SmtpServer.Encryption.NONE, null, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://u:secret@h",
                "smtp://u:secret%@h",
                "smtp://secret@h",
                "smtp://u:secret@h:70000",
                "smtp://u:secret@h?tls=no"
            })
    void aWrongUrlIsRefusedWithoutBeingQuoted(String url) {
        assertThatThrownBy(TestMailbox.settings(url)::check)
                .hasMessageContaining("TENURE_SMTP_URL")
                .hasMessageNotContaining("secret");
    }

    private ScriptedSmtpServer server(String scheme, String certificate) {
        return new ScriptedSmtpServer(
                vertx,
                new NetServerOptions()
                        .setSsl(scheme.equals("smtps"))
                        .setKeyCertOptions(new PemKeyCertOptions()
                                .setKeyPath(folder + "/" + certificate + ".key")
                                .setCertPath(folder + "/" + certificate + ".crt")));
    }

    private Optional<SmtpClient.Failure> send(String scheme, ScriptedSmtpServer server, String trusted)
            throws InterruptedException {
        MailSettings settings = Settings.read(
                MailSettings.class,
                Map.of(
                        "TENURE_SMTP_URL", scheme + "://user:p%40ss+word@127.0.0.1:" + server.port(),
                        "TENURE_SMTP_CA_FILE", folder + "/" + trusted + ".crt",
                        "TENURE_MAIL_FROM", "no-reply@example.com"));
        settings.check();
        return new SmtpClient(vertx, settings)
                .send(UUID.randomUUID(), new SealedMail.Message("owner@example.com", "Hello", "Text"));
    }

    private static void certificate(String name, String subject) {
        String line =
                "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=%1$s -keyout %1$s.key -out %1$s.crt -addext subjectAltName=%2$s"
                        .formatted(name, subject);
        CommandResult.run(
                        new ProcessBuilder(line.split(" ", -1))
                                .directory(folder.toFile())
                                .redirectErrorStream(true),
                        "")
                .orThrow();
    }
}
