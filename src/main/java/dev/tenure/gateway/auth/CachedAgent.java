package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.crd.Tenancy;
import dev.tenure.flow.RunPlan;
import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import dev.tenure.langflow.RunRequest;
import dev.tenure.limits.RateLimit;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.ServedVersion;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The part of an agent's row that the gateway caches.
 *
 * @param runtime null while the agent has no flow to run
 */
public record CachedAgent(
        AgentId id,
        String projectId,
        RowStatus status,
        @Nullable String providerId,
        RateLimit rateLimit,
        @Nullable Upstream runtime) {

    /** The runtime that runs the agent's flow, and the request to send to it. */
    public record Upstream(Tenancy tenancy, URI url, String apiKey, UUID flowId, RunRequest request, RunPlan plan) {
        public RequestOptions options() {
            boolean tls = url.getScheme().equals("https");
            return new RequestOptions()
                    .setMethod(HttpMethod.POST)
                    .setSsl(tls)
                    .setHost(url.getHost())
                    .setPort(url.getPort() > 0 ? url.getPort() : tls ? 443 : 80)
                    .setURI(url.getRawPath() + request.path())
                    .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                    .putHeader("x-api-key", apiKey);
        }

        @Override
        public String toString() {
            return url.toString();
        }
    }

    static CachedAgent of(AgentRow row, @Nullable String sharedApiKey) {
        AgentId id = row.id();
        RateLimit rateLimit = new RateLimit(
                "agent:" + id.tenantId() + "/" + id.agentId(), row.requestsPerMinute(), row.tokensPerMinute());
        return new CachedAgent(
                id, row.projectId(), row.status(), row.providerId(), rateLimit, upstream(row, sharedApiKey));
    }

    public static ApiException runtimeUnavailable() {
        return new ApiException(503, "RUNTIME_UNAVAILABLE", "The agent's runtime is not ready; try again shortly")
                .retryAfter(5);
    }

    int bytes() {
        return runtime == null ? 0 : runtime.request().fixedBytes();
    }

    private static @Nullable Upstream upstream(AgentRow row, @Nullable String sharedApiKey) {
        ServedVersion serving = row.serving();
        if (serving == null) {
            return null;
        }
        String ownKey = row.keys() == null ? null : row.keys().apiKey();
        String apiKey = serving.tenancy() == Tenancy.SHARED ? sharedApiKey : ownKey;
        URI url = url(serving.runtimeUrl());
        RunPlan plan = requireNonNullElse(serving.runPlan(), RunPlan.UNKNOWN);
        return apiKey == null || url == null
                ? null
                : new Upstream(
                        serving.tenancy(),
                        url,
                        apiKey,
                        serving.flowId(),
                        new RunRequest(serving.flowId(), serving.tweaks(), serving.variables(), plan.input()),
                        plan);
    }

    /** Returns null for an invalid URL, so that one hand-edited row does not fail the other rows of its batch. */
    private static @Nullable URI url(String text) {
        try {
            URI url = new URI(text);
            return url.getHost() != null && url.getScheme() != null ? url : null;
        } catch (URISyntaxException e) {
            return null;
        }
    }
}
