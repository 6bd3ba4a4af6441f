package dev.tenure.input;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A mail address in the one form in which Tenure stores and compares it: trimmed, and in lower case. */
public record EmailAddress(@JsonValue String text) {

    public static final int MAX_LENGTH = 254;

    private static final String ATOM = "[-a-z0-9!#$%&'*+/=?^_`{|}~]+";
    private static final String LABEL = "[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?";
    private static final Pattern FORM = Pattern.compile(ATOM + "(\\." + ATOM + ")*@" + LABEL + "(\\." + LABEL + ")+");
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\s\\p{Z}]+|[\\s\\p{Z}]+$");

    /** Empty unless the text is one plain ASCII address. A domain in another script is written in Punycode. */
    public static Optional<EmailAddress> parse(String text) {
        if (text.length() > 2 * MAX_LENGTH) {
            return Optional.empty();
        }
        String trimmed = OUTER_SPACE.matcher(text).replaceAll("");
        // Checked before the case is changed, which would turn the Kelvin sign into a k.
        boolean ascii = trimmed.chars().allMatch(c -> c < 128);
        String lower = trimmed.toLowerCase(Locale.ROOT);
        return ascii && lower.length() <= MAX_LENGTH && FORM.matcher(lower).matches()
                ? Optional.of(new EmailAddress(lower))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return text;
    }
}
