package dev.tenure.gateway.protocol.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.CallEntry;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.OriginPolicy;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.run.RunStarter;
import dev.tenure.http.ApiException;
import dev.tenure.http.Futures;
import dev.tenure.http.ResponseWriter;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.input.MessageText;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;

/** Handles {@code /mcp} on one event loop. Each agent that the caller can run is a tool. */
public record McpRoutes(
        CallEntry entry,
        CallAuthorizer authorizer,
        RunStarter.OnEventLoop runs,
        Workers workers,
        ResourceMetadata metadata) {

    public void mount(Router router) {
        metadata.mount(router);
        router.route("/mcp")
                .handler(context -> {
                    HttpServerRequest request = context.request();
                    OriginPolicy.requireListed(request);
                    if (request.method().equals(HttpMethod.POST)) {
                        entry.handle(request, this::refuse, caller -> receive(request, caller));
                    } else {
                        request.response().putHeader(HttpHeaders.ALLOW, "POST");
                        refuse(
                                request,
                                new ApiException(
                                        405, "METHOD_NOT_ALLOWED", "This server has no sessions, and takes only POST"));
                    }
                })
                .failureHandler(context -> refuse(context.request(), WebServer.explain(context.statusCode(), context)));
    }

    private Future<Void> receive(HttpServerRequest request, Caller caller) {
        caller.require(KeyScope.MCP);
        return entry.readBody(request, caller).compose(body -> {
            RpcRequest call = new RpcRequest(body);
            return workers.run(body.length() > Workers.LARGE, call::parse)
                    .compose(parsed -> dispatch(request, caller, call))
                    .onFailure(refused -> body.release())
                    .recover(failure -> answerError(request, caller, call, failure));
        });
    }

    private Future<Void> dispatch(HttpServerRequest request, Caller caller, RpcRequest call) {
        Era era = Era.of(call, request.headers());
        era.check(call, request.headers());
        if (call.needsAnswer() && call.method.equals("tools/call")) {
            return callTool(request, caller, call, era);
        }
        call.body.release();
        if (!call.needsAnswer()) {
            request.response().setStatusCode(202).end();
            return Future.succeededFuture();
        }
        return result(caller, call, era)
                .onSuccess(result -> new ResponseWriter(request.response())
                        .add("{\"jsonrpc\":\"2.0\",\"id\":" + call.id + ",\"result\":" + result + "}")
                        .endJson())
                .mapEmpty();
    }

    private Future<ObjectNode> result(Caller caller, RpcRequest call, Era era) {
        if (call.method.equals("tools/list")) {
            return Futures.onContext(authorizer.runnableAgents(caller))
                    .map(agents -> McpResults.tools(agents, call.cursor, era));
        } else if (call.method.equals("server/discover")) {
            return Future.succeededFuture(McpResults.discover());
        } else if (era == Era.HANDSHAKE && call.method.equals("initialize")) {
            return Future.succeededFuture(McpResults.initialize(call.wantedVersion));
        } else if (era == Era.HANDSHAKE && call.method.equals("ping")) {
            return Future.succeededFuture(JsonNodeFactory.instance.objectNode());
        }
        throw new RpcException(RpcException.METHOD_NOT_FOUND, "There is no method " + MessageText.quote(call.method));
    }

    /** A tool that the caller cannot see is a protocol error. Any other refusal is a result, which the model can read. */
    private Future<Void> callTool(HttpServerRequest request, Caller caller, RpcRequest call, Era era) {
        String name = requireNonNullElse(call.toolName, "");
        return Futures.onContext(authorizer.authorize(caller, name, KeyScope.MCP))
                .compose(authorized -> runs.start(
                        request,
                        authorized,
                        call.arguments.toInput(call.body),
                        (runId, scratch) -> new ToolResponse(request, call, era)))
                .<Void>mapEmpty()
                .recover(failure -> {
                    ApiException error = entry.refusal(request, caller, failure);
                    if (error.status() == 403 || error.status() == 404) {
                        throw new RpcException(RpcException.INVALID_PARAMS, "Unknown tool: " + MessageText.quote(name));
                    }
                    call.body.release();
                    Responses.prepareRefusal(request, error);
                    new ToolResponse(request, call, era).fail(error);
                    return Future.succeededFuture();
                });
    }

    private Future<Void> answerError(HttpServerRequest request, Caller caller, RpcRequest call, Throwable failure) {
        if (failure instanceof RpcException error) {
            request.response().setStatusCode(error.status(Era.of(call, request.headers())));
            new ResponseWriter(request.response()).add(error.json(call.id)).endJson();
        } else {
            ApiException error = entry.refusal(request, caller, failure);
            Responses.refuse(request, error, RpcException.of(error).json(call.id));
        }
        return Future.succeededFuture();
    }

    private void refuse(HttpServerRequest request, ApiException error) {
        if (error.status() == 401) {
            metadata.challenge(request);
        }
        Responses.refuse(request, error, RpcException.of(error).json(null));
    }
}
