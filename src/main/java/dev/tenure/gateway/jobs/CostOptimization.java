package dev.tenure.gateway.jobs;

import static java.util.Objects.requireNonNull;

import dev.tenure.crd.Price;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.Job;
import dev.tenure.registry.job.RoutingChoiceRepository;
import dev.tenure.registry.job.RoutingChoiceRepository.ModelUse;
import dev.tenure.registry.job.RoutingChoiceRepository.Move;
import dev.tenure.registry.job.RoutingChoiceRepository.TenantRouting;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.routing.Choice;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.Offer;
import dev.tenure.routing.ProviderHealth;
import dev.tenure.routing.ProviderOrder;
import dev.tenure.routing.RoutingPolicy;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job {@code cost-optimization}. Each call chooses its own provider, and this job only records the changes. */
final class CostOptimization implements Job {
    private static final int DAYS = 7;
    private static final int TENANTS_PER_QUERY = 200;

    private final ModelProviderQueries providers;
    private final RoutingChoiceRepository choices;
    private final Clock clock;

    CostOptimization(Database database, Clock clock) {
        this.providers = new ModelProviderQueries(database, null);
        this.choices = new RoutingChoiceRepository(database);
        this.clock = clock;
    }

    @Override
    public String run() throws InterruptedException {
        LocalDate since = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).minusDays(DAYS - 1);
        choices.forgetUnusedSince(since);
        Map<String, List<StoredProvider>> byOwner = providers.all().stream()
                .collect(Collectors.groupingBy(provider -> provider.id().tenantId()));
        List<String> tenants = choices.tenantsWithUsage(since);
        int inUse = 0;
        int moved = 0;
        for (int start = 0; start < tenants.size(); start += TENANTS_PER_QUERY) {
            List<String> batch = tenants.subList(start, Math.min(start + TENANTS_PER_QUERY, tenants.size()));
            Map<String, List<ModelUse>> uses = choices.uses(batch, since);
            for (Map.Entry<String, List<TenantRouting>> chain :
                    choices.chains(batch).entrySet()) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                List<ModelUse> ofTenant = uses.getOrDefault(chain.getKey(), List.of());
                inUse += ofTenant.size();
                moved += review(chain.getValue(), ofTenant, byOwner);
            }
        }
        return "Models in use: " + inUse + ", moved: " + moved;
    }

    /** Returns how many of the tenant's models have moved. */
    private int review(List<TenantRouting> chain, List<ModelUse> uses, Map<String, List<StoredProvider>> byOwner) {
        List<String> tenantIds = chain.stream().map(TenantRouting::tenantId).toList();
        List<StoredProvider> visible = Stream.concat(tenantIds.stream(), Stream.of(ModelProviderId.PLATFORM))
                .flatMap(owner -> byOwner.getOrDefault(owner, List.of()).stream())
                .toList();
        Map<ModelProviderId, ProviderHealth> health = visible.stream()
                .collect(Collectors.toMap(
                        StoredProvider::id, provider -> provider.check().health()));
        ModelCatalogue catalogue = ModelCatalogue.of(
                tenantIds,
                RoutingPolicy.of(chain.stream().map(TenantRouting::routing).toList()),
                visible.stream().map(StoredProvider::definition).toList());
        int moved = 0;
        for (ModelUse use : uses) {
            List<Offer> offers = catalogue.offers(use.model());
            List<Choice> order = ProviderOrder.of(
                    offers,
                    catalogue.policy(),
                    offer -> requireNonNull(health.get(ModelProviderId.of(offer.provider()))));
            if (!order.isEmpty() && recordChoice(use, order.get(0), offers)) {
                moved++;
            }
        }
        return moved;
    }

    /** Returns whether the choice is another provider than before. */
    private boolean recordChoice(ModelUse use, Choice first, List<Offer> offers) {
        String from = use.previous().modelProvider();
        String to = first.offer().provider().name();
        Price price = first.offer().price();
        if (!from.equals(to)) {
            String reason = first.reason().name().toLowerCase(Locale.ROOT);
            choices.recordMove(use, new Move(from, to, reason, saving(use, price, offers), DAYS), price);
            return true;
        }
        if (!price.equals(use.previous().price())) {
            choices.remember(use, to, price);
        }
        return false;
    }

    /** How much less the recent tokens cost at the new price. Null if the previous provider's price is not known. */
    private static @Nullable BigDecimal saving(ModelUse use, Price price, List<Offer> offers) {
        return offers.stream()
                .filter(offer -> offer.provider().name().equals(use.previous().modelProvider()))
                .map(Offer::price)
                .findFirst()
                .or(() -> Optional.ofNullable(use.previous().price()))
                .map(previous -> cost(use, previous).subtract(cost(use, price)).stripTrailingZeros())
                .orElse(null);
    }

    private static BigDecimal cost(ModelUse use, Price price) {
        return price.cost(use.inputTokens(), use.cachedTokens(), use.outputTokens());
    }
}
