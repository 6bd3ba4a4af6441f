package dev.tenure.crd;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a tenant's model calls choose their provider. A null field is inherited; an empty list is a value. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonIgnoreProperties(ignoreUnknown = true)
public record Routing(
        @JsonPropertyDescription("How a provider is chosen: cheapest, which is the default, priority or fastest.")
        @Nullable
        Strategy strategy,

        @JsonPropertyDescription("If false, cheapest chooses as priority does. The default is true.") @Nullable
        Boolean autoOptimize,

        @JsonPropertyDescription(
                "Whether a paid provider may take a call after the free ones failed or are full. The default is true.")
        @Nullable
        Boolean fallbackToPaid,

        @JsonPropertyDescription("Leaves out providers whose input and output prices together are higher.")
        @Min(0)
        @Max(2e6)
        @Nullable
        BigDecimal maxPrice,

        @JsonPropertyDescription("Providers that take longer to begin an answer are tried last.")
        @Min(1)
        @Max(3.6e6)
        @Nullable
        Long maxLatencyMs,

        @JsonPropertyDescription("Providers with a lower health score are tried last. The default is 0.8.")
        @Min(0)
        @Max(1)
        @Nullable
        BigDecimal minHealthScore,

        @JsonPropertyDescription("The model providers that may be used. The default is all.") @Nullable @Size(max = 100)
        List<@Format(Syntax.SUBDOMAIN) String> providers,

        @JsonPropertyDescription("The models that may be used. The default is all.") @Nullable @Size(max = 100)
        List<@Format(Syntax.MODEL) String> models,

        @JsonPropertyDescription("The tenant's own names for models, such as fast: llama-3.3-70b.")
        @Nullable
        @Size(max = 32)
        Map<@Format(Syntax.MODEL) String, @Format(Syntax.MODEL) String> aliases,

        @JsonPropertyDescription("What the tenant pays for a provider's model, in place of the provider's price.")
        @Nullable
        @Size(max = 100)
        List<TenantPrice> prices) {

    public static final Routing INHERITED = new Routing(null, null, null, null, null, null, null, null, null, null);

    public Routing {
        maxPrice = Decimals.plainOrNull(maxPrice);
        minHealthScore = Decimals.plainOrNull(minHealthScore);
        providers = providers == null ? null : Copies.of(providers);
        models = models == null ? null : Copies.of(models);
        aliases = aliases == null ? null : Copies.of(aliases);
        prices = prices == null ? null : Copies.of(prices);
    }

    public enum Strategy {
        @JsonProperty("cheapest")
        CHEAPEST,
        @JsonProperty("priority")
        PRIORITY,
        @JsonProperty("fastest")
        FASTEST
    }

    @Json
    public record TenantPrice(
            @JsonPropertyDescription("The name of the ModelProvider.") @Required @Format(Syntax.SUBDOMAIN)
            String modelProvider,

            @JsonPropertyDescription("The name of one of its models.") @Required @Format(Syntax.MODEL)
            String model,

            @JsonPropertyDescription("What the tenant pays for a million tokens.") @Required
            Price price) {}
}
