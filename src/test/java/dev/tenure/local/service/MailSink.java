package dev.tenure.local.service;

import static dev.tenure.local.process.LoopbackAddresses.LOOPBACK;

import com.icegreen.greenmail.mail.MailAddress;
import com.icegreen.greenmail.mail.MovingMessage;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.tenure.local.process.Unchecked;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.Awaitility;

/** An SMTP server on loopback that passes nothing on. It writes each mail into a folder, as an .eml file. */
public final class MailSink implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    private record Delivery(String address, Mail mail) {}

    private final Path folder;
    private final GreenMail server;
    private final GreenMailUser mailbox;
    private final List<Delivery> deliveries = new CopyOnWriteArrayList<>();

    /** Listens on a free port. */
    public MailSink(Path folder) {
        this(folder, 0);
    }

    public MailSink(Path folder, int port) {
        this.folder = Unchecked.folder(folder);
        var setup = new ServerSetup(port, LOOPBACK, ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(LIMIT.toMillis());
        server = new GreenMail(setup);
        server.start();
        mailbox = server.setUser("sink@example.com", UUID.randomUUID().toString());
        server.getUserManager().setMessageDeliveryHandler(this::receive);
    }

    public int port() {
        return server.getSmtp().getPort();
    }

    /** The value for {@code TENURE_SMTP_URL}. */
    public String url() {
        return "smtp://" + LOOPBACK + ":" + port();
    }

    public Path folder() {
        return folder;
    }

    /** The mail to that address so far, oldest first. */
    public List<Mail> to(String address) {
        return deliveries.stream()
                .filter(delivery -> delivery.address().equalsIgnoreCase(address))
                .map(Delivery::mail)
                .toList();
    }

    /** Waits until the address has a mail whose subject holds that text, and returns the newest. */
    public Mail await(String address, String subjectPart) {
        return Awaitility.await("a mail to %s about '%s'".formatted(address, subjectPart))
                .pollDelay(Duration.ZERO)
                .atMost(LIMIT)
                .until(
                        () -> to(address).stream()
                                .filter(mail -> mail.subject().contains(subjectPart))
                                .reduce((older, newer) -> newer),
                        Optional::isPresent)
                .orElseThrow();
    }

    private GreenMailUser receive(MovingMessage message, MailAddress recipient) throws MessagingException {
        try {
            Mail mail = Mail.of(message.getMessage());
            String name = System.currentTimeMillis() + "-" + UUID.randomUUID();
            // A reader of the folder must never see half a mail.
            Path draft = Files.writeString(folder.resolve("." + name), mail.raw());
            Files.move(draft, folder.resolve(name + ".eml"), StandardCopyOption.ATOMIC_MOVE);
            deliveries.add(new Delivery(recipient.getEmail(), mail));
            return mailbox;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        server.stop();
    }
}
