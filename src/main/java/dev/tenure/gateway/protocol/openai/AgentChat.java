package dev.tenure.gateway.protocol.openai;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.SessionIds;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.run.EscapedText;
import dev.tenure.gateway.run.RunInput;
import dev.tenure.gateway.run.RunStarter;
import dev.tenure.http.ApiException;
import dev.tenure.http.Futures;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.limits.Permit;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs an agent for a chat request whose model is {@code agent/<id>}. Sampling fields and tools are ignored. */
public record AgentChat(CallAuthorizer authorizer, RunStarter.OnEventLoop runs, Workers workers, Clock clock) {
    static final String PREFIX = "agent/";

    private static final List<String> SESSION_HEADERS = List.of("X-Session-Id", "X-OpenWebUI-Chat-Id");

    /** Front ends ask for a chat's title with the chat's id. This header keeps such a call out of the session. */
    private static final String SIDE_CALL_HEADER = "X-Side-Call";

    /** Fails if the run is refused. Either way it releases the request's body. */
    Future<Permit> run(HttpServerRequest request, Caller caller, ModelRequest chat) {
        String agentId = chat.model().substring(PREFIX.length());
        return Futures.onContext(authorizer.authorize(caller, agentId, KeyScope.INVOKE))
                .recover(failure -> Future.failedFuture(asModelError(failure)))
                .compose(call -> workers.run(
                                chat.body().length() > Workers.LARGE, () -> inputOf(chat, sessionOf(request)))
                        .compose(input -> runs.start(
                                        request,
                                        call,
                                        input,
                                        (runId, scratch) ->
                                                new ChatResponse(request, chat, runId, clock.instant(), scratch))
                                .onFailure(refused -> input.body().release())))
                .onComplete(done -> chat.body().release());
    }

    private static RunInput inputOf(ModelRequest chat, @Nullable String session) {
        if (chat.choices() > 1) {
            throw ApiException.invalid("n", "an agent gives one answer");
        }
        Held input = Transcript.inputOf(chat.body(), session != null);
        return new RunInput(
                input, new EscapedText(0, input.length()), session != null ? session : SessionIds.generate());
    }

    private static @Nullable String sessionOf(HttpServerRequest request) {
        String sideCall = requireNonNullElse(request.getHeader(SIDE_CALL_HEADER), "");
        if (!sideCall.isEmpty() && !sideCall.equalsIgnoreCase("false")) {
            return null;
        }
        for (String header : SESSION_HEADERS) {
            String id = request.getHeader(header);
            if (id != null && !id.isEmpty()) {
                // Netty reads a header's bytes as Latin-1, and the same id in a JSON body is UTF-8.
                return SessionIds.requireValid(new String(id.getBytes(StandardCharsets.ISO_8859_1), UTF_8), header);
            }
        }
        return null;
    }

    private static Throwable asModelError(Throwable failure) {
        return failure instanceof ApiException error && error.status() == 404
                ? new ApiException(404, "MODEL_NOT_FOUND", String.valueOf(error.getMessage()))
                        .with(Map.of("field", "model"))
                : failure;
    }
}
