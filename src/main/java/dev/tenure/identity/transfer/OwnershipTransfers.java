package dev.tenure.identity.transfer;

import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.job.RecurringTask;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferRepository;
import dev.tenure.registry.transfer.TransferStep;
import dev.tenure.registry.transfer.TransferTransaction;
import dev.tenure.registry.transfer.TransferTransaction.Member;
import dev.tenure.registry.user.User;
import dev.tenure.token.Roles;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Decides who may start, confirm and cancel a transfer. {@code reauthenticate} throws unless the user proves who they
 * are. It runs between two rounds of the checks: so a refused request uses up no code, and no lock is held while a
 * password is hashed.
 */
public final class OwnershipTransfers {
    private static final Logger LOG = Logger.getLogger(OwnershipTransfers.class);

    private final TransferRepository repository;
    private final TransferSteps steps;
    private final Clock clock;

    public OwnershipTransfers(Database database, MailWriter mail, Clock clock) {
        this.repository = new TransferRepository(database);
        this.steps = new TransferSteps(mail);
        this.clock = clock;
    }

    /** The transfer that is under way, or else the last one. */
    public Optional<Transfer> latest(String tenantId) {
        return repository.latest(tenantId).map(transfer -> transfer.asOf(clock.instant()));
    }

    public Transfer start(String tenantId, UUID userId, UUID newOwnerId, Runnable reauthenticate, Actor actor) {
        repository.change(tenantId, tenant -> requireStartable(tenant, userId, newOwnerId));
        reauthenticate.run();
        return repository.change(
                tenantId,
                tenant -> steps.start(
                        tenant,
                        userId,
                        requireStartable(tenant, userId, newOwnerId).id(),
                        clock.instant(),
                        actor));
    }

    /** Only the new owner's confirmation calls {@code reauthenticate}. */
    public Transfer confirm(String tenantId, UUID userId, SecretToken token, Runnable reauthenticate, Actor actor) {
        if (repository
                        .change(tenantId, tenant -> requireConfirmable(tenant, userId, token))
                        .step()
                == TransferStep.ACCEPTANCE) {
            reauthenticate.run();
        }
        // A token belongs to one step, so this is the step that was checked above.
        return repository.change(
                tenantId,
                tenant -> steps.confirm(tenant, requireConfirmable(tenant, userId, token), clock.instant(), actor));
    }

    /** {@code userId} is null for a caller who is no user. */
    public Transfer cancel(String tenantId, @Nullable UUID userId, boolean managesUsers, Actor actor) {
        return repository.change(tenantId, tenant -> {
            Instant now = clock.instant();
            Optional<Transfer> underWay = underWay(tenant);
            if (!managesUsers
                    && underWay.filter(transfer -> transfer.ownerId().equals(userId)
                                    || transfer.newOwnerId().equals(userId))
                            .isEmpty()) {
                throw ApiException.forbidden(
                        "Only the two parties of a transfer, and whoever has users.manage, can cancel it");
            }
            Transfer transfer = underWay.orElseThrow(() -> ApiException.notFound("transfer under way"));
            return steps.end(tenant, transfer, transfer.ended(TransferStep.CANCELLED, now, "requested"), actor);
        });
    }

    /** Sends the mails that follow the two waiting times, and ends the transfers that have expired or lost a party. */
    public RecurringTask task() {
        return new RecurringTask(
                "ownership-transfer",
                Duration.ofSeconds(5),
                () -> !repository.dueTenants(clock.instant()).isEmpty(),
                this::catchUpAll);
    }

    private void catchUpAll() {
        for (String tenantId : repository.dueTenants(clock.instant())) {
            try {
                repository.change(tenantId, tenant -> steps.catchUp(tenant, clock.instant()));
            } catch (RuntimeException e) {
                LOG.errorf(e, "The transfer of the tenant %s could not take its next step", tenantId);
            }
        }
    }

    /** Returns the new owner. */
    private User requireStartable(TransferTransaction tenant, UUID userId, UUID newOwnerId) {
        if (tenant.tenantName().isEmpty()) {
            throw ApiException.notFound("tenant");
        }
        Member owner = tenant.member(userId)
                .filter(member -> member.role().equals(Roles.OWNER))
                .orElseThrow(() -> ApiException.forbidden("Only the owner can transfer the ownership"));
        if (owner.user().email() == null) {
            throw ApiException.forbidden("A transfer is confirmed by mail, so add an address to your account first");
        } else if (steps.catchUp(tenant, clock.instant()).isPresent()) {
            throw ApiException.conflict("A transfer is under way already");
        }
        Member next = tenant.member(newOwnerId)
                .orElseThrow(() -> ApiException.invalid("newOwnerId", "the user is no active member of this tenant"));
        if (newOwnerId.equals(userId)) {
            throw ApiException.invalid("newOwnerId", "the user is the owner already");
        } else if (next.user().email() == null) {
            throw ApiException.invalid("newOwnerId", "the user has no mail address");
        } else if (!next.readsUsers()) {
            throw ApiException.invalid("newOwnerId", "the user's role lacks users.read, which accepting takes");
        }
        return next.user();
    }

    private Transfer requireConfirmable(TransferTransaction tenant, UUID userId, SecretToken token) {
        Transfer transfer = tenant.latest()
                .filter(found -> tenant.accepts(token))
                .map(found -> found.asOf(clock.instant()))
                .filter(found -> found.step() != TransferStep.CANCELLED)
                .orElseThrow(
                        () -> ApiException.invalid("token", "the link is unknown or used, or its transfer has ended"));
        if (!transfer.isUnderWay()) {
            throw ApiException.tokenExpired("The link has expired, and the transfer with it");
        }
        Member member = tenant.member(userId)
                .filter(found -> transfer.confirmer().equals(userId))
                .orElseThrow(() -> ApiException.forbidden("Sign in as the user to whom this link was sent"));
        if (transfer.step() == TransferStep.ACCEPTANCE && !member.user().hasTotp()) {
            throw ApiException.forbidden("A new owner needs TOTP. Add it to your account, and open this link again");
        }
        return transfer;
    }

    private Optional<Transfer> underWay(TransferTransaction tenant) {
        return tenant.latest().map(transfer -> transfer.asOf(clock.instant())).filter(Transfer::isUnderWay);
    }
}
