package dev.tenure.gateway.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenure.flow.RoutedModels;
import dev.tenure.gateway.admission.CallAdmission;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.auth.CachedAgent.Upstream;
import dev.tenure.gateway.metering.RunUsage;
import dev.tenure.gateway.models.RunTokens;
import dev.tenure.http.BodyReader;
import dev.tenure.http.Drain;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import dev.tenure.limits.Permit;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Admits and starts runs. Every protocol comes through here, so all have the same limits and the same usage. */
public final class RunStarter {
    private final BodyReader bodyReader;
    private final CallAdmission admission;
    private final RunUsage.Metering metering;
    private final RunTokens runTokens;
    private final GatewaySettings settings;
    private final Set<Run> openRuns = ConcurrentHashMap.newKeySet();
    private volatile boolean draining;

    public RunStarter(
            BodyReader bodyReader,
            CallAdmission admission,
            RunUsage.Metering metering,
            RunTokens runTokens,
            GatewaySettings settings) {
        this.bodyReader = bodyReader;
        this.admission = admission;
        this.metering = metering;
        this.runTokens = runTokens;
        this.settings = settings;
    }

    /** Returns the starter of one event loop, which has that loop's connections to the runtimes. */
    public OnEventLoop on(Vertx vertx) {
        return new OnEventLoop(vertx.createHttpClient(
                // LangFlow closes an idle connection after two seconds. A run sent at that moment would fail.
                new HttpClientOptions().setKeepAliveTimeout(1).setMaxChunkSize(64 * 1024),
                new PoolOptions().setHttp1MaxSize(4096).setCleanerPeriod(250)));
    }

    public int openRuns() {
        return openRuns.size();
    }

    /** Refuses new runs, waits up to the grace period for the open ones, and then ends them. */
    public void drain(Duration grace) {
        draining = true;
        // A run that is being admitted is not in the set yet.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
        Drain.await(openRuns::isEmpty, grace);
        openRuns.forEach(Run::interrupt);
        Drain.await(openRuns::isEmpty, Duration.ofSeconds(2));
    }

    /** Starts runs on one event loop. */
    public final class OnEventLoop {
        private final HttpClient client;

        private OnEventLoop(HttpClient client) {
            this.client = client;
        }

        /**
         * Fails if the run is refused, and the caller must then release the input's body. A run that has started
         * releases the body and answers the request itself.
         */
        public Future<Permit> start(
                HttpServerRequest request, AuthorizedCall call, RunInput input, RunResponse.Factory response) {
            return Future.succeededFuture(call).compose(authorized -> {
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
                        .onComplete(
                                permit -> run(request, call, input, response, output, permit),
                                refused -> output.release());
            });
        }

        private void run(
                HttpServerRequest request,
                AuthorizedCall call,
                RunInput input,
                RunResponse.Factory response,
                Held output,
                Permit permit) {
            Upstream runtime = requireNonNull(call.agent().runtime());
            UUID runId = Responses.newId();
            String requestId = Responses.requestId(request);
            RoutedModels models = runtime.plan().models();
            RunTokens.OpenRun routed = models.any() ? runTokens.open(runId, requestId, call, models) : null;
            RunUsage usage = new RunUsage(
                    metering,
                    call,
                    permit,
                    runId,
                    requestId,
                    input.input().length(),
                    routed == null ? null : routed.calls());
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
                            input.input().start(),
                            input.input().length(),
                            EscapedText.escape(call.runtimeSession(input.sessionId()))
                                    .getBytes(UTF_8),
                            routed == null ? Map.of() : runTokens.variables(routed));
            var admitted = new Run.Admitted(
                    request,
                    runId,
                    input.sessionId(),
                    usage,
                    output,
                    runtime.plan().subAgents());
            new Run(admitted, response, settings, openRuns).start(client, runtime.options(), upstreamBody, body);
        }
    }
}
