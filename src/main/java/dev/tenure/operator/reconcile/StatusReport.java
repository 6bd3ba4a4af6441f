package dev.tenure.operator.reconcile;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.Condition;
import dev.tenure.crd.Phase;
import dev.tenure.crd.Status;
import dev.tenure.operator.reconcile.Outcome.Ready;
import dev.tenure.operator.reconcile.Outcome.Stalled;
import dev.tenure.operator.reconcile.Outcome.Suspended;
import dev.tenure.operator.reconcile.Outcome.Waiting;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.CustomResource;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Turns the results of a pass into a phase and conditions.
 *
 * @param work the result of the work in the cluster and on the runtime
 * @param row the result of writing the registry row
 * @param warnings things that work, but perhaps not as their author intended
 */
public record StatusReport(Outcome work, Outcome row, List<String> warnings) {
    static final String READY = "Ready";

    private static final int MAX_MESSAGE = 1024;
    private static final String WARNING = "Warning";

    /** A resource is not ready until its row is written too. */
    public Outcome outcome() {
        return work.converged() && !row.converged() ? row : work;
    }

    public Phase phase(HasMetadata resource) {
        Outcome outcome = outcome();
        if (resource.isMarkedForDeletion()) {
            return Phase.TERMINATING;
        } else if (Annotations.paused(resource)) {
            return Phase.PAUSED;
        } else if (outcome instanceof Stalled) {
            return Phase.STALLED;
        } else if (outcome instanceof Suspended) {
            return Phase.SUSPENDED;
        }
        return outcome instanceof Ready ? Phase.READY : Phase.PENDING;
    }

    /** Follows kstatus. A condition keeps its time until its value flips, so an unchanged status compares equal. */
    public List<Condition> conditions(CustomResource<?, ? extends Status> resource, Instant now) {
        Outcome outcome = outcome();
        List<Condition> conditions = new ArrayList<>();
        conditions.add(condition(resource, READY, outcome.converged(), outcome, now));
        if (outcome instanceof Waiting) {
            conditions.add(condition(resource, "Reconciling", true, outcome, now));
        } else if (outcome instanceof Stalled) {
            conditions.add(condition(resource, "Stalled", true, outcome, now));
        }
        conditions.add(condition(resource, "RegistrySynced", row.converged(), row, now));
        if (Annotations.paused(resource)) {
            conditions.add(condition(resource, "Paused", true, new Outcome.Paused(), now));
        }
        if (!warnings.isEmpty()) {
            String reason = resource instanceof AgentInstance ? "FlowWarning" : "SpecWarning";
            conditions.add(condition(resource, WARNING, true, reason, String.join("; ", warnings), now));
        }
        return conditions;
    }

    public static Optional<Condition> find(Status status, String type) {
        return status.conditions().stream()
                .filter(condition -> type.equals(condition.type()))
                .findFirst();
    }

    /** The reason of the Ready condition, if the status is about the resource's present spec. */
    public static Optional<String> currentReason(CustomResource<?, ? extends Status> resource) {
        Status status = resource.getStatus();
        return status.observedGeneration() == resource.getMetadata().getGeneration()
                ? find(status, READY).map(Condition::reason)
                : Optional.empty();
    }

    /** The warnings in the status, if they are about the resource's present spec. */
    public static List<String> currentWarnings(CustomResource<?, ? extends Status> resource) {
        return find(resource.getStatus(), WARNING)
                .filter(warning ->
                        warning.observedGeneration() == resource.getMetadata().getGeneration())
                .map(Condition::message)
                .stream()
                .toList();
    }

    private static Condition condition(
            CustomResource<?, ? extends Status> resource, String type, boolean holds, Outcome why, Instant now) {
        return condition(resource, type, holds, why.reason(), why.message(), now);
    }

    public static Condition condition(
            CustomResource<?, ? extends Status> resource,
            String type,
            boolean holds,
            String reason,
            String message,
            Instant now) {
        String status = holds ? "True" : "False";
        String since = find(resource.getStatus(), type)
                .filter(before -> status.equals(before.status()))
                .map(Condition::lastTransitionTime)
                .orElseGet(() -> now.truncatedTo(ChronoUnit.SECONDS).toString());
        return new Condition(
                type,
                status,
                reason,
                oneLine(message),
                since,
                resource.getMetadata().getGeneration());
    }

    /** Messages can contain text from users and other programs, and they are printed in logs and terminals. */
    public static String oneLine(String message) {
        String cut = message.length() > MAX_MESSAGE ? message.substring(0, MAX_MESSAGE - 3) + "..." : message;
        return cut.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+", " ").strip();
    }
}
