package dev.tenure.identity.transfer;

import static java.util.Objects.requireNonNull;

import dev.tenure.identity.mail.MailWriter;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferStep;
import dev.tenure.registry.transfer.TransferTransaction;
import dev.tenure.registry.transfer.TransferTransaction.Member;
import dev.tenure.registry.user.User;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes the mails of a transfer's steps into the outbox. */
final class TransferMails {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final String FIRST = """
            You have asked to make %s the owner of %s.

            To go on, sign in and confirm by %s:

            %s

            A second mail follows 24 hours after that. If you did not ask for this, change your password and cancel the transfer.
            """;

    private static final String SECOND = """
            This is your last confirmation that %s is to be the owner of %s.

            Once the new owner has accepted, the transfer cannot be undone, and you are an ordinary member.

            To go on, sign in and confirm by %s:

            %s

            You can still cancel during the 72 hours that follow, and until the new owner accepts.
            """;

    private static final String ACCEPTANCE = """
            You, %s, are asked to become the owner of %s.

            To accept, sign in and confirm with your password and a code of your authenticator app by %s:

            %s

            If you have no authenticator app yet, add one to your account first. To decline, cancel the transfer.
            """;

    private static final String COOLING = """
            The owner has confirmed twice that %s is to be the owner of %s.

            The new owner is asked to accept at %s. Until they do, the owner, the new owner and any admin can cancel the transfer.
            """;

    private final MailWriter writer;

    TransferMails(MailWriter writer) {
        this.writer = writer;
    }

    void askToConfirm(TransferTransaction tenant, Transfer transfer, SecretToken token) {
        String text = switch (transfer.step()) {
            case FIRST_CONFIRMATION -> FIRST;
            case SECOND_CONFIRMATION -> SECOND;
            default -> ACCEPTANCE;
        };
        send(
                tenant,
                userOf(tenant, transfer.confirmer()),
                "Confirm the transfer of ownership",
                text.formatted(
                        newOwner(tenant, transfer),
                        name(tenant),
                        TIME.format(requireNonNull(transfer.stepEndsAt())),
                        writer.link("confirm-transfer", token) + "&tenant=" + tenant.tenantId()));
    }

    void announceCooling(TransferTransaction tenant, Transfer transfer) {
        send(
                tenant,
                everyone(tenant, transfer),
                "A transfer of ownership is under way",
                COOLING.formatted(
                        newOwner(tenant, transfer), name(tenant), TIME.format(requireNonNull(transfer.stepEndsAt()))));
    }

    /** Goes to those who have been told of the transfer. */
    void announceEnd(TransferTransaction tenant, Transfer before, Transfer ended) {
        boolean announced = before.step() == TransferStep.COOLING || before.step() == TransferStep.ACCEPTANCE;
        Stream<User> told = announced ? everyone(tenant, ended) : userOf(tenant, ended.ownerId());
        if (ended.step() == TransferStep.COMPLETED) {
            send(
                    tenant,
                    told,
                    "The transfer of ownership is complete",
                    "%s is now the owner of %s. The former owner is a member.\n"
                            .formatted(newOwner(tenant, ended), name(tenant)));
        } else {
            String how = ended.step() == TransferStep.EXPIRED
                    ? "has expired, as it was not confirmed in time"
                    : "was cancelled";
            send(
                    tenant,
                    told,
                    "The transfer of ownership has ended",
                    "The transfer of %s %s. The owner has not changed.\n".formatted(name(tenant), how));
        }
    }

    private void send(TransferTransaction tenant, Stream<User> users, String subject, String text) {
        users.flatMap(user -> Stream.ofNullable(user.email()))
                .distinct()
                .forEach(to -> tenant.send(writer.write(to, subject, text)));
    }

    private static Stream<User> everyone(TransferTransaction tenant, Transfer transfer) {
        return Stream.concat(
                Stream.of(transfer.ownerId(), transfer.newOwnerId()).flatMap(id -> userOf(tenant, id)),
                tenant.admins().stream());
    }

    private static Stream<User> userOf(TransferTransaction tenant, UUID id) {
        return tenant.member(id).map(Member::user).stream();
    }

    /** By address, which is verified. Two members can have one name. */
    private static String newOwner(TransferTransaction tenant, Transfer transfer) {
        return tenant.member(transfer.newOwnerId())
                .map(member -> member.user().email())
                .map(email -> "<" + email.text().replace("token=", "token =") + ">")
                .orElse("the user " + transfer.newOwnerId());
    }

    private static String name(TransferTransaction tenant) {
        return MailWriter.quoted(tenant.tenantName().orElse(tenant.tenantId()));
    }
}
