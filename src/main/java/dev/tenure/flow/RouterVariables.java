package dev.tenure.flow;

import dev.tenure.flow.graph.Tweak;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps the model router's variables from flows and tweaks. LangFlow looks a name up in bound fields, in the cells of
 * tables and in the headers of MCP servers, so the names are refused in any text.
 */
final class RouterVariables {
    private static final String PREFIX = "TENURE_MODEL_";

    /** Each letter may be written as a JSON escape, because LangFlow parses some texts as JSON. */
    private static final Pattern NAME = Pattern.compile(
            PREFIX.chars()
                    .mapToObj(letter -> "(?:%c|\\\\{1,4}u00%02x)".formatted(letter, letter))
                    .collect(Collectors.joining()),
            Pattern.CASE_INSENSITIVE);

    private static final String RESERVED = "names a variable " + PREFIX + "*, which is for the model router; remove it";

    private RouterVariables() {}

    static boolean areNamedIn(String text) {
        return NAME.matcher(text).find();
    }

    /** Throws {@link InvalidSpecException}. */
    static void requireUnused(Flow export, List<Tweak> tweaks) {
        for (Tweak tweak : tweaks) {
            if (areNamedIn(tweak.value().asText())) {
                throw tweak.invalid(RESERVED);
            }
        }
        if (export.namesRouterVariable()) {
            String subject = export.graph().nodes().stream()
                    .flatMap(node -> node.fields().keySet().stream()
                            .filter(name -> areNamedIn(node.field(name).value().toString()))
                            .map(name -> "The field " + MessageText.quote(name) + " of node " + node.label()))
                    .findFirst()
                    .orElse("The flow");
            throw new InvalidSpecException("InvalidFlow", "spec.flow", subject + " " + RESERVED);
        }
    }
}
