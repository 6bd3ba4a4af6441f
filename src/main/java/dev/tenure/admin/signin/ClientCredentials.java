package dev.tenure.admin.signin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.http.ApiException;
import dev.tenure.identity.member.ServiceAccounts;
import dev.tenure.registry.SecretToken;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The id and secret of a token request (RFC 6749, 4.4), from its Authorization header or its body. */
record ClientCredentials(UUID clientId, SecretToken secret) {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    /** The body is a form or a JSON object. OAuth says to ignore unknown parameters, and those without a value. */
    static ClientCredentials parse(@Nullable String authorization, byte[] body) {
        String text = new String(body, UTF_8).strip();
        Map<String, String> parameters = text.startsWith("{") ? ofJson(text) : ofForm(text);
        parameters.values().removeIf(String::isEmpty);
        if (!parameters.containsKey("grant_type")) {
            throw ApiException.invalid("body", "give grant_type");
        } else if (!"client_credentials".equals(parameters.get("grant_type"))) {
            throw ApiException.invalid("grant_type", "only client_credentials is supported");
        } else if (parameters.containsKey("scope")) {
            throw ApiException.invalid(
                    "scope", "leave it out: a token has the permissions of the service account's role");
        }
        String id = parameters.get("client_id");
        String secret = parameters.get("client_secret");
        if (authorization == null || !authorization.regionMatches(true, 0, "Basic ", 0, 6)) {
            return of(id, secret);
        }
        ClientSecretBasic basic = ofHeader(authorization);
        if (secret != null || (id != null && !id.equals(basic.getClientID().getValue()))) {
            throw ApiException.invalid(
                    "body", "send the credentials in the Authorization header or in the body, not in both");
        }
        return of(basic.getClientID().getValue(), basic.getClientSecret().getValue());
    }

    /** The value of OAuth's {@code error} for a refusal of the token route. */
    static String errorOf(ApiException refusal) {
        return switch (refusal.status()) {
            case 400 ->
                switch (requireNonNullElse(refusal.field(), "")) {
                    case "grant_type" -> "unsupported_grant_type";
                    case "scope" -> "invalid_scope";
                    default -> "invalid_request";
                };
            case 401 -> "invalid_client";
            default -> "unauthorized_client";
        };
    }

    private static ClientCredentials of(@Nullable String id, @Nullable String secret) {
        if (id == null || secret == null) {
            throw ServiceAccounts.unknownClient();
        }
        return new ClientCredentials(
                TenantScope.uuid(id).orElseThrow(ServiceAccounts::unknownClient), new SecretToken(secret));
    }

    private static ClientSecretBasic ofHeader(String authorization) {
        try {
            return ClientSecretBasic.parse(authorization);
        } catch (ParseException | IllegalArgumentException malformed) {
            throw ServiceAccounts.unknownClient();
        }
    }

    private static Map<String, String> ofForm(String text) {
        Map<String, String> parameters = new HashMap<>();
        try {
            new QueryStringDecoder(text, UTF_8, false).parameters().forEach((name, values) -> {
                if (values.size() > 1) {
                    throw ApiException.invalid("body", "a parameter is given more than once");
                }
                parameters.put(name, values.get(0));
            });
        } catch (IllegalArgumentException malformed) {
            throw ApiException.invalid("body", "its percent-encoding is malformed");
        }
        return parameters;
    }

    /** The parser's message is not passed on, because it would quote the secret. */
    private static Map<String, String> ofJson(String text) {
        Map<String, String> parameters = new HashMap<>();
        try {
            JSON.readTree(text).forEachEntry((name, value) -> {
                if (!value.isTextual()) {
                    throw ApiException.invalid("body", "every value must be a string");
                }
                parameters.put(name, value.textValue());
            });
        } catch (JsonProcessingException malformed) {
            throw ApiException.invalid("body", "it is not JSON, or repeats a field");
        }
        return parameters;
    }
}
