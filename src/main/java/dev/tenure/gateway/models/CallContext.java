package dev.tenure.gateway.models;

import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.ModelCaller;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.http.Responses;
import dev.tenure.registry.usage.ModelCallRecord;
import io.vertx.core.http.HttpServerRequest;
import org.jspecify.annotations.Nullable;

/**
 * Who makes a model call, and over which connection.
 *
 * @param run null for a direct call
 * @param providers the client of the request's event loop
 */
public record CallContext(
        HttpServerRequest request, ModelCaller authorized, RunTokens.@Nullable OpenRun run, ProviderClient providers) {

    Caller caller() {
        return authorized.caller();
    }

    String tree() {
        return caller().rootTenantId();
    }

    ModelCallRecord.Origin origin() {
        CachedAgent agent = authorized.agent();
        return new ModelCallRecord.Origin(
                caller().tenantId(),
                agent == null ? null : agent.id().agentId(),
                run == null ? null : run.id(),
                caller().accessId(),
                run == null ? Responses.requestId(request) : run.requestId());
    }
}
