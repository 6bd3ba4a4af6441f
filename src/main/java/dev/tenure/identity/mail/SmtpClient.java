package dev.tenure.identity.mail;

import dev.tenure.input.MessageText;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.settings.MailSettings;
import dev.tenure.settings.SmtpServer;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Hands one mail at a time to the SMTP server, on a connection of its own. */
public final class SmtpClient {
    /** {@code permanent} means that the server will never take this mail, though it takes others. */
    record Failure(String reason, boolean permanent) {}

    static final int MAX_CONNECTIONS = 8;
    static final Duration TIMEOUT = Duration.ofMinutes(2);

    private static final Pattern ENHANCED_STATUS = Pattern.compile("\\b[45]\\.\\d{1,3}\\.\\d{1,3}\\b");

    /** The library names the refused command only in its message. */
    private static final Set<String> ABOUT_ONE_MAIL = Set.of("recipient address not accepted", "sending data failed");

    private final Vertx vertx;
    private final MailConfig config;
    private final MailSettings.Sender sender;
    private final String domain;

    /** Does not connect. */
    public SmtpClient(Vertx vertx, MailSettings settings) {
        this.sender = settings.sender();
        this.domain = sender.address().text().replaceFirst(".*@", "");
        SmtpServer server = settings.server();
        this.vertx = vertx;
        // The library checks the certificate's name only while its setting for that is left unset.
        this.config = new MailConfig(server.host(), server.port())
                .setSsl(server.encryption() == SmtpServer.Encryption.TLS)
                .setStarttls(
                        server.encryption() == SmtpServer.Encryption.STARTTLS
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setLogin(server.user() == null ? LoginOption.DISABLED : LoginOption.REQUIRED)
                .setAuthMethods("PLAIN LOGIN")
                .setUsername(server.user())
                .setPassword(server.password())
                .setOwnHostname(domain)
                .setPipelining(false)
                .setKeepAlive(false)
                .setConnectTimeout(10_000)
                .setIdleTimeout(60);
        settings.smtpCaFile().ifPresent(file -> config.setTrustOptions(new PemTrustOptions().addCertPath(file)));
    }

    /** Blocks, and is empty if the server took the mail. A repeated mail has the same Message-ID. */
    Optional<Failure> send(UUID id, SealedMail.Message message) throws InterruptedException {
        MailMessage mail = new MailMessage()
                .setFrom(
                        sender.name() == null ? sender.address().text() : sender.name() + " <" + sender.address() + ">")
                .setTo(message.to())
                .setSubject(message.subject())
                .setText(message.text())
                .addHeader("Message-ID", "<" + id + "@" + domain + ">")
                .addHeader("Auto-Submitted", "auto-generated");
        // A shared client can hand a mail to a connection that is closing, and then never answers.
        MailClient client = MailClient.create(vertx, new MailConfig(config));
        try {
            client.sendMail(mail).toCompletionStage().toCompletableFuture().get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.of(
                    e.getCause() instanceof SMTPException refusal
                            ? describe(refusal)
                            : new Failure(MessageText.oneLine(String.valueOf(e.getMessage()), 300), false));
        } catch (TimeoutException e) {
            return Optional.of(new Failure("the server did not finish in time", false));
        } finally {
            client.close();
        }
    }

    /** Leaves out the server's own words, which may quote the login, the recipient or a link. */
    private static Failure describe(SMTPException refusal) {
        String command = String.valueOf(refusal.getMessage()).split(":", 2)[0];
        String status = ENHANCED_STATUS
                .matcher(refusal.getReplyMessage())
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("");
        // 530 and 5.7.x say that Tenure may not send, which an administrator can put right.
        boolean permanent = ABOUT_ONE_MAIL.contains(command)
                && refusal.getReplyCode() >= 500
                && refusal.getReplyCode() != 530
                && !status.startsWith("5.7.");
        return new Failure((command + ": " + refusal.getReplyCode() + " " + status).strip(), permanent);
    }
}
