package dev.tenure.gateway.protocol.openai;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.models.CallContext;
import dev.tenure.gateway.models.ModelRouter;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.http.ApiException;
import dev.tenure.http.Futures;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Permit;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.AgentSummary;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/** Handles the routes under {@code /v1}, on one event loop. A model is an agent, or one of the router's. */
public record OpenAiRoutes(
        CallEntry entry, CallAuthorizer authorizer, ModelRouter router, ProviderClient providers, AgentChat agents) {

    public void mount(Router routes) {
        for (ModelRoute route : ModelRoute.values()) {
            routes.post("/v1" + route.path())
                    .handler(context -> entry.handle(
                            context.request(), OpenAiErrors::refuse, caller -> call(context.request(), route, caller)));
        }
        for (String path : List.of("/v1/models", "/v1/models/*")) {
            routes.get(path)
                    .handler(context ->
                            entry.handle(context.request(), OpenAiErrors::refuse, caller -> list(context, caller)));
        }
        routes.route("/v1/*")
                .handler(
                        context -> OpenAiErrors.refuse(
                                context.request(),
                                new ApiException(
                                        404,
                                        "NOT_FOUND",
                                        "There is no such route; there are POST /v1/chat/completions, POST /v1/embeddings and GET /v1/models")))
                .failureHandler(context ->
                        OpenAiErrors.refuse(context.request(), WebServer.explain(context.statusCode(), context)));
    }

    private Future<Permit> call(HttpServerRequest request, ModelRoute route, Caller caller) {
        if (route != ModelRoute.CHAT || !caller.has(KeyScope.INVOKE)) {
            caller.require(KeyScope.INFERENCE);
        }
        return entry.readBody(request, caller)
                .compose(body -> router.parse(route, body))
                .compose(parsed -> route == ModelRoute.CHAT && parsed.model().startsWith(AgentChat.PREFIX)
                        ? agents.run(request, caller, parsed)
                        : callModel(request, caller, parsed));
    }

    private Future<Permit> callModel(HttpServerRequest request, Caller caller, ModelRequest parsed) {
        return Futures.onContext(authorizer.authorizeModels(caller))
                .onFailure(refused -> parsed.body().release())
                .compose(authorized -> router.call(new CallContext(request, authorized, null, providers), parsed));
    }

    /** Lists what the caller can use, or describes the one model that the path names. */
    private Future<Void> list(RoutingContext context, Caller caller) {
        boolean runsAgents = caller.has(KeyScope.INVOKE);
        Future<List<ModelList.Entry>> models = runsAgents && !caller.has(KeyScope.INFERENCE)
                ? Future.succeededFuture(List.of())
                : Futures.onContext(authorizer.authorizeModels(caller))
                        .compose(authorized -> router.modelsOf(caller))
                        .map(ModelList::entries);
        Future<List<AgentSummary>> runnable =
                runsAgents ? Futures.onContext(authorizer.runnableAgents(caller)) : Future.succeededFuture(List.of());
        return models.compose(routed -> runnable.map(agentList -> ModelList.of(agentList, routed)))
                .compose(list -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                        .end(list.json(context.pathParam("*"))));
    }
}
