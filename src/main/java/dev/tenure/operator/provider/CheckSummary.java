package dev.tenure.operator.provider;

import dev.tenure.crd.Condition;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderStatus;
import dev.tenure.crd.ModelProviderStatus.Health;
import dev.tenure.input.MessageText;
import dev.tenure.operator.reconcile.StatusReport;
import dev.tenure.registry.model.ProviderCheck;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a model provider's status shows of the gateway's last check. It has no time, score or latency, so that a check
 * with the same result causes no write.
 *
 * @param message the message of the condition Healthy
 */
record CheckSummary(Health health, String message, List<String> unlistedModels, List<String> missingModels) {
    private static final String HEALTHY = "Healthy";

    // The limits of the status's schema. The API server would refuse the whole status for a longer list or name.
    private static final int MAX_UNLISTED = 200;
    private static final int MAX_MISSING = 100;
    private static final int MAX_NAME = 256;

    /** The lists are compared with the current spec again, because they may be a day old. */
    static CheckSummary of(ModelProviderSpec spec, ProviderCheck check) {
        Set<String> upstreamNames = spec.models().stream()
                .map(ModelProviderSpec.Model::effectiveUpstreamName)
                .collect(Collectors.toSet());
        Set<String> names =
                spec.models().stream().map(ModelProviderSpec.Model::name).collect(Collectors.toSet());
        boolean checked = check.healthy() != null && spec.healthCheck() && !spec.suspended();
        Health health = check.failed() ? Health.UNHEALTHY : Health.HEALTHY;
        return new CheckSummary(
                checked ? health : Health.UNKNOWN,
                check.failed()
                        ? Objects.requireNonNullElse(check.problem(), "the last health check failed")
                        : "the last health check passed",
                shown(check.unlistedModels(), name -> !upstreamNames.contains(name), MAX_UNLISTED),
                shown(
                        check.missingModels(),
                        name -> upstreamNames.contains(name) || names.contains(name),
                        MAX_MISSING));
    }

    static CheckSummary of(ModelProviderStatus status) {
        return new CheckSummary(
                Objects.requireNonNullElse(status.health(), Health.UNKNOWN),
                StatusReport.find(status, HEALTHY).map(Condition::message).orElse(""),
                status.unlistedModels(),
                status.missingModels());
    }

    /** This is apart from Ready, so that an outage at a provider does not hold up a GitOps sync. */
    Optional<Condition> condition(ModelProvider provider, Instant now) {
        boolean healthy = health == Health.HEALTHY;
        String reason = healthy ? "HealthCheckPassed" : "HealthCheckFailed";
        return health == Health.UNKNOWN
                ? Optional.empty()
                : Optional.of(StatusReport.condition(provider, HEALTHY, healthy, reason, message, now));
    }

    private static List<String> shown(List<String> names, Predicate<String> stillTrue, int limit) {
        return names.stream()
                .filter(stillTrue)
                .map(name -> name.length() > MAX_NAME
                        ? MessageText.oneLine(name, MAX_NAME - "...".length())
                        : MessageText.oneLine(name, MAX_NAME))
                .sorted()
                .limit(limit)
                .toList();
    }
}
