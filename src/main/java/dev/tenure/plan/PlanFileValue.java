package dev.tenure.plan;

import static dev.tenure.input.MessageText.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.input.Document;
import dev.tenure.input.InputException;
import dev.tenure.input.MessageText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value in a plan catalogue file. Each reader takes the inherited value, and returns it if the key is absent. */
record PlanFileValue(Document document, String path) {
    PlanFileValue get(String key) {
        return new PlanFileValue(document.get(key), path.isEmpty() ? key : path + "." + key);
    }

    boolean isAbsent() {
        return document.tree().isMissingNode();
    }

    List<String> keys() {
        JsonNode tree = document.tree();
        if (!tree.isObject() && !tree.isNull() && !isAbsent()) {
            throw error("expected keys and values");
        }
        return tree.properties().stream().map(Map.Entry::getKey).toList();
    }

    PlanFileValue allowing(String... known) {
        for (String key : keys()) {
            if (!List.of(known).contains(key)) {
                throw new PlanFileValue(document.get(key), path)
                        .error("unknown key " + quote(key) + "; " + MessageText.suggestion(key, List.of(known)));
            }
        }
        return this;
    }

    boolean flag(boolean inherited) {
        if (!isAbsent() && !document.tree().isBoolean()) {
            throw error("expected true or false");
        }
        return document.tree().asBoolean(inherited);
    }

    long count(long inherited, long min) {
        JsonNode tree = document.tree();
        if (isAbsent()) {
            return inherited;
        }
        // Helm writes large numbers as 1e+06.
        if (!tree.canConvertToLong() || !tree.canConvertToExactIntegral() || tree.longValue() < min) {
            throw error("expected a whole number of at least " + min);
        }
        return tree.longValue();
    }

    @Nullable
    Long limit(@Nullable Long inherited, long min) {
        if (isAbsent()) {
            return inherited;
        }
        if (document.tree().isNull() || document.tree().asText().equals("unlimited")) {
            return null;
        }
        if (!document.tree().isNumber()) {
            throw error("expected a whole number or \"unlimited\"");
        }
        return count(0, min);
    }

    @Nullable
    BigDecimal money(@Nullable BigDecimal inherited) {
        JsonNode tree = document.tree();
        if (isAbsent()) {
            return inherited;
        }
        if (tree.isNull() || tree.asText().equals("unlimited")) {
            return null;
        }
        if (!tree.isNumber() || !(tree.doubleValue() >= 0 && tree.doubleValue() <= 1e9)) {
            throw error("expected an amount from 0 to 1000000000, or \"unlimited\"");
        }
        return tree.decimalValue();
    }

    String text(Predicate<String> valid, String expected) {
        JsonNode tree = document.tree();
        if (!tree.isTextual()) {
            throw error("expected " + expected + (tree.isNumber() || tree.isBoolean() ? ", in quotes" : ""));
        }
        if (!valid.test(tree.textValue())) {
            throw error("expected " + expected + ", not " + quote(tree.textValue()));
        }
        return tree.textValue();
    }

    @Nullable
    String optionalText(@Nullable String inherited, Predicate<String> valid, String expected) {
        if (isAbsent()) {
            return inherited;
        }
        return document.tree().isNull() || "".equals(document.tree().textValue()) ? null : text(valid, expected);
    }

    String quantity() {
        return checked(() -> Quantities.canonical(document.tree()));
    }

    /** Merges this map into the inherited one. A null value removes an entry. */
    Map<String, String> entries(Map<String, String> inherited, BiFunction<String, PlanFileValue, String> reader) {
        Map<String, String> merged = new TreeMap<>(inherited);
        for (String key : keys()) {
            PlanFileValue entry = get(key);
            if (!entry.document.tree().isNull()) {
                merged.put(key, entry.checked(() -> reader.apply(key, entry)));
            } else if (merged.remove(key) == null) {
                throw entry.error(
                        "there is no such entry to remove; " + MessageText.suggestion(key, inherited.keySet()));
            }
        }
        return merged;
    }

    /** A list replaces the inherited one; it is not merged. */
    <T> List<T> list(List<T> inherited, Function<PlanFileValue, T> reader) {
        if (isAbsent()) {
            return inherited;
        }
        if (!document.tree().isArray() && !document.tree().isNull()) {
            throw error("expected a list");
        }
        return document.items().stream()
                .map(item -> reader.apply(new PlanFileValue(item, path)))
                .toList();
    }

    /** Runs a check, and adds this value's file, line and path to its {@link IllegalArgumentException}. */
    <T> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    InputException error(String problem) {
        return document.error(path.isEmpty() ? problem : MessageText.oneLine(path, 200) + ": " + problem);
    }
}
