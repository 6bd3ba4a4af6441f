package dev.tenure.admin.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.http.ApiException;
import java.text.ParseException;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one message that a client sends.
 *
 * @param tenant null for all tenants and the platform
 */
record JoinMessage(String token, @Nullable String tenant) {
    private static final Set<String> FIELDS = Set.of("type", "token", "tenant");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Throws {@link ApiException}. */
    static JoinMessage parse(String text) {
        JsonNode json;
        try {
            json = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            // The parser's message would quote the token.
            throw ApiException.invalid("message", "it is not JSON, or repeats a field");
        }
        if (!"join".equals(json.path("type").textValue())) {
            throw ApiException.invalid("type", "it must be join");
        } else if (!json.propertyStream().allMatch(field -> FIELDS.contains(field.getKey()))) {
            throw ApiException.invalid("message", "its only fields are type, token and tenant");
        } else if (!json.path("token").isTextual()) {
            throw ApiException.invalid("token", "it must be a string");
        } else if (json.hasNonNull("tenant") && !json.path("tenant").isTextual()) {
            throw ApiException.invalid("tenant", "it must be a string");
        }
        return new JoinMessage(json.path("token").asText(), json.path("tenant").textValue());
    }

    /** Call it only once the token has been verified. */
    Instant tokenExpiry() {
        try {
            return SignedJWT.parse(token).getJWTClaimsSet().getExpirationTime().toInstant();
        } catch (ParseException e) {
            throw new IllegalStateException("The token has not been verified", e);
        }
    }

    @Override
    public String toString() {
        return "JoinMessage[tenant=" + tenant + "]";
    }
}
