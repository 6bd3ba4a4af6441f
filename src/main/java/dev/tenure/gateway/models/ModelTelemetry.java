package dev.tenure.gateway.models;

import static java.util.Objects.requireNonNull;

import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.usage.ModelCallRecord;
import dev.tenure.registry.usage.RunOutcome;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The metrics of model calls. Tenants' own providers share one series, so that tenants cannot add series. */
public final class ModelTelemetry {
    private record Labels(String provider, String model) {}

    private static final Labels CUSTOM = new Labels("_custom", "_custom");

    private final MeterRegistry registry;
    private final Map<Labels, Series> series = new ConcurrentHashMap<>();

    public ModelTelemetry(MeterRegistry registry) {
        this.registry = registry;
        // Registered at zero, so that the metrics exist before the first call.
        series.put(CUSTOM, new Series(CUSTOM));
        failures(CUSTOM.provider(), ProviderException.Kind.ERROR);
    }

    void recordCall(ModelCallRecord call) {
        Series counters = series.computeIfAbsent(
                isCustom(call.provider()) ? CUSTOM : new Labels(call.provider().name(), call.model()), Series::new);
        requireNonNull(counters.calls.get(call.outcome())).increment();
        counters.inputTokens.increment((double) call.tokens().input());
        counters.outputTokens.increment((double) call.tokens().output());
        counters.cost.increment(call.cost().charged().doubleValue());
    }

    void recordFailure(ModelProviderId provider, ProviderException failure) {
        failures(isCustom(provider) ? CUSTOM.provider() : provider.name(), failure.kind())
                .increment();
    }

    private Counter failures(String provider, ProviderException.Kind kind) {
        return registry.counter(
                "tenure.gateway.model.failures",
                "model_provider",
                provider,
                "kind",
                kind.name().toLowerCase(Locale.ROOT));
    }

    private static boolean isCustom(ModelProviderId provider) {
        return !provider.tenantId().equals(ModelProviderId.PLATFORM);
    }

    private final class Series {
        final Map<RunOutcome, Counter> calls = new EnumMap<>(RunOutcome.class);
        final Counter inputTokens;
        final Counter outputTokens;
        final Counter cost;

        Series(Labels labels) {
            Tags tags = Tags.of("model_provider", labels.provider(), "model", labels.model());
            for (RunOutcome outcome : EnumSet.complementOf(EnumSet.of(RunOutcome.UNAVAILABLE))) {
                calls.put(outcome, registry.counter("tenure.gateway.model.calls", tags.and("outcome", outcome.text())));
            }
            inputTokens = registry.counter("tenure.gateway.model.tokens", tags.and("direction", "input"));
            outputTokens = registry.counter("tenure.gateway.model.tokens", tags.and("direction", "output"));
            cost = registry.counter("tenure.gateway.model.cost", tags);
        }
    }
}
