package dev.tenure.gateway.models;

import static java.util.Objects.requireNonNull;

import dev.tenure.gateway.models.AttemptAdmission.Ticket;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.ProviderRequest;
import dev.tenure.gateway.models.wire.TokenCount;
import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Permit;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.usage.ModelTokens;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.routing.Choice;
import dev.tenure.routing.Offer;
import dev.tenure.routing.ProviderHealth;
import dev.tenure.routing.ProviderOrder;
import dev.tenure.routing.RoutingPolicy;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerResponse;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One admitted call, on one event loop. It tries the providers in order until one begins to answer. However it ends,
 * its usage is recorded once, before the caller gets the last byte.
 */
final class ModelCall {
    private static final long TICK_MILLIS = 500;

    private final Context eventLoop = Vertx.currentContext();
    private final Runnable cancelLater = this::interrupt;
    private final List<String> tried = new ArrayList<>(2);
    private final ModelRouter.Parts parts;
    private final CallContext call;
    private final ModelRequest request;
    private final Candidates candidates;
    private final CallUsage usage;
    private final ModelResponse caller;
    private final Held received;
    private final Set<ModelCall> openCalls;

    private @Nullable Attempt attempt;
    private @Nullable ApiException refusal;
    private @Nullable ProviderException failure;
    private boolean cancelled;
    private long timer;
    private long undeliveredMillis = -1;

    /**
     * Creates the call without starting it.
     *
     * @param received an empty buffer for the providers' answers
     * @param openCalls contains this call from its start until the caller has its answer
     */
    ModelCall(
            ModelRouter.Parts parts,
            CallContext call,
            ModelRequest request,
            Candidates candidates,
            Permit permit,
            Held received,
            Set<ModelCall> openCalls) {
        this.parts = parts;
        this.call = call;
        this.request = request;
        this.candidates = candidates;
        this.received = received;
        this.openCalls = openCalls;
        this.usage = new CallUsage(parts, call, candidates.offers().get(0), permit);
        this.caller = new ModelResponse(call.request(), request.stream());
    }

    void start() {
        openCalls.add(this);
        timer = eventLoop.owner().setPeriodic(TICK_MILLIS, tick -> checkTimeouts());
        HttpServerResponse response = call.request().response();
        cancelled =
                response.closed() || (call.run() != null && !call.run().calls().begin(cancelLater));
        if (!cancelled) {
            response.closeHandler(closed -> cancel());
        }
        tryNext();
    }

    /** Any thread may call this. */
    void interrupt() {
        eventLoop.runOnContext(now -> cancel());
    }

    private void tryNext() {
        Offer offer = cancelled ? null : nextOffer();
        if (offer == null) {
            giveUp();
            return;
        }
        tried.add(offer.provider().name());
        int maxOutput = candidates.maxOutputTokens(request, offer);
        ProviderEndpoint endpoint = candidates.models().endpoint(offer);
        parts.attempts()
                .admit(
                        call.caller(),
                        offer,
                        endpoint.provider(),
                        request.maxInputTokens(),
                        (long) maxOutput * request.choices(),
                        usage.startedAt())
                .onComplete(ticket -> send(ticket, endpoint, maxOutput), refused -> {
                    refusal = refusal == null ? WebServer.errorFor(call.request(), refused) : refusal;
                    tryNext();
                });
    }

    /** The order is computed anew each time, because other calls may have found a provider to be down meanwhile. */
    private @Nullable Offer nextOffer() {
        List<Offer> offers = candidates.offers();
        if (offers.size() == 1) {
            return tried.isEmpty() ? offers.get(0) : null;
        }
        var health = new IdentityHashMap<Offer, ProviderHealth>(offers.size());
        for (Offer offer : offers) {
            health.put(
                    offer,
                    parts.health()
                            .health(candidates.models().endpoint(offer).provider(), call.tree(), request.stream()));
        }
        RoutingPolicy policy = candidates
                .models()
                .catalogue()
                .policy()
                .withAutoOptimize(call.caller().autoOptimize());
        for (Choice choice : ProviderOrder.of(offers, policy, offer -> requireNonNull(health.get(offer)))) {
            if (!tried.contains(choice.offer().provider().name())) {
                return choice.offer();
            }
        }
        return null;
    }

