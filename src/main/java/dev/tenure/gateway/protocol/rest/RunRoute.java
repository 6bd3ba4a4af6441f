package dev.tenure.gateway.protocol.rest;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.run.RunStarter;
import dev.tenure.http.Futures;
import dev.tenure.http.Responses;
import dev.tenure.limits.Permit;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;

/** Handles {@code POST /agents/{id}/run}: check the caller, read the body, start the run. */
public record RunRoute(CallEntry entry, CallAuthorizer authorizer, RunStarter.OnEventLoop runs) {

    public void mount(Router router) {
        router.post("/agents/:agent/run")
                .handler(context -> entry.handle(
                        context.request(),
                        Responses::refuse,
                        caller -> run(context.request(), caller, context.pathParam("agent"))));
    }

    private Future<Permit> run(HttpServerRequest request, Caller caller, String agentId) {
        return Futures.beforeBody(request, authorizer.authorize(caller, agentId, KeyScope.INVOKE))
                .compose(call -> entry.readBody(request, caller)
                        .compose(body -> Future.succeededFuture(body)
                                .map(RunBody::parse)
                                .compose(parsed -> runs.start(
                                        request,
                                        call,
                                        parsed.input(),
                                        (runId, scratch) -> new RestResponse(request, parsed.stream())))
                                .onFailure(refused -> body.release())));
    }
}
