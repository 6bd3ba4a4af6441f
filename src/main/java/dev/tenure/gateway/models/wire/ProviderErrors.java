package dev.tenure.gateway.models.wire;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.input.MessageText;
import io.netty.handler.codec.DateFormatter;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Interprets a provider's response whose status is not 200. */
public final class ProviderErrors {
    /** The most of an error's body that is read. */
    public static final int MAX_BODY_BYTES = 16 * 1024;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_MESSAGE_LENGTH = 500;
    private static final int MAX_RETRY_AFTER_SECONDS = 3_600;

    /** Gemini answers a bad key with 400, and Anthropic an empty account. */
    private static final Pattern ABOUT_ACCOUNT = Pattern.compile("(?i)api[-_ ]?key|credit balance|billing");

    /** Addresses and account ids. LangFlow would also switch all tenants to another API if told of /v1/responses. */
    private static final Pattern PRIVATE =
            Pattern.compile("(?i)://|\\b(org|proj|sk|gsk)[-_]\\w|\\d+\\.\\d+\\.\\d+\\.\\d+|responses");

    private ProviderErrors() {}

    /** Whether the status may mean that the request itself is wrong, so that the body has to be read. */
    public static boolean mayBeCallersFault(int status) {
        return status == 400 || status == 413 || status == 422;
    }

    public static ProviderException failure(int status, MultiMap headers, Instant now) {
        // Groq answers 498 when it has no capacity.
        boolean full = status == 429 || status == 498;
        return new ProviderException(
                full ? ProviderException.Kind.RATE_LIMITED : ProviderException.Kind.ERROR,
                "it answered with status " + status,
                retryAfter(headers, now));
    }

    /** Returns the caller's error, or throws a {@link ProviderException} if the provider's account is at fault. */
    public static ApiException refusal(Held body, ProviderEndpoint endpoint) {
        JsonNode error = errorOf(body);
        String message = (error.isTextual() ? error : error.path("message")).asText("");
        if (ABOUT_ACCOUNT.matcher(message).find()) {
            throw ProviderException.error("it refused the account's key or credit");
        }
        boolean hidden = message.isBlank()
                || endpoint.isRevealedBy(message)
                || PRIVATE.matcher(message).find();
        String code = error.path("code").asText("");
        String field = error.path("param").asText("");
        var refusal = new ApiException(
                400,
                code.matches("[a-z_]{1,64}") && !endpoint.isRevealedBy(code)
                        ? code.toUpperCase(Locale.ROOT)
                        : "INVALID_REQUEST",
                "The model provider refused the request"
                        + (hidden ? "" : ": " + MessageText.oneLine(message, MAX_MESSAGE_LENGTH)));
        return field.matches("[a-z_][a-z_0-9.\\[\\]]{0,63}") && !endpoint.isRevealedBy(field)
                ? refusal.with(Map.of("field", field))
                : refusal;
    }

    private static JsonNode errorOf(Held body) {
        try {
            JsonNode tree = JSON.readTree(body.bytes(), 0, body.length());
            JsonNode first = tree.isArray() ? tree.path(0) : tree;
            return first.has("error") ? first.path("error") : first;
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    /** The header is a number of seconds or a date. Azure also has one in milliseconds. */
    private static int retryAfter(MultiMap headers, Instant now) {
        String millis = requireNonNullElse(headers.get("retry-after-ms"), "");
        String text =
                requireNonNullElse(headers.get(HttpHeaders.RETRY_AFTER), "").strip();
        double seconds;
        if (millis.matches("\\d{1,12}")) {
            seconds = Long.parseLong(millis) / 1000.0;
        } else if (text.matches("\\d{1,20}(\\.\\d{1,9})?")) {
            seconds = Double.parseDouble(text);
        } else {
            Date date = DateFormatter.parseHttpDate(text);
            seconds = date == null ? 0 : Duration.between(now, date.toInstant()).toMillis() / 1000.0;
        }
        return (int) Math.max(0, Math.min(Math.ceil(seconds), MAX_RETRY_AFTER_SECONDS));
    }
}
