package dev.tenure.gateway.protocol.openai;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.models.CallContext;
import dev.tenure.gateway.models.ModelRouter;
import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.http.ApiException;
import dev.tenure.http.BearerToken;
import dev.tenure.http.Futures;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Permit;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Mounts and handles the routes under {@code /v1}. */
public final class OpenAiRoutes {
    private final CallAuthorizer authorizer;
    private final ModelRouter router;

    public OpenAiRoutes(CallAuthorizer authorizer, ModelRouter router) {
        this.authorizer = authorizer;
        this.router = router;
    }

    public void mount(Vertx vertx, Router routes) {
        ProviderClient providers = router.newClient(vertx);
        for (ModelRoute route : ModelRoute.values()) {
            routes.post("/v1" + route.path())
                    .handler(context ->
                            handle(context.request(), caller -> call(context.request(), route, caller, providers)));
        }
        routes.get("/v1/models").handler(context -> handle(context.request(), caller -> list(context, caller, null)));
        routes.get("/v1/models/*")
                .handler(context -> handle(context.request(), caller -> list(context, caller, context.pathParam("*"))));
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

    private <T> void handle(HttpServerRequest request, Function<Caller, Future<T>> handler) {
        Futures.beforeBody(request, authorizer.authenticate(BearerToken.of(request)))
                .onComplete(
                        caller -> Future.succeededFuture(caller)
                                .compose(handler)
                                .onFailure(failure -> router.refuse(request, caller, failure)),
                        failure -> router.refuse(request, null, failure));
    }

    private Future<Permit> call(HttpServerRequest request, ModelRoute route, Caller caller, ProviderClient providers) {
        return Futures.beforeBody(request, authorizer.authorizeModels(caller))
                .compose(authorized -> router.read(request, route, caller)
                        .compose(body -> router.call(new CallContext(request, authorized, null, providers), body)));
    }

    /** Lists all models, or describes the one that is named. */
    private Future<Void> list(RoutingContext context, Caller caller, @Nullable String name) {
        context.request().resume();
        return Futures.onContext(authorizer.authorizeModels(caller))
                .compose(authorized -> router.modelsOf(caller))
                .map(ModelList::of)
                .compose(models -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                        .end(models.json(name)));
    }
}
