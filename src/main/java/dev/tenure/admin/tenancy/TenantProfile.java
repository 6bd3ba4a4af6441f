package dev.tenure.admin.tenancy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.resources.Formats;
import dev.tenure.admin.rest.Json;
import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Pattern;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.hibernate.validator.constraints.CodePointLength;
import org.jspecify.annotations.Nullable;

/** A profile, and a merge patch of one, in which null removes a field. */
record TenantProfile(
        @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
        String legalName,

        @Schema(nullable = true) @CodePointLength(min = 1, max = 64) @Nullable
        String registrationId,

        @Schema(nullable = true) @CodePointLength(min = 1, max = 64) @Nullable
        String taxId,

        @Schema(nullable = true) @Valid @Nullable PostalAddress address,

        @Schema(nullable = true) @CodePointLength(max = EmailAddress.MAX_LENGTH) @Nullable
        String contactEmail,

        @Schema(nullable = true) @CodePointLength(max = EmailAddress.MAX_LENGTH) @Nullable
        String billingEmail,

        @Schema(nullable = true) @CodePointLength(max = EmailAddress.MAX_LENGTH) @Nullable
        String supportEmail,

        @Schema(nullable = true)
        @Pattern(regexp = "^[-+0-9 ().]{3,32}$", message = "write a number like +1 555 0100")
        @Nullable
        String phone,

        @Schema(nullable = true) @CodePointLength(min = 1, max = 128) @Nullable
        String industry,

        @Schema(nullable = true) @CodePointLength(min = 1, max = 64) @Nullable
        String size,

        @Schema(nullable = true) @CodePointLength(max = 2048) @Nullable
        String website,

        @Schema(nullable = true) @CodePointLength(max = 2048) @Nullable
        String logoUrl,

        @Schema(nullable = true)
        @CodePointLength(max = 64)
        @Pattern(regexp = Formats.TIME, message = Formats.TIME_HINT)
        @Nullable
        String trialEndsAt) {

    static final String TRIAL_END = "trialEndsAt";

    record PostalAddress(
            @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
            String line1,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 256) @Nullable
            String line2,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 128) @Nullable
            String city,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 128) @Nullable
            String region,

            @Schema(nullable = true) @CodePointLength(min = 1, max = 32) @Nullable
            String postalCode,

            @Schema(nullable = true)
            @Pattern(regexp = "^[A-Z]{2}$", message = "write a code of ISO 3166 like DE")
            @Nullable
            String country) {}

    /** Applies a merge patch (RFC 7386) whose fields have passed the constraints above. */
    static JsonNode patched(JsonNode stored, JsonNode patch) {
        TenantProfile merged = Json.read(merge(stored, patch), TenantProfile.class);
        return Json.tree(merged.normalized());
    }

    private TenantProfile normalized() {
        Instant trialEnd = Formats.time(trialEndsAt, TRIAL_END);
        return new TenantProfile(
                legalName,
                registrationId,
                taxId,
                address,
                email(contactEmail, "contactEmail"),
                email(billingEmail, "billingEmail"),
                email(supportEmail, "supportEmail"),
                phone,
                industry,
                size,
                url(website, "website", List.of("https", "http")),
                url(logoUrl, "logoUrl", List.of("https")),
                trialEnd == null ? null : storable(trialEnd));
    }

    private static JsonNode merge(JsonNode stored, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        ObjectNode merged =
                stored instanceof ObjectNode object ? object.deepCopy() : JsonNodeFactory.instance.objectNode();
        patch.forEachEntry((name, value) -> merged.set(name, merge(stored.path(name), value)));
        return merged;
    }

    /** In UTC, a time at the edge of the range could leave the years of four digits. */
    private static String storable(Instant time) {
        if (!time.toString().matches(Formats.TIME)) {
            throw ApiException.invalid(TRIAL_END, Formats.TIME_HINT);
        }
        return time.toString();
    }

    private static @Nullable String email(@Nullable String text, String field) {
        return text == null
                ? null
                : EmailAddress.parse(text)
                        .orElseThrow(() -> ApiException.invalid(field, "write one address, like name@example.com"))
                        .text();
    }

    /** A page shows these as links and images, so no other scheme may pass. Tenure never fetches them. */
    private static @Nullable String url(@Nullable String text, String field, List<String> schemes) {
        if (text == null) {
            return null;
        }
        try {
            URI url = new URI(text);
            if (url.getScheme() != null
                    && schemes.contains(url.getScheme())
                    && url.getHost() != null
                    && url.getUserInfo() == null) {
                return text;
            }
        } catch (URISyntaxException e) {
            // Refused below.
        }
        throw ApiException.invalid(
                field, "write an " + String.join(" or ", schemes) + " URL, with no user or password");
    }
}
