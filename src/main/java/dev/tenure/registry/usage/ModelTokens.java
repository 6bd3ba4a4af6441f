package dev.tenure.registry.usage;

import dev.tenure.crd.Price;
import java.math.BigDecimal;

/**
 * The tokens of one model call. The counts come from providers, so they are clamped to a range that no total overflows.
 *
 * @param cached the part of the input that came from the provider's cache
 * @param estimated whether Tenure counted them itself
 */
public record ModelTokens(long input, long cached, long output, boolean estimated) {
    public static final ModelTokens NONE = new ModelTokens(0, 0, 0, false);

    private static final long MAX_TOKENS = 1_000_000_000;

    public ModelTokens {
        input = Math.max(0, Math.min(input, MAX_TOKENS));
        cached = Math.max(0, Math.min(cached, input));
        output = Math.max(0, Math.min(output, MAX_TOKENS));
    }

    public long total() {
        return input + output;
    }

    public BigDecimal costAt(Price price) {
        return price.cost(input, cached, output);
    }
}
