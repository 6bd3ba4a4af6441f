package dev.tenure.identity.transfer;

import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferStep;
import dev.tenure.registry.transfer.TransferTransaction;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Moves a transfer from one step to the next, with that step's audit row and mail. It checks no caller. */
final class TransferSteps {
    private static final Actor SCHEDULER = new Actor("tenure:scheduler", null, null, null);

    private static final Duration FOR_FIRST_CONFIRMATION = Duration.ofHours(24);
    private static final Duration WAITING = Duration.ofHours(24);
    private static final Duration FOR_SECOND_CONFIRMATION = Duration.ofDays(3);
    private static final Duration COOLING = Duration.ofDays(3);
    private static final Duration FOR_ACCEPTANCE = Duration.ofDays(7);

    private final TransferMails mails;

    TransferSteps(MailWriter writer) {
        this.mails = new TransferMails(writer);
    }

    Transfer start(TransferTransaction tenant, UUID ownerId, UUID newOwnerId, Instant now, Actor actor) {
        var started = new Transfer(
                UUID.randomUUID(),
                ownerId,
                newOwnerId,
                now,
                TransferStep.FIRST_CONFIRMATION,
                now,
                now.plus(FOR_FIRST_CONFIRMATION),
                null);
        return askToConfirm(tenant, null, started, "transfer.started", actor);
    }

    Transfer confirm(TransferTransaction tenant, Transfer transfer, Instant now, Actor actor) {
        if (transfer.step() == TransferStep.ACCEPTANCE) {
            if (!tenant.swapOwner(transfer)) {
                throw ApiException.conflict("The owner or the new owner has changed since the transfer began");
            }
            return end(tenant, transfer, transfer.ended(TransferStep.COMPLETED, now, null), actor);
        }
        boolean first = transfer.step() == TransferStep.FIRST_CONFIRMATION;
        Transfer next = first
                ? transfer.at(TransferStep.WAITING, now, WAITING)
                : transfer.at(TransferStep.COOLING, now, COOLING);
        tenant.save(transfer, next, null, "transfer.confirmed", actor);
        if (!first) {
            mails.announceCooling(tenant, next);
        }
        return next;
    }

    Transfer end(TransferTransaction tenant, Transfer transfer, Transfer ended, Actor actor) {
        tenant.save(transfer, ended, null, "transfer." + ended.step().text(), actor);
        mails.announceEnd(tenant, transfer, ended);
        return ended;
    }

    /**
     * Takes the step that is due, and returns the transfer if it is still under way. A step's time counts from now, so
     * an outage shortens none.
     */
    Optional<Transfer> catchUp(TransferTransaction tenant, Instant now) {
        return tenant.latest()
                .filter(Transfer::isUnderWay)
                .map(transfer -> {
                    Transfer current = transfer.asOf(now);
                    if (!current.isUnderWay()) {
                        return end(tenant, transfer, current, SCHEDULER);
                    } else if (!transfer.isDue(now)) {
                        return transfer;
                    }
                    Transfer next = transfer.step() == TransferStep.WAITING
                            ? transfer.at(TransferStep.SECOND_CONFIRMATION, now, FOR_SECOND_CONFIRMATION)
                            : transfer.at(TransferStep.ACCEPTANCE, now, FOR_ACCEPTANCE);
                    return askToConfirm(tenant, transfer, next, "transfer.advanced", SCHEDULER);
                })
                .filter(Transfer::isUnderWay);
    }

    private Transfer askToConfirm(
            TransferTransaction tenant, @Nullable Transfer before, Transfer next, String action, Actor actor) {
        SecretToken token = SecretToken.generate("own_");
        tenant.save(before, next, token, action, actor);
        mails.askToConfirm(tenant, next, token);
        return next;
    }
}
