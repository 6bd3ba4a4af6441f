package dev.tenure.local.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A mail that the {@link MailSink} has received.
 *
 * @param text the decoded plain text
 * @param raw the message as it was sent, with its headers
 */
public record Mail(String subject, String text, String raw) {
    private static final Pattern TOKEN = Pattern.compile("token=([\\w.~-]+)");

    static Mail of(MimeMessage message) throws MessagingException, IOException {
        var raw = new ByteArrayOutputStream();
        message.writeTo(raw);
        return new Mail(requireNonNullElse(message.getSubject(), ""), textOf(message), raw.toString(UTF_8));
    }

    /** The secret of the mail's first link that has one. */
    public String token() {
        Matcher token = TOKEN.matcher(text);
        if (!token.find()) {
            throw new IllegalStateException("The mail has no token:\n" + text);
        }
        return token.group(1);
    }

    private static String textOf(Part part) throws MessagingException, IOException {
        if (part.getContent() instanceof Multipart parts) {
            var text = new StringBuilder();
            for (int i = 0; i < parts.getCount(); i++) {
                text.append(textOf(parts.getBodyPart(i)));
            }
            return text.toString();
        }
        return part.isMimeType("text/plain") ? part.getContent().toString() : "";
    }
}
