package dev.tenure.registry.key;

import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a key may be used for. */
public enum KeyScope {
    INVOKE,
    MANAGE,
    MCP,
    INFERENCE,
    SESSIONS;

    public static Optional<KeyScope> named(String text) {
        return Arrays.stream(values())
                .filter(scope -> scope.text().equals(text))
                .findFirst();
    }

    /** The scopes' names in declaration order, separated by commas. */
    public static String join(Collection<KeyScope> scopes) {
        return scopes.stream().sorted().map(KeyScope::text).collect(Collectors.joining(","));
    }

    public String text() {
        return name().toLowerCase(Locale.ROOT);
    }
}
