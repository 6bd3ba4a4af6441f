package dev.tenure.gateway.metering;

import static java.util.Objects.requireNonNull;

import dev.tenure.flow.TokenUsage;
import dev.tenure.flow.UsagePlan;
import dev.tenure.flow.UsagePlan.Charge;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.http.ApiException;
import dev.tenure.langflow.RunFailure;
import dev.tenure.limits.Permit;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.registry.usage.UsageRecord;
import io.vertx.core.Future;
import java.time.Clock;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the tokens of one run. When the run ends, this releases its permit and records its usage and metrics. */
public final class RunUsage {
    /** The metering components that all runs share. */
    public record Metering(UsageRecorder recorder, TokenEstimates estimates, RunTelemetry telemetry, Clock clock) {}

    private static final Charge NOTHING = new Charge(TokenUsage.NONE, false);

    private final Metering metering;
    private final AuthorizedCall call;
    private final Permit permit;
    private final UUID runId;
    private final String requestId;
    private final int inputBytes;
    private final @Nullable RunCalls routed;
    private final long startNanos = System.nanoTime();
    private boolean sent;
    private long streamedTokens;
    private long outputBytes;
    private TokenUsage inLoops = TokenUsage.NONE;

    /** {@code routed} is null unless the agent uses the model router. */
    public RunUsage(
            Metering metering,
            AuthorizedCall call,
            Permit permit,
            UUID runId,
            String requestId,
            int inputBytes,
            @Nullable RunCalls routed) {
        this.routed = routed;
        this.metering = metering;
        this.call = call;
        this.permit = permit;
        this.runId = runId;
        this.requestId = requestId;
        this.inputBytes = inputBytes;
    }

    /** The request is on its way to the runtime, so from now on a failed run may have used tokens. */
    public void markSent() {
        sent = true;
    }

    public void countToken(int bytes) {
        streamedTokens++;
        outputBytes += bytes;
    }

    public void usedInLoop(TokenUsage usage) {
        inLoops = inLoops.plus(usage);
    }

    /** Completes with what was charged. */
    public Future<Charge> succeeded(Map<String, TokenUsage> usageByOutput, int answerBytes) {
        return finish(
                RunOutcome.SUCCEEDED, routesLanguageModels() ? NOTHING : reported(usageByOutput, answerBytes), null);
    }

    /** Estimates the usage outside the router. For a failed run, LangFlow reports only what its loops have used. */
    public Future<Charge> failed(RunOutcome outcome, @Nullable RunFailure failure) {
        if (!sent || outcome == RunOutcome.UNAVAILABLE || routesLanguageModels()) {
            return finish(outcome, NOTHING, failure);
        }
        TokenUsage estimate = metering.estimates().estimate(call.agent().id(), inputBytes, outputBytes, streamedTokens);
        return finish(outcome, new Charge(estimate.plus(inLoops), true), failure);
    }

    /** The error of the run's latest model call, if that failed. */
    public @Nullable ApiException modelError() {
        return routed == null ? null : routed.lastError();
    }

    private boolean routesLanguageModels() {
        return !requireNonNull(call.agent().runtime()).plan().models().chat().isEmpty();
    }

    /** If LangFlow reports no tokens although text was streamed, the charge is an estimate. */
    private Charge reported(Map<String, TokenUsage> usageByOutput, int answerBytes) {
        AgentId agent = call.agent().id();
        UsagePlan plan = requireNonNull(call.agent().runtime()).plan().usage();
        Supplier<TokenUsage> estimate = () -> metering.estimates()
                .estimate(agent, inputBytes, Math.max(outputBytes, answerBytes), Math.max(1, streamedTokens));
        Charge charge = plan.charge(usageByOutput, inLoops, estimate);
        if (charge.tokens().total() == 0 && streamedTokens > 0) {
            charge = new Charge(estimate.get(), true);
        } else if (!charge.estimated() && charge.tokens().total() > 0) {
            metering.estimates().learn(agent, inputBytes, charge.tokens());
        }
        return charge;
    }

    private Future<Charge> finish(RunOutcome outcome, Charge unrouted, @Nullable RunFailure failure) {
        return (routed == null ? Future.succeededFuture(NOTHING) : routed.close()).map(calls -> {
            Charge charge =
                    new Charge(unrouted.tokens().plus(calls.tokens()), unrouted.estimated() || calls.estimated());
            record(outcome, charge, calls.tokens().total(), failure);
            return charge;
        });
    }

    private void record(RunOutcome outcome, Charge charge, long routedTokens, @Nullable RunFailure failure) {
        AgentId agent = call.agent().id();
        TokenUsage charged = charge.tokens();
        UsageRecord usage = new UsageRecord(
                runId,
                metering.clock().instant(),
                agent,
                call.agent().providerId(),
                call.caller().accessId(),
                requestId,
                charged.input(),
                charged.output(),
                charge.estimated(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
                outcome,
                call.caller().tenantIds(),
                failure,
                routedTokens,
                call.caller().memberAccounts());
        permit.finish(charged.total() - routedTokens);
        metering.recorder().record(usage);
        metering.telemetry().recordRun(usage);
    }
}
