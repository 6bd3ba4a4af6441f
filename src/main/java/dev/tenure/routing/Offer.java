package dev.tenure.routing;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.Price;
import java.util.Comparator;

/**
 * One model at one provider, as one tenant can use it.
 *
 * @param price what that tenant pays, which may differ from the model's own price
 */
public record Offer(ProviderDefinition provider, ModelProviderSpec.Model model, Price price) {

    /** The default provider first. The name breaks ties, so that every replica has the same order. */
    static final Comparator<Offer> BY_PRIORITY = Comparator.<Offer>comparingInt(
                    offer -> -offer.provider.spec().priority())
            .thenComparing(offer -> offer.provider.name());

    public boolean isForEmbeddings() {
        return model.has(ModelProviderSpec.Feature.EMBEDDINGS);
    }
}
