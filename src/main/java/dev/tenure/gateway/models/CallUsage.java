package dev.tenure.gateway.models;

import dev.tenure.gateway.metering.SpendTracker;
import dev.tenure.gateway.models.AttemptAdmission.Ticket;
import dev.tenure.http.Responses;
import dev.tenure.limits.Permit;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.usage.ModelCallRecord;
import dev.tenure.registry.usage.ModelTokens;
import dev.tenure.registry.usage.RunOutcome;
import dev.tenure.routing.Offer;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Records what one model call used, and frees what it held. Attempts that failed before answering cost nothing. */
final class CallUsage {
    private final ModelRouter.Parts parts;
    private final CallContext call;
    private final Offer defaultOffer;
    private final Permit permit;
    private final Instant startedAt;
    private final long startNanos = System.nanoTime();
    private @Nullable Ticket lastUnanswered;

    CallUsage(ModelRouter.Parts parts, CallContext call, Offer defaultOffer, Permit permit) {
        this.parts = parts;
        this.call = call;
        this.defaultOffer = defaultOffer;
        this.permit = permit;
        this.startedAt = parts.clock().instant();
    }

    /** The whole call counts in the month in which it began. */
    Instant startedAt() {
        return startedAt;
    }

    void unanswered(Ticket ticket) {
        parts.attempts().release(ticket);
        lastUnanswered = ticket;
    }

    void answered(Ticket ticket, ModelTokens tokens, RunOutcome outcome) {
        ticket.providerPermit().finish(tokens.total());
        record(ticket, ticket.reservation(), tokens, outcome);
    }

    /** Ends a call that no provider answered. It leaves a row if any provider was tried. */
    void giveUp(RunOutcome outcome) {
        if (lastUnanswered != null) {
            record(lastUnanswered, SpendTracker.Reservation.NONE, ModelTokens.NONE, outcome);
        } else {
            permit.finish(0);
            parts.recorder().cancelReservation();
        }
    }

    private void record(Ticket ticket, SpendTracker.Reservation reservation, ModelTokens tokens, RunOutcome outcome) {
        ModelCallRecord.Cost cost = ticket.billing().cost(tokens, defaultOffer);
        var record = new ModelCallRecord(
                Responses.newId(),
                startedAt,
                call.origin(),
                ModelProviderId.of(ticket.offer().provider()),
                ticket.offer().model().name(),
                tokens,
                cost,
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos),
                outcome,
                call.caller().tenantIds(),
                call.caller().memberAccounts(),
                ticket.billing().spend(cost));
        permit.finish(tokens.total());
        parts.recorder().record(record, reservation);
        parts.telemetry().recordCall(record);
    }
}
