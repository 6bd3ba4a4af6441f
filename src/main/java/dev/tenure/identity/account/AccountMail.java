package dev.tenure.identity.account;

import dev.tenure.identity.mail.MailWriter;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.user.User;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The mails of accounts. None holds text that a user chose, since a stranger can have some of them sent to anyone. */
final class AccountMail {
    static final Duration VERIFICATION_LIFETIME = Duration.ofHours(24);
    static final Duration RESET_LIFETIME = Duration.ofHours(1);

    private final MailWriter writer;

    AccountMail(MailWriter writer) {
        this.writer = writer;
    }

    SealedMail verification(EmailAddress to, SecretToken token) {
        return writer.write(to, "Confirm your email address", """
                Someone has registered this address with Tenure. If it was you, open this link within 24 hours:

                %s

                If it was not you, do not open it: it activates the password that they chose.
                """.formatted(writer.link("verify-email", token)));
    }

    SealedMail accountExists(EmailAddress to) {
        return writer.write(to, "You have an account already", """
                Someone has tried to register this address with Tenure, where it has an account already.

                If it was you, sign in as you did before. If you have forgotten your password, the sign-in page
                can send you a link to reset it. Your account has not changed.
                """);
    }

    SealedMail reset(EmailAddress to, SecretToken token) {
        return writer.write(to, "Reset your password", """
                To choose a new password for your Tenure account, open this link within an hour:

                %s

                If you did not ask for this, ignore this mail. Your password has not changed.
                """.formatted(writer.link("reset-password", token)));
    }

    SealedMail newAddress(EmailAddress to, SecretToken token) {
        return writer.write(to, "Confirm your new email address", """
                Someone wants to move their Tenure account to this address. If it was you, open this link within 24 hours:

                %s

                If it was not you, ignore this mail.
                """.formatted(writer.link("confirm-email", token)));
    }

    /** Null for a user without an address. */
    @Nullable
    SealedMail notice(User user, String subject) {
        EmailAddress to = user.email();
        return to == null ? null : writer.write(to, subject, """
                %s.

                This is about your Tenure account. If it was not you, tell the platform's administrator at once.
                """.formatted(subject));
    }
}
