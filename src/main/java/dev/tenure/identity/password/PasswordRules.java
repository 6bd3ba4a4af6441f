package dev.tenure.identity.password;

import com.nulabinc.zxcvbn.Zxcvbn;
import java.util.List;
import java.util.Optional;

/** What a new password must be: long enough, and not easy to guess. There is no rule of composition. */
final class PasswordRules {
    private static final int MIN_LENGTH = 15;
    private static final int MAX_LENGTH = 256;
    private static final double MIN_GUESSES = 1e8;

    /** The estimate's cost grows much faster than its input, so a long password is judged in parts. */
    private static final int PART_LENGTH = 32;

    private static final Zxcvbn ESTIMATOR = new Zxcvbn();

    private PasswordRules() {}

    /** Why the password is refused, if it is. It is guessed more easily if it is made of {@code knownWords}. */
    static Optional<String> problem(String typed, String normalized, List<String> knownWords) {
        int[] characters = normalized.codePoints().toArray();
        long typedLength = typed.codePoints().count();
        if (Math.min(typedLength, characters.length) < MIN_LENGTH || typedLength > MAX_LENGTH) {
            return Optional.of("it must have " + MIN_LENGTH + " to " + MAX_LENGTH + " characters");
        }
        int judged = Math.min(characters.length, MAX_LENGTH);
        for (int start = 0; start < judged; start += PART_LENGTH) {
            String part = new String(characters, start, Math.min(PART_LENGTH, judged - start));
            if (ESTIMATOR.measure(part, knownWords).getGuesses() >= MIN_GUESSES) {
                return Optional.empty();
            }
        }
        return Optional.of("it is too common or too easy to guess; try several unrelated words");
    }
}
