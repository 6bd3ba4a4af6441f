package dev.tenure.identity.mail;

import dev.tenure.input.EmailAddress;
import dev.tenure.input.MessageText;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.mail.SealedMail;
import java.net.URI;

/** Makes plain-text mails. Their links come from a setting, never from a request. */
public final class MailWriter {

    private static final int MAX_NAME_LENGTH = 100;

    private final URI pages;
    private final SealingKey key;

    public MailWriter(URI pages, SealingKey key) {
        this.pages = pages;
        this.key = key;
    }

    /** The subject must be a constant, and users' text in the body must go through {@link #quoted}. */
    public SealedMail write(EmailAddress to, String subject, String text) {
        return SealedMail.of(new SealedMail.Message(to.text(), subject, text), key);
    }

    /** The address of a page, such as {@code verify-email}, that sends the token to the API when its user confirms. */
    public String link(String page, SecretToken token) {
        return pages + "/" + page + "?token=" + token.text();
    }

    /** A name that a user chose, on one line and in quotes, so that it cannot pass for a part of the mail. */
    public static String quoted(String name) {
        return '"'
                + MessageText.oneLine(name, MAX_NAME_LENGTH)
                        .replace('"', '\'')
                        .replace("://", ": //")
                        .replace("token=", "token =")
                + '"';
    }
}
