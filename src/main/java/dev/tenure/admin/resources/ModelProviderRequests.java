package dev.tenure.admin.resources;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URL;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.validator.constraints.CodePointLength;
import org.jspecify.annotations.Nullable;

/** The bodies that create and change a tenant's own model provider. */
final class ModelProviderRequests {
    private static final String TYPE = "generic|openai|azure|anthropic|gemini|groq|openrouter|ollama|vllm|llamacpp";
    private static final String URL =
            "^https://([-._a-zA-Z0-9]+|\\[[0-9a-fA-F:.]+\\])(:[0-9]{1,5})?(/[-._~/:a-zA-Z0-9]*)?$";
    private static final String URL_HINT =
            "write an https URL with no user, password or query, like https://models.example/v1";
    /** The key is sent in an HTTP header. */
    private static final String KEY = "^[!-~]{1,4096}$";

    private static final String KEY_HINT = "write 1 to 4096 visible ASCII characters, with no space or line break";

    private ModelProviderRequests() {}

    record NewModelProvider(
            @NotNull @Pattern(regexp = Formats.LABEL) String name,
            @Pattern(regexp = TYPE) @Nullable String type,
            @CodePointLength(min = 1, max = 256) @Nullable String displayName,
            @CodePointLength(min = 1, max = 256) @Nullable String description,

            @Size(max = 512) @Pattern(regexp = URL, message = URL_HINT) @Nullable
            String baseUrl,

            @Pattern(regexp = KEY, message = KEY_HINT) @Nullable
            String apiKey,

            @Min(-1_000_000) @Max(1_000_000) @Nullable Integer priority,
            @Valid @Nullable ProviderLimits limits,
            @Size(max = 100) @Nullable List<@NotNull @Valid NewModel> models,

            @Nullable Boolean healthCheck,
            @Nullable Boolean suspended) {
        /** Leaves out the key. */
        @Override
        public String toString() {
            return "NewModelProvider[" + name + "]";
        }
    }

    @Schema(minProperties = 1)
    record ModelProviderPatch(
            @Pattern(regexp = TYPE) @Nullable String type,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
            String displayName,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
            String description,

            @Schema(nullable = true) @Size(max = 512) @Pattern(regexp = URL, message = URL_HINT) @Nullable
            String baseUrl,

            @Schema(nullable = true) @Pattern(regexp = KEY, message = KEY_HINT) @Nullable
            String apiKey,

            @Min(-1_000_000) @Max(1_000_000) @Nullable Integer priority,
            @Valid @Nullable ProviderLimits limits,
            @Size(max = 100) @Nullable List<@NotNull @Valid NewModel> models,

            @Nullable Boolean healthCheck,
            @Nullable Boolean suspended) {
        /** Leaves out the key. */
        @Override
        public String toString() {
            return "ModelProviderPatch";
        }
    }

    record ProviderLimits(
            @Schema(nullable = true) @Min(1) @Max(1_000_000_000) @Nullable
            Long requestsPerMinute,

            @Schema(nullable = true) @Min(1) @Max(1_000_000_000_000L) @Nullable
            Long tokensPerMinute,

            @Schema(nullable = true) @Min(0) @Max(1_000_000_000) @Nullable
            BigDecimal maxSpendPerMonth) {}

    record NewModel(
            @NotNull @Pattern(regexp = Formats.MODEL) String name,
            @CodePointLength(min = 1, max = 256) @Nullable String upstreamName,
            @CodePointLength(min = 1, max = 256) @Nullable String displayName,
            @CodePointLength(min = 1, max = 256) @Nullable String description,
            @NotNull @Valid NewPrice price,
            @Min(1) @Max(1_000_000_000) @Nullable Integer contextWindow,
            @Min(1) @Max(10_000_000) @Nullable Integer maxOutputTokens,
            @Size(max = 3) @Nullable List<@NotNull @Pattern(regexp = "tools|vision|embeddings") String> features,
            @Nullable Boolean suspended) {}

    record NewPrice(
            @NotNull @Min(0) @Max(1_000_000) BigDecimal input,
            @NotNull @Min(0) @Max(1_000_000) BigDecimal output,
            @Min(0) @Max(1_000_000) @Nullable BigDecimal cachedInput) {}
}