    private void send(Ticket ticket, ProviderEndpoint endpoint, int maxOutput) {
        parts.workers()
                .run(
                        ProviderRequest.isSlowToBuild(request),
                        () -> ProviderRequest.body(request, ticket.offer(), maxOutput))
                .onComplete(built -> {
                    if (built.failed() || cancelled) {
                        parts.attempts().release(ticket);
                        fail(
                                built.failed()
                                        ? WebServer.errorFor(call.request(), built.cause())
                                        : ModelErrors.cancelled());
                        return;
                    }
                    received.clear();
                    Attempt started = new Attempt(parts, request, endpoint, caller, received);
                    attempt = started;
                    started.start(call.providers(), built.result()).onComplete(ended -> {
                        attempt = null;
                        onAttemptEnded(started, ticket, endpoint.provider(), maxOutput, ended.cause());
                    });
                });
    }

    private void onAttemptEnded(
            Attempt ended, Ticket ticket, StoredProvider provider, int maxOutput, @Nullable Throwable problem) {
        if (problem == null) {
            parts.health().succeeded(provider, call.tree(), request.stream(), ended.millisToContent());
        } else if (problem instanceof ProviderException failed) {
            parts.health().failed(provider, call.tree(), failed);
            parts.telemetry().recordFailure(provider.id(), failed);
        }
        if (problem != null && !(problem instanceof ProviderException ? caller.hasBegun() : ended.isWorking())) {
            usage.unanswered(ticket);
            if (problem instanceof ProviderException failed) {
                failure = failed;
                tryNext();
            } else {
                fail(WebServer.errorFor(call.request(), problem));
            }
            return;
        }
        var count = new TokenCount(
                request,
                ended.answer(),
                problem == null,
                provider.definition().owner() == null,
                (long) maxOutput * request.choices(),
                ended.millis());
        parts.workers()
                .run(count.needsTokenizer(), count::tokens)
                .otherwise(this::uncounted)
                .onSuccess(tokens -> deliver(ended, ticket, tokens, problem));
    }

    private ModelTokens uncounted(Throwable bug) {
        var unused = WebServer.internalError(call.request(), bug);
        return new ModelTokens(Math.max(1, request.maxInputTokens() / 4), 0, 1, true);
    }

    private void deliver(Attempt ended, Ticket ticket, ModelTokens tokens, @Nullable Throwable problem) {
        if (problem == null) {
            usage.answered(ticket, tokens, RunOutcome.SUCCEEDED);
            finish(tokens, null, () -> caller.end(ended.rest(tokens)));
            return;
        }
        ApiException error = problem instanceof ProviderException failed
                ? ModelErrors.of(failed)
                : WebServer.errorFor(call.request(), problem);
        usage.answered(ticket, tokens, outcome(error));
        finish(tokens, error, () -> caller.fail(error));
    }

    private void giveUp() {
        ApiException error = cancelled
                ? ModelErrors.cancelled()
                : failure != null ? ModelErrors.of(failure) : requireNonNull(refusal);
        if (!cancelled && failure == null) {
            parts.refusals().count(call.caller(), error);
        }
        fail(error);
    }

    private void fail(ApiException error) {
        usage.giveUp(outcome(error));
        finish(ModelTokens.NONE, error, () -> caller.fail(error));
    }

    private RunOutcome outcome(ApiException error) {
        return cancelled ? RunOutcome.CANCELLED : error.status() == 504 ? RunOutcome.TIMED_OUT : RunOutcome.FAILED;
    }

    private void finish(ModelTokens tokens, @Nullable ApiException error, Supplier<Future<Void>> finalWrite) {
        if (call.run() != null) {
            call.run().calls().setLastError(error);
            call.run().calls().end(cancelLater, tokens);
        }
        undeliveredMillis = 0;
        finalWrite.get().onComplete(written -> {
            eventLoop.owner().cancelTimer(timer);
            received.release();
            request.body().release();
            openCalls.remove(this);
        });
    }

    private void cancel() {
        if (!cancelled) {
            cancelled = true;
            if (attempt != null) {
                attempt.cancel();
            }
        }
    }

    private void checkTimeouts() {
        if (attempt != null) {
            attempt.checkTimeouts();
        } else if (undeliveredMillis >= 0) {
            undeliveredMillis += TICK_MILLIS;
            if (undeliveredMillis > parts.settings().callerTimeout().toMillis()) {
                caller.closeConnection();
            }
        }
    }
}
