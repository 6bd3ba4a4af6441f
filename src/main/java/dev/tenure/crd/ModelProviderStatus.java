package dev.tenure.crd;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of a model provider, as the operator last observed it. */
@Json
public record ModelProviderStatus(
        @JsonPropertyDescription(
                "The generation that this status describes; -1 until the operator has seen the object.")
        @Default("-1")
        long observedGeneration,

        @JsonPropertyDescription("The conditions, summed up in one word.") @Nullable
        Phase phase,

        @JsonPropertyDescription("Ready is always there. Reconciling means that something will pass by itself, Stalled"
                + " that a person must act. RegistrySynced tells the state of the registry's row.")
        @Size(max = 16)
        @UniqueBy("type")
        List<Condition> conditions,

        @JsonPropertyDescription("The result of the gateway's last health check.") @Nullable
        Health health,

        @JsonPropertyDescription("Models that the provider offers and the spec lacks.") @Size(max = 200)
        List<@Size(max = 256) String> unlistedModels,

        @JsonPropertyDescription("Models of the spec that the provider does not list.") @Size(max = 100)
        List<@Size(max = 256) String> missingModels)
        implements Status {

    public static final ModelProviderStatus EMPTY =
            new ModelProviderStatus(-1, null, List.of(), null, List.of(), List.of());

    public ModelProviderStatus {
        conditions = Copies.of(conditions);
        unlistedModels = Copies.of(unlistedModels);
        missingModels = Copies.of(missingModels);
    }

    /** A model provider has no namespace. */
    @Override
    public @Nullable String namespace() {
        return null;
    }

    public enum Health {
        @JsonProperty("Healthy")
        HEALTHY,
        @JsonProperty("Unhealthy")
        UNHEALTHY,
        @JsonProperty("Unknown")
        UNKNOWN
    }
}
