package dev.tenure.registry.identity;

import dev.tenure.input.EmailAddress;
import dev.tenure.input.MessageText;
import dev.tenure.registry.SqlValues;
import org.jspecify.annotations.Nullable;

/**
 * A user for whom a provider or a wallet has vouched.
 *
 * @param email set only if the provider says that it is verified
 * @param label what helps the user to tell this identity from their others
 */
public record ExternalUser(
        String issuer,
        String subject,
        @Nullable EmailAddress email,
        @Nullable String label,
        String firstName,
        String lastName) {
    private static final int MAX_NAME_LENGTH = 100;

    public ExternalUser {
        label = label == null ? null : oneLine(label, EmailAddress.MAX_LENGTH);
        firstName = oneLine(firstName, MAX_NAME_LENGTH);
        lastName = oneLine(lastName, MAX_NAME_LENGTH);
    }

    private static String oneLine(String text, int maxLength) {
        return SqlValues.text(MessageText.oneLine(text, maxLength), maxLength).strip();
    }
}
