package dev.tenure.gateway.models;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.http.BearerToken;
import dev.tenure.http.Drain;
import dev.tenure.http.Futures;
import dev.tenure.http.HttpApi;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.net.URL;
import java.time.Duration;
import java.util.List;

/** The port on which runtimes call models with their runs' tokens. It serves nothing else. */
public final class RuntimePort implements HttpApi {
    private final RunTokens tokens;
    private final CallAuthorizer authorizer;
    private final ModelRouter router;
    private final RunForwarder forwarder = new RunForwarder();

    public RuntimePort(RunTokens tokens, CallAuthorizer authorizer, ModelRouter router) {
        this.tokens = tokens;
        this.authorizer = authorizer;
        this.router = router;
    }

    @Override
    public void mount(Vertx vertx, Router routes) {
        ProviderClient providers = router.newClient(vertx);
        HttpClient replicas = RunForwarder.newClient(vertx);
        for (ModelRoute route : ModelRoute.values()) {
            routes.post("/v1" + route.path()).handler(context -> handle(context.request(), route, providers, replicas));
        }
    }

    @Override
    public List<URL> openApi() {
        return List.of();
    }

    /** The gateway calls {@link #awaitForwardedCalls} itself, within its own grace period. */
    @Override
    public void drain() {}

    public void awaitForwardedCalls(Duration grace) {
        Drain.await(forwarder::isIdle, grace);
    }

    private void handle(HttpServerRequest request, ModelRoute route, ProviderClient providers, HttpClient replicas) {
        RunTokens.Claims claims = tokens.verify(BearerToken.of(request)).orElse(null);
        RunTokens.OpenRun run = claims == null ? null : tokens.find(claims);
        if (run != null) {
            Futures.beforeBody(request, authorizer.authorizeModels(run.call()))
                    .compose(caller -> router.read(request, route, caller.caller())
                            .compose(body -> router.call(new CallContext(request, caller, run, providers), body)))
                    .onFailure(failure -> run.calls()
                            .setLastError(router.refuse(request, run.call().caller(), failure)));
        } else if (claims == null || tokens.isThisReplica(claims.holder()) || RunForwarder.wasForwarded(request)) {
            router.refuse(request, null, RunTokens.invalid());
        } else {
            forwarder.forward(request, route, claims.holder(), replicas);
        }
    }
}
