package dev.tenure.gateway;

import static java.util.Objects.requireNonNull;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.OriginPolicy;
import dev.tenure.gateway.models.ModelRouter;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.protocol.mcp.McpRoutes;
import dev.tenure.gateway.protocol.mcp.ResourceMetadata;
import dev.tenure.gateway.protocol.openai.AgentChat;
import dev.tenure.gateway.protocol.openai.OpenAiRoutes;
import dev.tenure.gateway.protocol.rest.RunRoute;
import dev.tenure.gateway.run.RunStarter;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.net.URL;
import java.time.Clock;
import java.util.List;

/** The ways in which callers reach the gateway. All pass the same entry, admission and metering. */
record Protocols(
        OriginPolicy origins,
        CallEntry entry,
        CallAuthorizer authorizer,
        RunStarter runStarter,
        ModelRouter modelRouter,
        Workers workers,
        GatewaySettings settings,
        Clock clock) {

    private static final List<String> PATHS = List.of("/agents/", "/v1/", "/mcp", ResourceMetadata.PATH);
    private static final List<String> OPEN_API_PARTS = List.of("openapi.yaml", "models.yaml", "mcp.yaml");

    void mount(Vertx vertx, Router router) {
        RunStarter.OnEventLoop runs = runStarter.on(vertx);
        origins.mount(router, path -> PATHS.stream().anyMatch(path::startsWith));
        new RunRoute(entry, authorizer, runs).mount(router);
        new OpenAiRoutes(
                        entry,
                        authorizer,
                        modelRouter,
                        modelRouter.newClient(vertx),
                        new AgentChat(authorizer, runs, workers, clock))
                .mount(router);
        new McpRoutes(entry, authorizer, runs, workers, new ResourceMetadata(settings)).mount(router);
    }

    static List<URL> openApi() {
        return OPEN_API_PARTS.stream()
                .map(name -> requireNonNull(Protocols.class.getResource(name)))
                .toList();
    }
}
