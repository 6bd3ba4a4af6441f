package dev.tenure.gateway.run;

import dev.tenure.flow.TokenUsage;
import dev.tenure.flow.UsagePlan.Charge;
import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.metering.RunUsage;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import dev.tenure.langflow.FailureKind;
import dev.tenure.langflow.RunEventParser;
import dev.tenure.langflow.RunFailure;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.RequestOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Relays one run between its caller and its runtime, on one event loop. However the run ends, its usage is recorded
 * once and no connection is left waiting.
 */
final class Run implements RunEventParser.Listener {
    /** Statuses of a runtime that is starting, or does not have the flow or its key yet. */
    private static final Set<Integer> NOT_READY = Set.of(401, 403, 404, 503);

    private static final int CONNECT_MILLIS = 5_000;
    private static final int KEEP_ALIVE_SECONDS = 15;

    private final Context context = Vertx.currentContext();
    private final HttpServerRequest request;
    private final RunResponse caller;
    private final Function<Charge, RunResult> result;
    private final RunUsage usage;
    private final Held text;
    private final Held scratch;
    private final SubAgentFilter filter;
    private final GatewaySettings settings;
    private final Set<Run> openRuns;
    private final long timer;

    /** Null unless a call to the runtime is under way. */
    private @Nullable HttpClientRequest upstream;

    private boolean ended;
    private boolean delivered;
    private boolean waitingForCaller;
    private long seconds;
    private long lastProgress;

    /** What was made for one admitted run. */
    record Admitted(
            HttpServerRequest request,
            UUID runId,
            String sessionId,
            RunUsage usage,
            Held output,
            List<String> subAgents) {}

    /** @param openRuns contains this run from its start until both of its connections are finished */
    Run(Admitted run, RunResponse.Factory response, GatewaySettings settings, Set<Run> openRuns) {
        this.request = run.request();
        this.filter = new SubAgentFilter(run.subAgents(), run.output().another());
        this.scratch = run.output().another();
        this.caller = response.create(run.runId(), scratch);
        this.result = charge -> new RunResult(run.runId(), run.sessionId(), run.output(), charge);
        this.usage = run.usage();
        this.text = run.output();
        this.settings = settings;
        this.openRuns = openRuns;
        this.timer = context.owner().setPeriodic(1_000, id -> checkTimeouts());
    }

    /** @param input the memory reserved for the request body, which is released once the body is sent */
    void start(HttpClient client, RequestOptions options, Buffer body, Held input) {
        openRuns.add(this);
        request.response().closeHandler(closed -> cancel());
        afterPendingReads(options.setConnectTimeout(CONNECT_MILLIS))
                .compose(client::request)
                .onComplete(connected -> {
                    if (connected.failed() || ended) {
                        input.release();
                        if (connected.succeeded()) {
                            connected.result().exceptionHandler(reset -> {}).reset();
                        }
                        failUnavailable();
                        return;
                    }
                    HttpClientRequest call = connected.result();
                    upstream = call;
                    usage.markSent();
                    call.exceptionHandler(broken -> onConnectionLost())
                            .response()
                            .onComplete(this::receive, broken -> onConnectionLost());
                    call.end(body).onComplete(written -> input.release());
                });
    }

    /** Ends the run because the gateway is shutting down. Any thread may call this. */
    void interrupt() {
        context.runOnContext(now -> fail(RunOutcome.FAILED, RunErrors.shuttingDown(), null));
    }

    @Override
    public void text(byte[] bytes, int offset, int length) {
        try {
            if (!ended && !text.append(bytes, offset, length)) {
                failWith(RunErrors.tooLarge());
            }
        } catch (ApiException noMemory) {
            failWith(noMemory);
        }
    }

    @Override
    public void token() {
        if (!ended && text.length() > 0) {
            usage.countToken(text.length());
            try {
                if (filter.accept(text)) {
                    caller.token(text);
                }
                text.clear();
            } catch (ApiException noMemory) {
                failWith(noMemory);
            }
        }
    }

    @Override
    public void nodeStarted(String nodeId) {
        filter.nodeStarted(nodeId);
    }

    @Override
    public void nodeEnded(String nodeId) {
        filter.nodeEnded(nodeId);
    }

    @Override
    public void usedInLoop(TokenUsage tokens) {
        usage.usedInLoop(tokens);
    }

