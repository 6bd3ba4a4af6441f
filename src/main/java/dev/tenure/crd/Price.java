package dev.tenure.crd;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a million tokens cost, in the installation's currency. */
@Json
public record Price(
        @JsonPropertyDescription("The price of a million input tokens.") @Required @Min(0) @Max(1e6)
        BigDecimal input,

        @JsonPropertyDescription("The price of a million output tokens.") @Required @Min(0) @Max(1e6)
        BigDecimal output,

        @JsonPropertyDescription(
                "The price of a million input tokens from the provider's cache. The default is the input price.")
        @Min(0)
        @Max(1e6)
        @Nullable
        BigDecimal cachedInput) {

    public Price {
        input = Decimals.plain(requireNonNullElse(input, BigDecimal.ZERO));
        output = Decimals.plain(requireNonNullElse(output, BigDecimal.ZERO));
        cachedInput = Decimals.plainOrNull(cachedInput);
    }

    /** The input and output prices added together, by which providers are compared. */
    public BigDecimal total() {
        return input.add(output);
    }

    public boolean free() {
        return input.signum() == 0 && output.signum() == 0 && (cachedInput == null || cachedInput.signum() == 0);
    }

    /** The exact cost. The cached tokens are part of the input tokens. */
    public BigDecimal cost(long inputTokens, long cachedTokens, long outputTokens) {
        return input.multiply(BigDecimal.valueOf(inputTokens - cachedTokens))
                .add(requireNonNullElse(cachedInput, input).multiply(BigDecimal.valueOf(cachedTokens)))
                .add(output.multiply(BigDecimal.valueOf(outputTokens)))
                .movePointLeft(6);
    }
}
