package dev.tenure.settings;

import dev.tenure.input.EmailAddress;
import io.smallrye.config.ConfigMapping;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the API sends mail. These settings are read only if {@link TokenSettings#hasSignIn()}. */
@ConfigMapping(prefix = "tenure")
public interface MailSettings {
    record Sender(@Nullable String name, EmailAddress address) {}

    Optional<String> smtpUrl();

    /** A PEM file of the certificate authorities to trust for the mail server, in place of the JVM's. */
    Optional<String> smtpCaFile();

    Optional<String> mailFrom();

    default SmtpServer server() {
        String name = "TENURE_SMTP_URL";
        String url = Settings.required(name, smtpUrl(), "the mail server, as smtp://user:password@host:587");
        return Settings.parse(
                name, url, text -> SmtpServer.parse(text, smtpCaFile().isPresent()));
    }

    default Sender sender() {
        String name = "TENURE_MAIL_FROM";
        String text = Settings.required(name, mailFrom(), "the sender of mail, like no-reply@example.com");
        Matcher named = Pattern.compile("(\\w[-\\w ]{0,63}) <(.*)>").matcher(text.strip());
        boolean hasName = named.matches();
        return EmailAddress.parse(hasName ? named.group(2) : text)
                .map(address -> new Sender(hasName ? named.group(1) : null, address))
                .orElseThrow(() ->
                        new CommandException(name, "write no-reply@example.com, or Example <no-reply@example.com>"));
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        server();
        sender();
        smtpCaFile().ifPresent(file -> {
            try (InputStream in = Files.newInputStream(Path.of(file))) {
                if (CertificateFactory.getInstance("X.509")
                        .generateCertificates(in)
                        .isEmpty()) {
                    throw new CertificateException("the file is empty");
                }
            } catch (IOException | CertificateException e) {
                throw new CommandException("TENURE_SMTP_CA_FILE", "cannot read PEM certificates: " + e.getMessage());
            }
        });
    }
}