    @Override
    public void end(Map<String, TokenUsage> usageByOutput) {
        if (!ended) {
            filter.removeSubAgentText(text);
            // The connection to the runtime stays open, so that it returns to the pool when the stream ends.
            finish(() -> usage.succeeded(usageByOutput, text.length())
                    .compose(this::afterPendingReads)
                    .map(result)
                    .compose(caller::end));
        }
    }

    @Override
    public void failed(RunFailure failure) {
        fail(RunOutcome.FAILED, RunErrors.failed(usage.modelError()), failure);
    }

    /**
     * Completes once the event loop has read its other ready connections. The writes of many runs then follow each
     * other closely, and the kernel has to wake their readers less often.
     */
    private <T> Future<T> afterPendingReads(T value) {
        Promise<T> later = Promise.promise();
        context.runOnContext(now -> later.complete(value));
        return later.future();
    }

    private void receive(HttpClientResponse response) {
        response.exceptionHandler(broken -> onConnectionLost());
        if (NOT_READY.contains(response.statusCode())) {
            failUnavailable();
        } else if (response.statusCode() != 200) {
            failWith(RunErrors.failed());
        }
        if (ended) {
            return;
        }
        RunEventParser events = new RunEventParser(this);
        response.endHandler(end -> {
            upstream = null;
            failWith(RunErrors.failed());
            releaseIfDone();
        });
        response.handler(chunk -> {
            if (!ended) {
                lastProgress = seconds;
                events.feed(chunk);
            }
            if (!ended) {
                caller.flush();
                pauseIfCallerIsSlow(response);
            }
        });
    }

    private void pauseIfCallerIsSlow(HttpClientResponse response) {
        if (request.response().writeQueueFull()) {
            waitingForCaller = true;
            response.pause();
            request.response().drainHandler(drained -> {
                waitingForCaller = false;
                lastProgress = seconds;
                response.resume();
            });
        }
    }

    private void checkTimeouts() {
        long idleSeconds = ++seconds - lastProgress;
        if (ended && idleSeconds > 1) {
            closeUpstream();
            releaseIfDone();
        }
        if ((ended ? !delivered : waitingForCaller)
                && idleSeconds > settings.callerTimeout().toSeconds()) {
            Responses.closeNow(request.connection());
            cancel();
        } else if (seconds > settings.runTimeout().toSeconds()
                || (!waitingForCaller && idleSeconds > settings.runIdleTimeout().toSeconds())) {
            fail(RunOutcome.TIMED_OUT, RunErrors.timedOut(), RunFailure.of(FailureKind.TIMED_OUT));
        } else if (!ended && seconds % KEEP_ALIVE_SECONDS == 0) {
            caller.keepAlive();
        }
    }

    private void onConnectionLost() {
        HttpClientRequest call = upstream;
        if (call != null) {
            upstream = null;
            Responses.closeNow(call.connection());
        }
        failWith(RunErrors.failed());
        releaseIfDone();
    }

    private void cancel() {
        fail(RunOutcome.CANCELLED, RunErrors.failed(), null);
    }

    private void failUnavailable() {
        fail(RunOutcome.UNAVAILABLE, CachedAgent.runtimeUnavailable(), RunFailure.of(FailureKind.RUNTIME_UNAVAILABLE));
    }

    private void failWith(ApiException error) {
        fail(RunOutcome.FAILED, error, RunFailure.of(FailureKind.RUNTIME_ERROR));
    }

    /** @param failure null if neither the agent nor its runtime is at fault */
    private void fail(RunOutcome outcome, ApiException error, @Nullable RunFailure failure) {
        if (!ended) {
            finish(() -> {
                closeUpstream();
                return usage.failed(outcome, failure).compose(charge -> caller.fail(error));
            });
        }
    }

    private void finish(Supplier<Future<Void>> finalWrite) {
        ended = true;
        lastProgress = seconds;
        finalWrite.get().onComplete(written -> {
            delivered = true;
            releaseIfDone();
        });
    }

    /** LangFlow cancels a run whose connection closes. */
    private void closeUpstream() {
        HttpClientRequest call = upstream;
        if (call != null) {
            upstream = null;
            Responses.hangUp(call);
        }
    }

    private void releaseIfDone() {
        if (delivered && upstream == null) {
            context.owner().cancelTimer(timer);
            text.release();
            filter.release();
            scratch.release();
            openRuns.remove(this);
        }
    }
}
