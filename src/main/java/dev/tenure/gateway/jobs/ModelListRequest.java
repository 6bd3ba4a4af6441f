package dev.tenure.gateway.jobs;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderType;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.registry.job.ProviderCheckRepository.Models;
import dev.tenure.registry.model.StoredProvider;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;

/** One {@code GET /models}, on one event loop. */
final class ModelListRequest {
    private final ModelComparison comparison;
    private final Promise<Models> outcome = Promise.promise();

    private ModelListRequest(ModelProviderSpec spec) {
        this.comparison = new ModelComparison(spec);
    }

    /** The timeout covers everything from the lookup of the host to the last byte. */
    static Future<Models> send(Vertx vertx, ProviderClient client, StoredProvider provider, Duration timeout) {
        ModelProviderSpec spec = provider.definition().spec();
        var list = new ModelListRequest(spec);
        long timer = vertx.setTimer(timeout.toMillis(), id -> list.outcome.tryFail(ProviderException.timedOut()));
        // Anthropic sends 20 models unless it is asked for more.
        String path = spec.type() == ModelProviderType.ANTHROPIC ? "/models?limit=1000" : "/models";
        client.open(new ProviderEndpoint(provider), HttpMethod.GET, path)
                .compose(list::send)
                .onFailure(list.outcome::tryFail);
        return list.outcome.future().onComplete(done -> vertx.cancelTimer(timer));
    }

    private Future<HttpClientResponse> send(HttpClientRequest request) {
        request.exceptionHandler(outcome::tryFail);
        outcome.future().onFailure(failure -> request.reset());
        return request.send().onSuccess(this::read);
    }

    private void read(HttpClientResponse response) {
        response.exceptionHandler(outcome::tryFail);
        if (response.statusCode() != 200) {
            outcome.tryFail(describe(response.statusCode()));
            return;
        }
        var parser = new ModelListParser(comparison::add);
        response.handler(chunk -> unlessEnded(() -> parser.feed(chunk.getBytes())));
        response.endHandler(end -> unlessEnded(() -> outcome.tryComplete(comparison.result(parser.end()))));
    }

    private void unlessEnded(Runnable step) {
        try {
            if (!outcome.future().isComplete()) {
                step.run();
            }
        } catch (ProviderException e) {
            outcome.tryFail(e);
        }
    }

    private static ProviderException describe(int status) {
        String problem = switch (status) {
            case 401, 403 -> "it refused the API key";
            case 404 -> "it has no list of models: check baseUrl, or set healthCheck to false";
            default -> status / 100 == 3 ? "it sent a redirect, which is not followed" : "it answered with an error";
        };
        var kind = status == 429 ? ProviderException.Kind.RATE_LIMITED : ProviderException.Kind.ERROR;
        return new ProviderException(kind, problem + " (status " + status + ")", 0);
    }
}
