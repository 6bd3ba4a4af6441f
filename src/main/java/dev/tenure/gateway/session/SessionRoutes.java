package dev.tenure.gateway.session;

import dev.tenure.gateway.admission.CallAdmission;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.auth.CachedAgent.Upstream;
import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.SessionIds;
import dev.tenure.http.Futures;
import dev.tenure.http.MemoryPool;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import dev.tenure.limits.Permit;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.util.function.Supplier;

/** Serves {@code GET} and {@code DELETE /agents/{id}/sessions/{sessionId}}. */
public final class SessionRoutes {
    private final CallEntry entry;
    private final CallAuthorizer authorizer;
    private final CallAdmission admission;
    private final MemoryPool memory;
    private final GatewaySettings settings;

    public SessionRoutes(
            CallEntry entry,
            CallAuthorizer authorizer,
            CallAdmission admission,
            MemoryPool memory,
            GatewaySettings settings) {
        this.entry = entry;
        this.authorizer = authorizer;
        this.admission = admission;
        this.memory = memory;
        this.settings = settings;
    }

    public void mount(Vertx vertx, Router router) {
        HttpClient http = vertx.createHttpClient(
                // LangFlow closes an idle connection after two seconds. A request sent at that moment would fail.
                new HttpClientOptions().setKeepAliveTimeout(1).setMaxChunkSize(64 * 1024),
                new PoolOptions().setHttp1MaxSize(4096).setCleanerPeriod(250));
        router.route("/agents/:agent/sessions/:session")
                .method(HttpMethod.GET)
                .method(HttpMethod.DELETE)
                // Normalizing would remove the session ids "." and "..".
                .useNormalizedPath(false)
                .handler(context -> handle(context.request(), context.pathParam("agent"), http));
    }

    private void handle(HttpServerRequest request, String agentId, HttpClient http) {
        entry.handle(
                request,
                Responses::refuse,
                caller -> Futures.onContext(authorizer.authorize(caller, agentId, KeyScope.SESSIONS))
                        .compose(call -> admit(request, call, http)));
    }

    private Future<Void> admit(HttpServerRequest request, AuthorizedCall call, HttpClient http) {
        String sessionId = SessionIds.requireValid(SessionPath.sessionId(request.path()));
        Upstream runtime = call.agent().runtime();
        if (runtime == null) {
            throw CachedAgent.runtimeUnavailable();
        }
        var address =
                new SessionAddress(runtime.url(), runtime.apiKey(), runtime.flowId(), call.runtimeSession(sessionId));
        // Memory is reserved first, so that a call refused for lack of memory counts against no limit.
        Held message = memory.hold(settings.maxBodyBytes(), call.caller().rootTenantId());
        Held transcript = message.another();
        var client = new SessionClient(http, address, message, settings.maxBodyBytes());
        var reader = new SessionReader(
                client,
                transcript,
                settings.maxBodyBytes(),
                !runtime.plan().subAgents().isEmpty());
        return admission
                .admitSessionCall(call, runtime.tenancy(), request.response())
                .compose(permit -> request.method().equals(HttpMethod.GET)
                        ? read(request, sessionId, client, reader, permit)
                        : erase(request.response(), client, permit))
                .andThen(ended -> {
                    message.release();
                    transcript.release();
                });
    }

    private Future<Void> read(
            HttpServerRequest request, String sessionId, SessionClient client, SessionReader reader, Permit permit) {
        HttpServerResponse response = request.response();
        if (response.closed()) {
            permit.finish(0);
            return Future.succeededFuture();
        }
        response.closeHandler(closed -> client.abort(SessionErrors.failed()));
        return inSlot(permit, client, () -> reader.read(sessionId))
                .compose(
                        body -> send(request, body),
                        failure -> response.closed() ? Future.succeededFuture() : Future.failedFuture(failure));
    }

    /** It goes on if the caller hangs up, because half a session is of use to nobody. */
    private Future<Void> erase(HttpServerResponse response, SessionClient client, Permit permit) {
        return inSlot(permit, client, () -> SessionEraser.erase(client)).onSuccess(erased -> {
            if (!response.closed()) {
                response.setStatusCode(204).end();
            }
        });
    }

    /** Frees the slot when the work ends, throws or times out. */
    private <T> Future<T> inSlot(Permit permit, SessionClient client, Supplier<Future<T>> work) {
        Future<T> started = Future.succeededFuture().compose(now -> work.get());
        return within(settings.runIdleTimeout(), started, () -> client.abort(SessionErrors.timedOut()))
                .andThen(ended -> permit.finish(0));
    }

    /** Completes once the body has left, so that a slow caller's session counts against its share of memory. */
    private Future<Void> send(HttpServerRequest request, Buffer body) {
        Future<Void> written = request.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                .end(body);
        return within(settings.callerTimeout(), written, () -> Responses.closeNow(request.connection()))
                .otherwiseEmpty();
    }

    private static <T> Future<T> within(Duration timeout, Future<T> work, Runnable stop) {
        Vertx vertx = Vertx.currentContext().owner();
        long timer = vertx.setTimer(timeout.toMillis(), id -> stop.run());
        return work.andThen(ended -> vertx.cancelTimer(timer));
    }
}
