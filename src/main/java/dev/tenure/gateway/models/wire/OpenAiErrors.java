package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.Locale;

/** Writes errors in OpenAI's shape, from which its SDKs make their exceptions. */
public final class OpenAiErrors {
    private OpenAiErrors() {}

    public static void refuse(HttpServerRequest request, ApiException error) {
        if (isQuota(error) && error.retryAfterSeconds() > 1) {
            forbidRetry(request.response());
        }
        Responses.refuse(request, error, json(error));
    }

    /** The SDKs repeat a call after a 429 or a 5xx unless this header tells them not to. */
    public static void forbidRetry(HttpServerResponse response) {
        if (!response.closed() && !response.headWritten()) {
            response.putHeader("x-should-retry", "false");
        }
    }

    /** The event that ends a stream that has failed. */
    public static String event(ApiException error) {
        return "data: " + json(error) + "\n\n";
    }

    private static String json(ApiException error) {
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        body.putObject("error")
                .put("message", error.getMessage())
                .put("type", type(error))
                .put("param", error.field())
                .put(
                        "code",
                        isQuota(error) ? "insufficient_quota" : error.code().toLowerCase(Locale.ROOT));
        return body.toString();
    }

    private static String type(ApiException error) {
        return switch (error.status()) {
            case 401 -> "authentication_error";
            case 402, 403 -> "permission_error";
            case 429 -> isQuota(error) ? "insufficient_quota" : "rate_limit_error";
            default -> error.status() >= 500 ? "server_error" : "invalid_request_error";
        };
    }

    private static boolean isQuota(ApiException error) {
        return error.code().equals("QUOTA_EXCEEDED");
    }
}
