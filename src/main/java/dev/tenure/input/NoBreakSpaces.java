package dev.tenure.input;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of YAML that have a no-break space after their key or before it, as text from a web page often does. YAML
 * takes it for a letter, and then fails elsewhere or reads something else.
 */
final class NoBreakSpaces {
    private static final Pattern MISPLACED = Pattern.compile("[ -]*+(?:[\\w./-]++:)?([\\u00A0\\u2007\\u202F])");

    private final NavigableMap<Integer, Integer> byLine = new TreeMap<>();

    NoBreakSpaces(String yaml, int linesBefore) {
        int line = linesBefore;
        for (String content : yaml.split("\n", -1)) {
            line++;
            Matcher space = MISPLACED.matcher(content);
            if (space.lookingAt()) {
                byLine.put(line, space.group(1).codePointAt(0));
            }
        }
    }

    /** For lines on which the parser finds structure or a fault. Within a block of text, such a space is text. */
    void refuse(String file, int fromLine, int toLine) {
        Map.Entry<Integer, Integer> found = byLine.floorEntry(toLine);
        if (found != null && found.getKey() >= fromLine) {
            throw new InputException(
                    file,
                    found.getKey(),
                    "a no-break space (U+%04X) stands where YAML needs a plain one; type the space again"
                            .formatted(found.getValue()));
        }
    }
}
