package dev.tenure.gateway.models;

import static java.util.Objects.requireNonNull;

import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.ModelRoute;
import dev.tenure.gateway.models.wire.ProviderRules;
import dev.tenure.gateway.models.wire.Tokenizer;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.routing.ModelCatalogue;
import dev.tenure.routing.Offer;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The offers that can serve one request, the default provider first.
 *
 * @param inputTokens the request's tokens if they had to be counted for a context window, or else 0
 */
record Candidates(TenantModels models, List<Offer> offers, long inputTokens) {
    /** Providers count differently, so a default limit on output leaves this much more room for the input. */
    private static final double COUNTING_MARGIN = 1.25;

    private static final int MIN_DEFAULT_OUTPUT = 16;

    /** Fails with an {@link ApiException} that says why no provider can. */
    static Future<Candidates> of(
            TenantModels models, ModelRequest request, RunTokens.@Nullable OpenRun run, Workers workers) {
        List<Offer> capable = capable(offersOf(models.catalogue(), request, run), request);
        boolean surelyFits = true;
        for (Offer offer : capable) {
            surelyFits &= fits(
                    offer,
                    request.maxInputTokens()
                            + (request.maxTokens() > 0
                                    ? request.maxTokens()
                                    : offer.model().maxOutputTokens()));
        }
        // An embedding model's window holds for each input alone, so the provider checks that.
        if (surelyFits || request.route() == ModelRoute.EMBEDDINGS) {
            return Future.succeededFuture(new Candidates(models, capable, 0));
        }
        return workers.run(true, () -> Tokenizer.countInput(request)).map(input -> {
            long needed = input + Math.max(1, request.maxTokens());
            List<Offer> fitting =
                    capable.stream().filter(offer -> fits(offer, needed)).toList();
            if (fitting.isEmpty()) {
                throw new ApiException(
                                400,
                                "CONTEXT_LENGTH_EXCEEDED",
                                "The messages and the output need about " + needed
                                        + " tokens, more than this model's context window")
                        .with(Map.of("field", "messages"));
            }
            return new Candidates(models, fitting, input);
        });
    }

    /** The limit on each choice's output: the caller's, or else the model's as far as its context window has room. */
    int maxOutputTokens(ModelRequest request, Offer offer) {
        if (request.route() == ModelRoute.EMBEDDINGS || request.maxTokens() > 0) {
            return request.maxTokens();
        }
        Integer window = offer.model().contextWindow();
        long room = window == null
                ? Long.MAX_VALUE
                : Math.max(MIN_DEFAULT_OUTPUT, window - (long) (inputTokens * COUNTING_MARGIN));
        return (int) Math.min(offer.model().maxOutputTokens(), room);
    }

    private static List<Offer> offersOf(
            ModelCatalogue catalogue, ModelRequest request, RunTokens.@Nullable OpenRun run) {
        String name = request.model();
        if (run != null) {
            name = (request.route() == ModelRoute.CHAT
                            ? run.models().chat()
                            : run.models().embeddings())
                    .get(name);
            if (name == null) {
                throw notFound("This run's agent does not have the model " + MessageText.quote(request.model()));
            }
        }
        List<Offer> offers = catalogue.offers(name);
        if (offers.isEmpty()) {
            throw notFound("The model " + MessageText.quote(name) + " is not offered to this tenant; "
                    + MessageText.suggestion(name, catalogue.names()));
        }
        return offers;
    }

    private static List<Offer> capable(List<Offer> offers, ModelRequest request) {
        List<Offer> capable = new ArrayList<>(offers.size());
        for (Offer offer : offers) {
            if (ProviderRules.objection(request, offer) == null) {
                capable.add(offer);
            }
        }
        if (capable.isEmpty()) {
            throw requireNonNull(ProviderRules.objection(request, offers.get(0)));
        }
        return capable;
    }

    private static boolean fits(Offer offer, long tokens) {
        Integer window = offer.model().contextWindow();
        return window == null || tokens <= window;
    }

    private static ApiException notFound(String message) {
        return new ApiException(404, "MODEL_NOT_FOUND", message).with(Map.of("field", "model"));
    }
}
