package dev.tenure.identity.mail;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.settings.MailSettings;
import dev.tenure.settings.Settings;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A real SMTP server on loopback. */
public final class TestMailbox implements AutoCloseable {
    private final GreenMail server =
            new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());

    public TestMailbox() {
        server.start();
    }

    public static MailSettings settings(String url) {
        return Settings.read(
                MailSettings.class,
                Map.of("TENURE_SMTP_URL", url, "TENURE_MAIL_FROM", "Tenure <no-reply@example.com>"));
    }

    public MailSettings settings() {
        return settings("smtp://127.0.0.1:" + server.getSmtp().getPort());
    }

    public List<MimeMessage> received() {
        return List.of(server.getReceivedMessages());
    }

    public List<SealedMail.Message> messages() {
        return received().stream().map(TestMailbox::read).toList();
    }

    @Override
    public void close() {
        server.stop();
    }

    private static SealedMail.Message read(MimeMessage mail) {
        try {
            String text = ((String) mail.getContent()).replace("\r\n", "\n").strip();
            return new SealedMail.Message(mail.getAllRecipients()[0].toString(), mail.getSubject(), text);
        } catch (IOException | MessagingException e) {
            throw new IllegalStateException(e);
        }
    }
}
