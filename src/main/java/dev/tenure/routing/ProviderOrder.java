package dev.tenure.routing;

import dev.tenure.crd.Price;
import dev.tenure.crd.Routing;
import dev.tenure.routing.Choice.Reason;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides in which order a call tries its providers. */
public final class ProviderOrder {
    /** Miser mode leaves the default provider only for one that costs less than this part of its price. */
    private static final BigDecimal WORTH_MOVING = new BigDecimal("0.8");

    private ProviderOrder() {}

    /** Orders the offers that can serve a call. They are given with the default provider first. */
    public static List<Choice> of(List<Offer> offers, RoutingPolicy policy, Function<Offer, ProviderHealth> health) {
        List<Offer> usable =
                new ArrayList<>(policy.fallbackToPaid() ? offers : withoutPaidFallbacks(offers, policy, health));
        List<Choice> lastResorts = new ArrayList<>(0);
        usable.removeIf(offer -> {
            Reason problem = problem(health.apply(offer), policy);
            return problem != null && lastResorts.add(new Choice(offer, problem));
        });
        List<Choice> order = new ArrayList<>(offers.size());
        for (Offer offer : ranked(usable, policy, health)) {
            order.add(new Choice(
                    offer, order.isEmpty() ? reasonForFirst(offer, offers.get(0), policy) : Reason.FALLBACK));
        }
        if (lastResorts.size() > 1) {
            lastResorts.sort(bestFirst(health));
        }
        order.addAll(lastResorts);
        return order;
    }

    private static List<Offer> withoutPaidFallbacks(
            List<Offer> offers, RoutingPolicy policy, Function<Offer, ProviderHealth> health) {
        List<Offer> beforeFree = ranked(offers, policy, health).stream()
                .takeWhile(offer -> !offer.price().free())
                .toList();
        return offers.stream()
                .filter(offer -> offer.price().free() || beforeFree.contains(offer))
                .toList();
    }

    private static @Nullable Reason problem(ProviderHealth health, RoutingPolicy policy) {
        if (health.coolingDown() || health.score() < policy.minHealthScore()) {
            return Reason.UNHEALTHY;
        }
        return policy.maxLatencyMs() != null && health.latencyMs() > policy.maxLatencyMs() ? Reason.SLOW : null;
    }

    private static List<Offer> ranked(
            List<Offer> offers, RoutingPolicy policy, Function<Offer, ProviderHealth> health) {
        if (offers.size() < 2) {
            return offers;
        }
        return switch (policy.effectiveStrategy()) {
            case PRIORITY -> offers;
            case CHEAPEST -> cheapestFirst(offers);
            // A provider that has not been measured comes first, or it never would be.
            case FASTEST ->
                offers.stream()
                        .sorted(Comparator.comparingLong(
                                offer -> health.apply(offer).latencyMs()))
                        .toList();
        };
    }

    private static List<Offer> cheapestFirst(List<Offer> offers) {
        List<Offer> left = new ArrayList<>(offers);
        List<Offer> ranked = new ArrayList<>(offers.size());
        while (!left.isEmpty()) {
            ranked.add(left.remove(miserChoice(left)));
        }
        return ranked;
    }

    /** Returns the index of the first free offer, or else of the cheapest if it is worth moving to, or else 0. */
    private static int miserChoice(List<Offer> offers) {
        int best = 0;
        BigDecimal toBeat = offers.get(0).price().total().multiply(WORTH_MOVING);
        for (int i = 0; i < offers.size(); i++) {
            Price price = offers.get(i).price();
            if (price.free()) {
                return i;
            } else if (price.total().compareTo(toBeat) < 0) {
                best = i;
                toBeat = price.total();
            }
        }
        return best;
    }

    private static Reason reasonForFirst(Offer first, Offer standard, RoutingPolicy policy) {
        Routing.Strategy strategy = policy.effectiveStrategy();
        if (strategy == Routing.Strategy.FASTEST) {
            return Reason.FASTEST;
        } else if (first.provider().name().equals(standard.provider().name())) {
            return Reason.DEFAULT;
        } else if (strategy == Routing.Strategy.PRIORITY || standard.price().free()) {
            return Reason.FALLBACK;
        } else if (first.price().free()) {
            return Reason.FREE;
        }
        return first.price().total().compareTo(standard.price().total().multiply(WORTH_MOVING)) < 0
                ? Reason.CHEAPER
                : Reason.FALLBACK;
    }

    private static Comparator<Choice> bestFirst(Function<Offer, ProviderHealth> health) {
        return Comparator.comparing(
                choice -> health.apply(choice.offer()),
                Comparator.comparing(ProviderHealth::coolingDown)
                        .thenComparingLong(known -> -Math.round(known.score() * 10))
                        .thenComparingLong(ProviderHealth::latencyMs));
    }
}
