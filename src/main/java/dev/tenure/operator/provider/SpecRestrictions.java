package dev.tenure.operator.provider;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderSpec.Model;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The parts of an edit that take effect even if the rest cannot: suspensions, and a narrower {@code offeredTo}. */
final class SpecRestrictions {
    private static final String EVERYONE = "*";

    private SpecRestrictions() {}

    /** @param withAncestors gives a tenant's id followed by those of its ancestors */
    static ModelProviderSpec apply(
            ModelProviderSpec edit, ModelProviderSpec last, Function<String, List<String>> withAncestors) {
        List<String> offeredTo = Stream.concat(
                        within(last.offeredTo(), edit.offeredTo(), withAncestors),
                        within(edit.offeredTo(), last.offeredTo(), withAncestors))
                .distinct()
                .toList();
        return new ModelProviderSpec(
                last.type(),
                last.displayName(),
                last.description(),
                last.baseUrl(),
                last.apiKeySecretRef(),
                offeredTo,
                last.tenant(),
                last.priority(),
                last.limits(),
                last.models().stream()
                        .map(model -> withSuspensionOf(edit, model))
                        .toList(),
                last.extraFields(),
                last.remoteImages(),
                last.healthCheck(),
                edit.suspended());
    }

    private static Stream<String> within(
            List<String> tenants, List<String> bounds, Function<String, List<String>> withAncestors) {
        return tenants.stream()
                .filter(tenant ->
                        bounds.contains(EVERYONE) || !Collections.disjoint(withAncestors.apply(tenant), bounds));
    }

    private static Model withSuspensionOf(ModelProviderSpec edit, Model last) {
        boolean suspended = edit.models().stream()
                .filter(model -> model.name().equals(last.name()))
                .map(Model::suspended)
                .findFirst()
                .orElse(last.suspended());
        return new Model(
                last.name(),
                last.upstreamName(),
                last.displayName(),
                last.description(),
                last.price(),
                last.contextWindow(),
                last.maxOutputTokens(),
                last.features(),
                suspended);
    }
}
