package dev.tenure.admin.tenancy;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferStep;
import dev.tenure.registry.user.User;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * @param owner who owned the tenant when the transfer began
 * @param stepEndsAt when the step expires, or the next begins; absent once the transfer has ended
 * @param reason why it was cancelled: requested, party-left, party-suspended or tenant-deleted
 */
record TransferView(
        @NotNull UUID id,
        @NotNull TransferStep step,
        @NotNull TransferParty owner,
        @NotNull TransferParty newOwner,
        @NotNull Instant startedAt,
        @NotNull Instant stepStartedAt,
        @Nullable Instant stepEndsAt,
        @Nullable String reason) {

    /** A party who is no longer a member has only the id. */
    record TransferParty(
            @NotNull UUID userId,
            @Nullable String email,
            @Nullable String firstName,
            @Nullable String lastName) {
        static TransferParty of(UUID id, Optional<User> user) {
            return new TransferParty(
                    id,
                    user.map(User::email).map(EmailAddress::text).orElse(null),
                    user.map(User::firstName).orElse(null),
                    user.map(User::lastName).orElse(null));
        }
    }

    static TransferView of(Transfer transfer, Function<UUID, Optional<User>> members) {
        return new TransferView(
                transfer.id(),
                transfer.step(),
                TransferParty.of(transfer.ownerId(), members.apply(transfer.ownerId())),
                TransferParty.of(transfer.newOwnerId(), members.apply(transfer.newOwnerId())),
                transfer.startedAt(),
                transfer.stepStartedAt(),
                transfer.stepEndsAt(),
                transfer.reason());
    }
}
