package dev.tenure.gateway.models;

import dev.tenure.gateway.admission.CallAdmission;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.RefusalCounter;
import dev.tenure.gateway.metering.UsageRecorder;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.provider.AddressGuard;
import dev.tenure.gateway.provider.HealthTracker;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.http.ApiException;
import dev.tenure.http.BodyReader;
import dev.tenure.http.Drain;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.WebServer;
import dev.tenure.limits.Permit;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Takes a model call through its steps: read the body, find the providers, check the limits, start the call. */
public final class ModelRouter {

    /** The components that all model calls share. */
    public record Parts(
            CallAdmission admission,
            AttemptAdmission attempts,
            HealthTracker health,
            UsageRecorder recorder,
            ModelTelemetry telemetry,
            RefusalCounter refusals,
            Workers workers,
            GatewaySettings settings,
            Clock clock) {}

    private final Parts parts;
    private final CatalogueCache catalogues;
    private final BodyReader bodyReader;
    private final Set<ModelCall> openCalls = ConcurrentHashMap.newKeySet();
    private volatile boolean draining;

    public ModelRouter(Parts parts, CatalogueCache catalogues, BodyReader bodyReader) {
        this.parts = parts;
        this.catalogues = catalogues;
        this.bodyReader = bodyReader;
    }

    /** Each event loop has its own client. */
    public ProviderClient newClient(Vertx vertx) {
        GatewaySettings settings = parts.settings();
        var guard = new AddressGuard(
                settings.customProviderRanges().orElse(List.of()),
                settings.closedRanges().orElse(List.of()));
        return new ProviderClient(vertx, guard, settings.modelProviderCaFile());
    }

    public Future<TenantModels> modelsOf(Caller caller) {
        return catalogues.of(caller);
    }

    /** Reads and parses a run's call, to which the tenant's limit on bodies does not apply. */
    Future<ModelRequest> read(HttpServerRequest request, ModelRoute route, Caller caller) {
        return bodyReader.read(request, caller.rootTenantId()).compose(body -> parse(route, body));
    }

    /** Releases the body if it is invalid. Otherwise the caller must release it, or pass it to {@link #call}. */
    public Future<ModelRequest> parse(ModelRoute route, Held body) {
        return parts.workers()
                .run(body.length() > Workers.LARGE, () -> ModelRequest.parse(route, body))
                .onFailure(invalid -> body.release());
    }

    /** Fails if the call is refused before it starts. A call that has started answers the caller itself. */
    public Future<Permit> call(CallContext call, ModelRequest request) {
        return catalogues
                .of(call.caller())
                .compose(models -> Candidates.of(models, request, call.run(), parts.workers()))
                .compose(candidates -> {
                    // The open runs need their models until they end.
                    if (draining && call.run() == null) {
                        throw ApiException.unavailable("The gateway is shutting down; try again");
                    }
                    Held received = bodyReader.memory().hold(bodyReader.maxBytes(), call.tree());
                    return parts.admission()
                            .admitModelCall(
                                    call.authorized(),
                                    call.run() != null,
                                    call.request().response())
                            .onComplete(
                                    permit -> new ModelCall(
                                                    parts, call, request, candidates, permit, received, openCalls)
                                            .start(),
                                    refused -> received.release());
                })
                .onFailure(refused -> request.body().release());
    }

    /** Answers with the failure in OpenAI's shape, and returns that error. The caller is null if it is not known. */
    ApiException refuse(HttpServerRequest request, @Nullable Caller caller, Throwable failure) {
        ApiException error = WebServer.errorFor(request, failure);
        parts.refusals().count(caller, error);
        OpenAiErrors.refuse(request, error);
        return error;
    }

    public int openCalls() {
        return openCalls.size();
    }

    /** Refuses direct calls from now on. */
    public void beginDrain() {
        draining = true;
    }

    /** Waits for the open calls, and ends those that take longer. */
    public void finishDrain(Duration grace) {
        Drain.await(openCalls::isEmpty, grace);
        openCalls.forEach(ModelCall::interrupt);
        Drain.await(openCalls::isEmpty, Duration.ofSeconds(3));
    }
}
