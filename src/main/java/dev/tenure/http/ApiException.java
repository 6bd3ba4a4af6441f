package dev.tenure.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An error response. The caller sees its message, so the message must not reveal internal details. */
public final class ApiException extends RuntimeException {
    private static final String TYPES = "https://tenure.dev/errors/";

    private final int status;
    private final String code;
    private final @Nullable String type;
    private final transient Map<String, String> details;
    private final int retryAfterSeconds;

    public ApiException(int status, String code, String message) {
        this(status, code, null, message, Map.of(), 0);
    }

    private ApiException(
            int status,
            String code,
            @Nullable String type,
            String message,
            Map<String, String> details,
            int retryAfterSeconds) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
        this.type = type;
        this.details = details;
        this.retryAfterSeconds = retryAfterSeconds;
    }

    public static ApiException invalid(String field, String reason) {
        return new ApiException(400, "VALIDATION_ERROR", field + ": " + reason)
                .with(Map.of("field", field, "reason", reason));
    }

    public static ApiException forbidden(String message) {
        return new ApiException(403, "FORBIDDEN", message);
    }

    public static ApiException notFound(String what) {
        return new ApiException(404, "NOT_FOUND", "There is no such " + what);
    }

    public static ApiException conflict(String message) {
        return new ApiException(409, "CONFLICT", message);
    }

    /** It has the code of every other refused token, which released clients know. */
    public static ApiException tokenExpired(String message) {
        return new ApiException(401, "UNAUTHORIZED", "token-expired", message, Map.of(), 0);
    }

    /** Returns the error for a temporary failure on our side. */
    public static ApiException unavailable(String message) {
        return new ApiException(503, "SERVICE_UNAVAILABLE", message).retryAfter(1);
    }

    public ApiException with(Map<String, String> newDetails) {
        return new ApiException(status, code, type, String.valueOf(getMessage()), newDetails, retryAfterSeconds);
    }

    public ApiException retryAfter(int seconds) {
        return new ApiException(status, code, type, String.valueOf(getMessage()), details, seconds);
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    /** The field of the request that the error is about, if any. */
    public @Nullable String field() {
        return details.get("field");
    }

    public int retryAfterSeconds() {
        return retryAfterSeconds;
    }

    public String json() {
        ObjectNode body =
                JsonNodeFactory.instance.objectNode().put("code", code).put("message", getMessage());
        body.put(
                "type",
                TYPES + (type != null ? type : code.toLowerCase(Locale.ROOT).replace('_', '-')));
        if (!details.isEmpty()) {
            new TreeMap<>(details).forEach(body.putObject("details")::put);
        }
        return body.toString();
    }
}
