package dev.tenure.gateway.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.gateway.admission.CallAdmission;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.auth.CachedAgent.Upstream;
import dev.tenure.gateway.auth.CallAuthorizer;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.metering.RunUsage;
import dev.tenure.gateway.models.RunTokens;
import dev.tenure.http.ApiException;
import dev.tenure.http.BearerToken;
import dev.tenure.http.BodyReader;
import dev.tenure.http.Futures;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Permit;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Handles a call in four steps: check the key, read the body, check the limits, start the run. The key is checked
 * first, so that a caller without a valid key uses no memory.
 */
public final class RunHandler {

    private final CallAuthorizer authorizer;
    private final BodyReader bodyReader;
    private final CallAdmission admission;
    private final RunUsage.Metering metering;
    private final RunTokens runTokens;
    private final BiConsumer<@Nullable Caller, ApiException> refusals;
    private final GatewaySettings settings;
    private final Set<Run> openRuns = ConcurrentHashMap.newKeySet();
    private volatile boolean draining;

    public RunHandler(
            CallAuthorizer authorizer,
            BodyReader bodyReader,
            CallAdmission admission,
            RunUsage.Metering metering,
            RunTokens runTokens,
            BiConsumer<@Nullable Caller, ApiException> refusals,
            GatewaySettings settings) {
        this.refusals = refusals;
        this.runTokens = runTokens;
        this.authorizer = authorizer;
        this.bodyReader = bodyReader;
        this.admission = admission;
        this.metering = metering;
        this.settings = settings;
    }

    public void handle(HttpServerRequest request, String agentId, HttpClient client) {
        CompletableFuture<Caller> known = authorizer.authenticate(BearerToken.of(request));
        Futures.beforeBody(request, known.thenCompose(caller -> authorizer.authorizeRun(caller, agentId)))
                .compose(call -> bodyReader
                        .read(request, call.caller().rootTenantId())
                        .compose(body -> admit(request, call, body, client)))
                .onFailure(failure ->
                        refuse(request, known.isCompletedExceptionally() ? null : known.getNow(null), failure));
    }

    public int openRuns() {
        return openRuns.size();
    }

    /** Refuses new runs, waits up to the grace period for the open ones, and then ends them. */
    public void drain(Duration grace) {
        draining = true;
        awaitNoOpenRuns(grace);
        openRuns.forEach(Run::interrupt);
        awaitNoOpenRuns(Duration.ofSeconds(2));
    }

    private Future<Permit> admit(HttpServerRequest request, AuthorizedCall call, Held body, HttpClient client) {
        return Future.succeededFuture(body)
                .map(RunInput::parse)
                .compose(input -> {
                    Upstream runtime = call.agent().runtime();
                    if (draining || runtime == null) {
                        throw draining ? RunErrors.shuttingDown() : CachedAgent.runtimeUnavailable();
                    }
                    if (runtime.plan().models().any()) {
                        runTokens.requirePort();
                    }
                    // Memory is reserved first, so that a call refused for lack of memory counts against no limit.
                    Held output = bodyReader
                            .memory()
                            .hold(bodyReader.maxBytes(), call.caller().rootTenantId());
                    return admission
                            .admitRun(call, runtime.tenancy(), request.response())
                            .onFailure(refused -> output.release())
                            .onSuccess(permit -> run(request, call, runtime, input, output, permit, client));
                })
                .onFailure(refused -> body.release());
    }

    private void run(
            HttpServerRequest request,
            AuthorizedCall call,
            Upstream runtime,
            RunInput input,
            Held output,
            Permit permit,
            HttpClient client) {
        UUID runId = Responses.newId();
        String requestId = Responses.requestId(request);
        RunTokens.OpenRun routed = runtime.plan().models().any()
                ? runTokens.open(runId, requestId, call, runtime.plan().models())
                : null;
        RunUsage usage = new RunUsage(
                metering, call, permit, runId, requestId, input.inputLength(), routed == null ? null : routed.calls());
        Held body = input.body();
        if (request.response().closed()) {
            body.release();
            output.release();
            usage.failed(RunOutcome.CANCELLED, null);
            return;
        }
        Buffer upstreamBody = runtime.request()
                .body(
                        body.bytes(),
                        input.inputStart(),
                        input.inputLength(),
                        input.session().getBytes(UTF_8),
                        routed == null ? Map.of() : runTokens.variables(routed));
        RunResponse response = new RunResponse(request, runId, input.session(), input.stream());
        new Run(
                        response,
                        usage,
                        output,
                        new SubAgentFilter(runtime.plan().subAgents(), output.another()),
                        settings,
                        openRuns)
                .start(client, runtime.options(), upstreamBody, body);
    }

    private void refuse(HttpServerRequest request, @Nullable Caller caller, Throwable failure) {
        ApiException error = WebServer.errorFor(request, failure);
        refusals.accept(caller, error);
        Responses.refuse(request, error);
    }

    private void awaitNoOpenRuns(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        do {
            // Wait at least once, because a run that is being admitted is not in the set yet.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
        } while (!openRuns.isEmpty() && System.nanoTime() - deadline < 0);
    }
}
