package dev.tenure.registry.transfer;

import static java.util.Objects.requireNonNull;

import dev.tenure.registry.db.Timestamps;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A transfer of ownership.
 *
 * @param stepEndsAt null once the transfer has ended
 * @param reason why it was cancelled. A trigger sets it on a transfer that is under way when a party or the tenant goes
 */
public record Transfer(
        UUID id,
        UUID ownerId,
        UUID newOwnerId,
        Instant startedAt,
        TransferStep step,
        Instant stepStartedAt,
        @Nullable Instant stepEndsAt,
        @Nullable String reason) {

    public boolean isUnderWay() {
        return stepEndsAt != null;
    }

    public boolean isDue(Instant now) {
        return stepEndsAt != null && !now.isBefore(stepEndsAt);
    }

    /** Whose turn it is in a step that needs a confirmation. */
    public UUID confirmer() {
        return step == TransferStep.ACCEPTANCE ? newOwnerId : ownerId;
    }

    public Transfer at(TransferStep next, Instant now, Duration length) {
        return new Transfer(id, ownerId, newOwnerId, startedAt, next, now, now.plus(length), null);
    }

    public Transfer ended(TransferStep end, Instant now, @Nullable String why) {
        return new Transfer(id, ownerId, newOwnerId, startedAt, end, now, null, why);
    }

    /** Shows an end that the scheduler has not yet stored. */
    public Transfer asOf(Instant now) {
        if (isUnderWay() && reason != null) {
            return ended(TransferStep.CANCELLED, now, reason);
        }
        return step.needsConfirmation() && isDue(now)
                ? ended(TransferStep.EXPIRED, requireNonNull(stepEndsAt), null)
                : this;
    }

    static Transfer read(ResultSet row) throws SQLException {
        return new Transfer(
                row.getObject("transfer_id", UUID.class),
                row.getObject("owner_id", UUID.class),
                row.getObject("new_owner_id", UUID.class),
                Timestamps.of(row, "started_at"),
                TransferStep.parse(row.getString("step")),
                Timestamps.of(row, "step_started_at"),
                Timestamps.orNull(row, "step_ends_at"),
                row.getString("reason"));
    }
}
