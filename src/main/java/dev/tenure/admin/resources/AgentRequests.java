package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.validator.constraints.CodePointLength;
import org.jspecify.annotations.Nullable;

/** The bodies that create and change an agent. */
final class AgentRequests {
    private AgentRequests() {}

    record NewAgent(
            @NotNull @Valid FlowRef flow,
            @CodePointLength(min = 1, max = 256) @Nullable String displayName,
            @CodePointLength(min = 1, max = 1024) @Nullable String description,
            @Pattern(regexp = Formats.LABEL) @Nullable String project,
            @Size(max = 100) @Nullable List<@NotNull @Valid Variable> variables,
            @Nullable Boolean suspended,
            @Valid @Nullable Limits limits,
            @Pattern(regexp = Formats.MODEL) @Nullable String model,
            @Pattern(regexp = Formats.MODEL) @Nullable String embeddingModel,
            @Valid @Nullable Offering offering,
            @Pattern(regexp = "shared|dedicated") @Nullable String tenancyModel,
            @Size(max = 100) @Nullable Map<String, @Size(max = 100) @Nullable Map<String, JsonNode>> tweaks,
            @Schema(nullable = true) @Valid @Nullable RuntimeSettings runtime,
            @Size(max = 32) @Nullable Map<String, @NotNull @CodePointLength(max = 256) String> externalIds) {}

    @Schema(minProperties = 1)
    record AgentPatch(
            @Valid @Nullable FlowRef flow,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
            String displayName,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 1024) @Nullable
            String description,

            @Pattern(regexp = Formats.LABEL) @Nullable String project,
            @Size(max = 100) @Nullable List<@NotNull @Valid Variable> variables,
            @Nullable Boolean suspended,
            @Valid @Nullable Limits limits,

            @Schema(nullable = true) @Pattern(regexp = Formats.MODEL) @Nullable
            String model,

            @Schema(nullable = true) @Pattern(regexp = Formats.MODEL) @Nullable
            String embeddingModel,

            @Valid @Nullable Offering offering,
            @Pattern(regexp = "shared|dedicated") @Nullable String tenancyModel,
            @Size(max = 100) @Nullable Map<String, @Size(max = 100) @Nullable Map<String, JsonNode>> tweaks,
            @Schema(nullable = true) @Valid @Nullable RuntimeSettings runtime,
            @Size(max = 64) @Nullable Map<String, @CodePointLength(max = 256) @Nullable String> externalIds) {}

    record FlowRef(
            @NotNull @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME)
            String configMap,

            @Pattern(regexp = Formats.DATA_KEY) @Nullable String key) {}

    record Variable(
            @NotNull @Pattern(regexp = "^[a-zA-Z_][a-zA-Z0-9_]{0,127}$")
            String name,

            @CodePointLength(max = 16_384) @Nullable String value,
            @Valid @Nullable SecretKey secretKeyRef) {
        /** Leaves out the value, which may be a secret. */
        @Override
        public String toString() {
            return "Variable[" + name + "]";
        }
    }

    record SecretKey(
            @NotNull @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME)
            String name,

            @NotNull @Pattern(regexp = Formats.DATA_KEY) String key) {}

    record Limits(
            @Schema(nullable = true) @Min(1) @Max(1_000_000_000) @Nullable
            Long requestsPerMinute,

            @Schema(nullable = true) @Min(1) @Max(1_000_000_000_000L) @Nullable
            Long tokensPerMinute) {}

    record Offering(
            @NotNull @CodePointLength(min = 1, max = 256) String id,
            @CodePointLength(min = 1, max = 256) @Nullable String version,
            @CodePointLength(min = 1, max = 256) @Nullable String provider) {}

    record RuntimeSettings(
            @Schema(nullable = true) @Pattern(regexp = "^[a-zA-Z0-9][-._/:@a-zA-Z0-9]{0,511}$") @Nullable
            String image,

            @Valid @Nullable Resources resources,
            @Valid @Nullable SecretKey databaseSecretRef,

            @Schema(nullable = true) @Min(1) @Max(100) @Nullable
            Integer replicas,

            @Schema(nullable = true) @Valid @Nullable Autoscaling autoscaling) {}

    record Resources(
            @Size(max = 16) @Nullable Map<String, JsonNode> requests,
            @Size(max = 16) @Nullable Map<String, JsonNode> limits) {}

    record Autoscaling(
            @Min(1) @Max(100) @Nullable Integer minReplicas,
            @NotNull @Min(1) @Max(100) Integer maxReplicas,
            @Min(1) @Max(1000) @Nullable Integer targetCPUUtilization) {}
}
