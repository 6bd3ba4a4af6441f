package dev.tenure.admin.resources;

import dev.tenure.admin.change.TenantModels;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.Price;
import dev.tenure.registry.model.ProviderCheck;
import dev.tenure.routing.Choice;
import dev.tenure.routing.Offer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A model or an alias that a tenant can call. It has only what callers may know about a provider that is not theirs.
 *
 * @param providers in the order in which a call tries them
 */
record ModelView(String name, @Nullable String aliasOf, List<ModelChoice> providers) {
    /** @param price what this tenant pays */
    record ModelChoice(
            String modelProvider,
            String reason,
            @Nullable Boolean healthy,
            @Nullable String displayName,
            @Nullable String description,
            Price price,
            List<ModelProviderSpec.Feature> features,
            @Nullable Integer contextWindow,
            int maxOutputTokens) {
        static ModelChoice of(Choice choice, ProviderCheck check) {
            Offer offer = choice.offer();
            return new ModelChoice(
                    offer.provider().name(),
                    choice.reason().name().toLowerCase(Locale.ROOT),
                    check.healthy(),
                    offer.model().displayName(),
                    offer.model().description(),
                    offer.price(),
                    offer.model().features(),
                    offer.model().contextWindow(),
                    offer.model().maxOutputTokens());
        }
    }

    static ModelView of(String name, TenantModels models) {
        return new ModelView(
                name,
                models.catalogue().policy().aliases().get(name),
                models.order(name).stream()
                        .map(choice -> ModelChoice.of(choice, models.checkOf(choice.offer())))
                        .toList());
    }
}
