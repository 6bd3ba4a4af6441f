package dev.tenure.routing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.Routing;
import dev.tenure.crd.Routing.Strategy;
import dev.tenure.local.process.Unchecked;
import dev.tenure.routing.Choice.Reason;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProviderOrderTest {
    private static final YAMLMapper YAML = new YAMLMapper();
    private static final ProviderHealth DOWN = new ProviderHealth(0.1, 0, true);

    record Provider(int input, int output, ProviderHealth health) {
        Provider(int price) {
            this(price, 0, ProviderHealth.UNKNOWN);
        }
    }

    @Provide
    Arbitrary<List<Provider>> providers() {
        Arbitrary<Integer> price = Arbitraries.of(0, 0, 0, 1, 39, 40, 41, 50, 79, 80, 81, 100);
        return Combinators.combine(
                        price, price, Arbitraries.of(ProviderHealth.UNKNOWN, new ProviderHealth(1, 900, false), DOWN))
                .as(Provider::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(6);
    }

    @Property(seed = "13", tries = 500)
    void miserModeNeverPutsAPaidProviderBeforeAHealthyFreeOne(@ForAll("providers") List<Provider> providers) {
        List<Choice> order = order(providers, "{}");

        assertThat(order).hasSameSizeAs(providers);
        assertThat(order.stream().dropWhile(choice -> choice.offer().price().free()))
                .noneMatch(choice -> choice.offer().price().free() && choice.reason() != Reason.UNHEALTHY);
    }

    @Property(seed = "13", tries = 500)
    void withoutFallbackToPaidAFreeModelNeverCostsAnything(@ForAll("providers") List<Provider> providers) {
        boolean anyFree = providers.stream().anyMatch(provider -> provider.input() + provider.output() == 0);

        assertThat(order(providers, "{fallbackToPaid: false}"))
                .isNotEmpty()
                .allMatch(choice -> choice.offer().price().free() == anyFree);
    }

    @Property(seed = "13", tries = 500)
    void miserModeLeavesTheDefaultOnlyToSaveMoreThanAFifth(@ForAll("providers") List<Provider> providers) {
        List<Provider> healthy = providers.stream()
                .map(provider -> new Provider(provider.input(), provider.output(), ProviderHealth.UNKNOWN))
                .toList();
        int standard = healthy.get(0).input() + healthy.get(0).output();
        int cheapest = healthy.stream()
                .mapToInt(provider -> provider.input() + provider.output())
                .min()
                .orElseThrow();

        Choice first = order(healthy, "{}").get(0);

        boolean worthMoving = cheapest * 5 < standard * 4;
        assertThat(first.offer().price().total().intValue()).isEqualTo(worthMoving ? cheapest : standard);
        assertThat(first.reason())
                .isEqualTo(!worthMoving ? Reason.DEFAULT : cheapest == 0 ? Reason.FREE : Reason.CHEAPER);
    }

    @Property(seed = "13", tries = 200)
    void unhealthyProvidersComeLastUnderEveryStrategy(
            @ForAll("providers") List<Provider> providers, @ForAll Strategy strategy) {
        List<Choice> order = order(providers, "{strategy: " + strategy.name().toLowerCase(Locale.ROOT) + "}");

        assertThat(order.stream().dropWhile(choice -> choice.reason() != Reason.UNHEALTHY))
                .allMatch(choice -> choice.reason() == Reason.UNHEALTHY)
                .hasSize((int) providers.stream()
                        .filter(provider -> provider.health().equals(DOWN))
                        .count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                        | 2 CHEAPER, 0 FALLBACK, 1 FALLBACK
            {autoOptimize: false}                     | 0 DEFAULT, 1 FALLBACK, 2 FALLBACK
            {strategy: priority, maxLatencyMs: 500}   | 1 FALLBACK, 2 FALLBACK, 0 SLOW
            {strategy: fastest}                       | 1 FASTEST, 2 FALLBACK, 0 FALLBACK
            {minHealthScore: 0.95}                    | 0 DEFAULT, 1 FALLBACK, 2 UNHEALTHY
            {maxLatencyMs: 1}                         | 1 SLOW, 0 SLOW, 2 SLOW
            {maxPrice: 90, providers: ['0', '1']}     | 1 DEFAULT
            """)
    void policyDecidesTheOrder(String routing, String expected) {
        List<Provider> providers = List.of(
                new Provider(100, 0, new ProviderHealth(1, 900, false)),
                new Provider(90, 0, new ProviderHealth(1, 100, false)),
                new Provider(10, 0, new ProviderHealth(0.9, 200, false)));

        assertThat(order(providers, routing).stream()
                        .map(choice -> choice.offer().provider().name() + " " + choice.reason())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void preferenceComesFromTheNearestTenantAndRestrictionFromTheStrictest() {
        RoutingPolicy policy = RoutingPolicy.of(List.of(
                parse(
                        "{strategy: fastest, fallbackToPaid: true, maxPrice: 9, models: [a, b], minHealthScore: 0.1}",
                        Routing.class),
                Routing.INHERITED,
                parse(
                        "{strategy: priority, fallbackToPaid: false, maxPrice: 2, models: [b, c], minHealthScore: 0.5, aliases: {x: b}}",
                        Routing.class)));

        assertThat(policy)
                .isEqualTo(new RoutingPolicy(
                        Strategy.FASTEST,
                        true,
                        false,
                        BigDecimal.valueOf(2),
                        null,
                        0.5,
                        null,
                        Set.of("b"),
                        Map.of("x", "b"),
                        List.of()));
    }

    @Test
    void nearestOwnersProvidersServeAloneEvenWhileSuspended() {
        List<ProviderDefinition> providers = List.of(
                definition("platform", "offeredTo: ['*']", new Provider(0)),
                definition("resellers", "tenant: reseller", new Provider(1)),
                definition("customers", "tenant: customer, suspended: true", new Provider(1)));
        Function<List<String>, List<String>> serving =
                chain -> ModelCatalogue.of(chain, RoutingPolicy.of(List.of()), providers).offers("m").stream()
                        .map(offer -> offer.provider().name())
                        .toList();

        assertThat(serving.apply(List.of("stranger"))).containsExactly("platform");
        assertThat(serving.apply(List.of("sibling", "reseller"))).containsExactly("resellers");
        assertThat(serving.apply(List.of("customer", "reseller"))).isEmpty();
    }

    /** The providers are named by their positions, and the first is the default. */
    private static List<Choice> order(List<Provider> providers, String routing) {
        RoutingPolicy policy = RoutingPolicy.of(List.of(parse(routing, Routing.class)));
        List<ProviderDefinition> definitions = IntStream.range(0, providers.size())
                .mapToObj(i -> definition(String.valueOf(i), "offeredTo: [t], priority: " + -i, providers.get(i)))
                .toList();
        return ProviderOrder.of(
                ModelCatalogue.of(List.of("t"), policy, definitions).offers("m"),
                policy,
                offer ->
                        providers.get(Integer.parseInt(offer.provider().name())).health());
    }

    private static ProviderDefinition definition(String name, String fields, Provider provider) {
        return new ProviderDefinition(
                name,
                parse(
                        "{%s, models: [{name: m, price: {input: %d, output: %d}}]}"
                                .formatted(fields, provider.input(), provider.output()),
                        ModelProviderSpec.class));
    }

    private static <T> T parse(String yaml, Class<T> type) {
        return Unchecked.get(() -> YAML.readValue(yaml, type));
    }
}
