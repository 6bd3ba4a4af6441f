package dev.tenure.admin.resources;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.validator.constraints.CodePointLength;
import org.jspecify.annotations.Nullable;

/** The bodies that create and change a tenant. */
final class TenantRequests {
    private TenantRequests() {}

    record NewTenant(
            @NotNull @Pattern(regexp = Formats.TENANT_ID) String id,
            @Pattern(regexp = Formats.TENANT_ID) @Nullable String parent,
            @CodePointLength(min = 1, max = 256) @Nullable String name,

            @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME) @Nullable
            String domain,

            @Pattern(regexp = Formats.LABEL) @Nullable String plan,
            @Valid @Nullable Limits limits,
            @Valid @Nullable RoutingChange routing,
            @Size(max = 100) @Nullable List<@NotNull @Valid NewProject> projects,

            @Size(max = 32) @Nullable
            List<@NotNull @Size(max = 256) @Pattern(regexp = Formats.ORIGIN, message = Formats.ORIGIN_HINT) String>
                    origins,

            @Pattern(regexp = "buyer|provider") @Nullable String role,
            @Nullable Boolean suspended,
            @Size(max = 64) @Nullable List<@NotNull @Valid Owner> owners,
            @Size(max = 64) @Nullable Map<String, JsonNode> quota,
            @Size(max = 64) @Nullable List<@NotNull @Valid Egress> egress,
            @Size(max = 32) @Nullable Map<String, @NotNull @CodePointLength(max = 256) String> externalIds,
            @Min(1) @Max(3650) @Nullable Integer auditRetentionDays,
            @Pattern(regexp = "Retain|Delete") @Nullable String deletionPolicy,
            @Nullable Boolean deletionProtection,
            @Nullable Boolean reseller) {}

    @Schema(minProperties = 1)
    record TenantPatch(
            @CodePointLength(min = 1, max = 256) @Nullable String name,

            @Schema(nullable = true) @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME) @Nullable
            String domain,

            @Pattern(regexp = Formats.LABEL) @Nullable String plan,
            @Valid @Nullable Limits limits,
            @Valid @Nullable RoutingChange routing,
            @Size(max = 100) @Nullable List<@NotNull @Valid NewProject> projects,

            @Size(max = 32) @Nullable
            List<@NotNull @Size(max = 256) @Pattern(regexp = Formats.ORIGIN, message = Formats.ORIGIN_HINT) String>
                    origins,

            @Pattern(regexp = "buyer|provider") @Nullable String role,
            @Nullable Boolean suspended,
            @Size(max = 64) @Nullable List<@NotNull @Valid Owner> owners,
            @Size(max = 64) @Nullable Map<String, JsonNode> quota,
            @Size(max = 64) @Nullable List<@NotNull @Valid Egress> egress,
            @Size(max = 64) @Nullable Map<String, @CodePointLength(max = 256) @Nullable String> externalIds,
            @Min(1) @Max(3650) @Nullable Integer auditRetentionDays,
            @Pattern(regexp = "Retain|Delete") @Nullable String deletionPolicy,
            @Nullable Boolean deletionProtection,
            @Nullable Boolean reseller) {}

    record NewProject(
            @NotNull @Pattern(regexp = Formats.LABEL) String id,
            @CodePointLength(min = 1, max = 256) @Nullable String displayName,
            @Size(max = 32) @Nullable Map<String, @NotNull @CodePointLength(max = 256) String> externalIds) {}

    record Limits(
            @Schema(nullable = true) @Min(0) @Max(1_000_000) @Nullable
            Long maxAgents,

            @Schema(nullable = true) @Min(0) @Max(1_000_000_000_000_000L) @Nullable
            Long maxTokensPerMonth,

            @Schema(nullable = true) @Min(1) @Max(1_000_000_000) @Nullable
            Long requestsPerMinute,

            @Schema(nullable = true) @Min(1) @Max(1_000_000_000_000L) @Nullable
            Long tokensPerMinute,

            @Schema(nullable = true) @Min(1) @Max(100_000) @Nullable
            Long maxSharedRuns,

            @Schema(nullable = true) @Min(0) @Max(1_000_000_000) @Nullable
            BigDecimal maxSpendPerMonth,

            @Schema(nullable = true) @Min(1024) @Max(1_000_000_000) @Nullable
            Long maxBodyBytes,

            @Schema(nullable = true) @Min(1) @Max(1_000_000) @Nullable
            Long maxUsers,

            @Schema(nullable = true) @Min(1) @Max(1_000_000) @Nullable
            Long maxGroups) {}

    /** A null field is inherited again. */
    record RoutingChange(
            @Schema(nullable = true) @Pattern(regexp = "cheapest|priority|fastest") @Nullable
            String strategy,

            @Schema(nullable = true) @Nullable Boolean autoOptimize,
            @Schema(nullable = true) @Nullable Boolean fallbackToPaid,

            @Schema(nullable = true) @Min(0) @Max(2_000_000) @Nullable
            BigDecimal maxPrice,

            @Schema(nullable = true) @Min(1) @Max(3_600_000) @Nullable
            Long maxLatencyMs,

            @Schema(nullable = true) @Min(0) @Max(1) @Nullable
            BigDecimal minHealthScore,

            @Schema(nullable = true) @Size(max = 100) @Nullable
            List<@NotNull @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME) String> providers,

            @Schema(nullable = true) @Size(max = 100) @Nullable
            List<@NotNull @Pattern(regexp = Formats.MODEL) String> models,

            @Schema(nullable = true) @Size(max = 64) @Nullable
            Map<String, @Pattern(regexp = Formats.MODEL) @Nullable String> aliases,

            @Schema(nullable = true) @Size(max = 100) @Nullable
            List<@NotNull @Valid PriceOverride> prices) {}

    record PriceOverride(
            @NotNull @Size(max = 253) @Pattern(regexp = Formats.DNS_NAME)
            String modelProvider,

            @NotNull @Pattern(regexp = Formats.MODEL) String model,
            @NotNull @Valid ModelProviderRequests.NewPrice price) {}

    record Owner(
            @NotNull @Pattern(regexp = "User|Group|ServiceAccount")
            String kind,

            @NotNull @CodePointLength(min = 1, max = 256) String name,
            @Pattern(regexp = Formats.LABEL) @Nullable String namespace) {}

    record Egress(
            @CodePointLength(min = 1, max = 49) @Nullable String cidr,
            @Pattern(regexp = Formats.LABEL) @Nullable String namespace,
            @Size(max = 64) @Nullable List<@NotNull @Min(1) @Max(65_535) Integer> ports) {}
}
