package dev.tenure.gateway.jobs;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.input.MessageText;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.job.ProviderCheckRepository.Models;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the models that a provider lists with those of its spec, one at a time and in bounded memory. */
final class ModelComparison {
    static final int MAX_UNLISTED = 200;
    static final int MAX_NAME_LENGTH = 256;

    private static final Pattern GEMINI_PREFIX = Pattern.compile("^models/");
    private static final Pattern OLLAMA_DEFAULT_TAG = Pattern.compile(":latest$");
    private static final Pattern ANTHROPIC_SNAPSHOT = Pattern.compile("-(\\d{8}|latest)$");

    private final ModelProviderSpec spec;
    private final Set<String> inSpec;
    private final Set<String> seen = new HashSet<>();
    private final NavigableSet<String> unlisted = new TreeSet<>();

    ModelComparison(ModelProviderSpec spec) {
        this.spec = spec;
        this.inSpec = spec.models().stream().map(this::upstreamName).collect(Collectors.toSet());
    }

    void add(String id) {
        String name = normalized(id);
        // Anthropic lists dated snapshots, and also accepts each one's name without the date.
        List<String> accepted = spec.type() == ModelProviderType.ANTHROPIC
                ? List.of(
                        name,
                        ANTHROPIC_SNAPSHOT.matcher(name).replaceFirst(""),
                        ANTHROPIC_SNAPSHOT.matcher(name).replaceFirst("-latest"))
                : List.of(name);
        List<String> matches = accepted.stream().filter(inSpec::contains).toList();
        seen.addAll(matches);
        if (matches.isEmpty() && !name.isBlank()) {
            unlisted.add(SqlValues.text(MessageText.oneLine(name, MAX_NAME_LENGTH), MAX_NAME_LENGTH));
            if (unlisted.size() > MAX_UNLISTED) {
                unlisted.pollLast();
            }
        }
    }

    /** @param wholeList false if the provider has more pages, so that no model can be called missing */
    Models result(boolean wholeList) {
        // Azure lists base models and not deployments, and llama.cpp answers to any name.
        if (spec.type() == ModelProviderType.AZURE || spec.type() == ModelProviderType.LLAMACPP) {
            return Models.NONE;
        }
        List<String> missing = spec.models().stream()
                .filter(model -> wholeList && !seen.contains(upstreamName(model)))
                .map(ModelProviderSpec.Model::name)
                .sorted()
                .toList();
        return new Models(List.copyOf(unlisted), missing);
    }

    private String upstreamName(ModelProviderSpec.Model model) {
        return normalized(model.effectiveUpstreamName());
    }

    private String normalized(String name) {
        return switch (spec.type()) {
            case GEMINI -> GEMINI_PREFIX.matcher(name).replaceFirst("");
            case OLLAMA -> OLLAMA_DEFAULT_TAG.matcher(name).replaceFirst("");
            default -> name;
        };
    }
}
