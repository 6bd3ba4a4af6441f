package dev.tenure.admin.change;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.Routing;
import dev.tenure.routing.RoutingPolicy;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoutingRulesTest {
    private static final Set<String> PREFERENCES = Set.of("strategy", "autoOptimize", "aliases");

    /** For each restriction, a strict value and a looser one. */
    private static final Map<String, List<String>> STRICT_AND_LOOSE = Map.of(
            "fallbackToPaid", List.of("false", "true"),
            "maxPrice", List.of("1.5", "2"),
            "maxLatencyMs", List.of("100", "200"),
            "minHealthScore", List.of("0.95", "0.9"),
            "providers", List.of("[]", "[a]"),
            "models", List.of("[a]", "[a, b]"));

    /** A new field of the routing fails these tests until it has a rule. */
    static Stream<String> restrictions() {
        return Stream.of(Routing.class.getRecordComponents())
                .map(RecordComponent::getName)
                .filter(name -> !PREFERENCES.contains(name) && !name.equals("prices"));
    }

    @ParameterizedTest
    @MethodSource("restrictions")
    void tenantTightensItsOwnRestrictionAndNeitherLoosensNorRemovesIt(String field) {
        RoutingRules.checkOwn(List.of(), Routing.INHERITED, loose(field));
        RoutingRules.checkOwn(List.of(), loose(field), strict(field));

        assertThatThrownBy(() -> RoutingRules.checkOwn(List.of(), strict(field), loose(field)))
                .hasMessageStartingWith("routing." + field + " cannot");
        assertThatThrownBy(() -> RoutingRules.checkOwn(List.of(), strict(field), Routing.INHERITED))
                .hasMessageContaining("cannot remove its own routing." + field);
        assertThatThrownBy(() -> RoutingRules.checkOwn(List.of(strict(field)), Routing.INHERITED, loose(field)))
                .hasMessageStartingWith("routing." + field + " cannot");
    }

    @ParameterizedTest
    @MethodSource("restrictions")
    void ancestorLoosensADescendantsRestrictionUpToItsOwn(String field) {
        RoutingPolicy strictCaller = RoutingPolicy.of(List.of(strict(field)));

        RoutingRules.checkDescendant(RoutingPolicy.of(List.of(loose(field))), strict(field), loose(field));
        RoutingRules.checkDescendant(strictCaller, strict(field), Routing.INHERITED);
        RoutingRules.checkDescendant(strictCaller, loose(field), loose(field));

        assertThatThrownBy(() -> RoutingRules.checkDescendant(strictCaller, strict(field), loose(field)))
                .hasMessageStartingWith("routing." + field + " cannot");
    }

    @Test
    void defaultHealthScoreIsARestrictionToo() {
        assertThatThrownBy(() -> RoutingRules.checkOwn(List.of(), Routing.INHERITED, routing("minHealthScore: 0.5")))
                .hasMessage("routing.minHealthScore cannot be looser than 0.8");
    }

    @Test
    void preferencesAreFreeAndPricesAreNot() {
        Routing preferring = routing("strategy: priority, autoOptimize: false, aliases: {fast: a}");
        Routing priced = routing("prices: [{modelProvider: p, model: a, price: {input: 1, output: 2}}]");

        assertThatCode(() -> RoutingRules.checkOwn(List.of(), preferring, Routing.INHERITED))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> RoutingRules.checkDescendant(RoutingPolicy.of(List.of()), priced, preferring))
                .hasMessage("Only the administrator can set routing.prices");
    }

    private static Routing strict(String field) {
        return routing(field + ": " + STRICT_AND_LOOSE.get(field).get(0));
    }

    private static Routing loose(String field) {
        return routing(field + ": " + STRICT_AND_LOOSE.get(field).get(1));
    }

    private static Routing routing(String fields) {
        return new KubernetesSerialization().unmarshal("---\n{" + fields + "}", Routing.class);
    }
}
