package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.member.Invitation;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.token.Roles;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Sends and withdraws invitations. */
public final class InvitationSender {

    static final Duration LIFETIME = Duration.ofDays(7);
    static final int MAILS_PER_TREE = 1000;

    /** All sign-ups are one tree, so one of them must not be able to use up the tree's mails. */
    private static final int MAILS_PER_SEAT = 3;

    private final PeopleStore store;
    private final MailWriter mail;
    private final TreeLimit maxUsers;
    private final Clock clock;

    public InvitationSender(Database database, MailWriter mail, TreeLimit maxUsers, Clock clock) {
        this.store = new PeopleStore(database);
        this.mail = mail;
        this.maxUsers = maxUsers;
        this.clock = clock;
    }

    public Page<Invitation> open(String tenantId, PageRequest request) {
        return store.read(tenantId, people -> people.invitations().open(request, clock.instant()));
    }

    /** Replaces an earlier invitation of the address. */
    public Invitation invite(Requester by, EmailAddress email, String role, @Nullable List<String> projects) {
        by.requireProjects(projects);
        return store.change(by.tenantId(), people -> {
            by.requireCanGive(people, role);
            boolean isMember = people.memberships().has(email);
            if (role.equals(Roles.OWNER)) {
                requireOwnerWanted(people, by, projects);
            } else if (isMember) {
                throw ApiException.conflict("A user of this address is a member already");
            }
            Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
            Optional<Invitation> earlier = people.invitations().pendingFor(email);
            earlier.filter(old -> old.expiresAt().isAfter(now))
                    .ifPresentOrElse(
                            old -> withdraw(people, by, old),
                            () -> earlier.ifPresent(
                                    expired -> people.invitations().delete(expired.id())));

            var inviter = new Invitation.Inviter(
                    by.actor().who(), by.homeId(), by.id(), TenantRoles.scopes(by.permissions()));
            var invitation = new Invitation(
                    UUID.randomUUID(), by.tenantId(), email, role, projects, inviter, now, now.plus(LIFETIME), null);
            SecretToken token = SecretToken.generate("inv_");
            people.invitations().add(invitation, token);
            if (!isMember) {
                maxUsers.enforce(
                        people,
                        by.tenant(),
                        "users, open invitations included",
                        top -> people.invitations().seatsUnder(top, clock.instant()));
            }
            countMail(people, by.tenant(), now);
            people.audit(by.actor(), "invitation.created", invitation.id(), null, Invited.of(invitation));
            people.send(write(by.tenant(), invitation, token));
            return invitation;
        });
    }

    public void withdraw(Requester by, UUID id) {
        store.execute(
                by.tenantId(),
                people -> withdraw(
                        people,
                        by,
                        people.invitations()
                                .find(id)
                                .filter(found -> found.acceptedBy() == null)
                                .orElseThrow(() -> ApiException.notFound("invitation"))));
    }

    private record Invited(
            EmailAddress email, String role, @Nullable List<String> projects) {
        static Invited of(Invitation invitation) {
            return new Invited(invitation.email(), invitation.role(), invitation.projects());
        }
    }

    private static void withdraw(TenantPeople people, Requester by, Invitation invitation) {
        if (invitation.role().equals(Roles.OWNER)) {
            requireAbove(by);
        }
        by.requireNotBelow(people, invitation.role());
        people.invitations().delete(invitation.id());
        people.audit(by.actor(), "invitation.withdrawn", invitation.id(), Invited.of(invitation), null);
    }

    private static void requireOwnerWanted(TenantPeople people, Requester by, @Nullable List<String> projects) {
        requireAbove(by);
        if (projects != null) {
            throw ApiException.invalid("projects", "an owner cannot be limited to projects");
        } else if (people.memberships().hasOwner()) {
            throw ApiException.conflict("The tenant has an owner, who can transfer it");
        }
    }

    private static void requireAbove(Requester by) {
        if (!by.above()) {
            throw ApiException.forbidden(
                    "Only a tenant above, without X-Act-As-Tenant, can send or withdraw the invitation of an owner");
        }
    }

    private void countMail(TenantPeople people, StoredAncestry tenant, Instant now) {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        Long seats = maxUsers.of(tenant.tenant());
        long ownMails = seats == null ? MAILS_PER_TREE : MAILS_PER_SEAT * Math.min(Math.max(seats, 1), MAILS_PER_TREE);
        if (people.invitations().countMail(tenant.id(), false, today) > ownMails
                || people.invitations().countMail(tenant.root().id(), true, today) > MAILS_PER_TREE) {
            Duration wait = Duration.between(
                    now, today.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant());
            throw new ApiException(
                            429,
                            "RATE_LIMIT_EXCEEDED",
                            "The tenant, or its tree of tenants, has sent as many invitations today as it may")
                    .retryAfter((int) wait.toSeconds() + 1);
        }
    }

    private SealedMail write(StoredAncestry tenant, Invitation invitation, SecretToken token) {
        return mail.write(invitation.email(), "You are invited to a team on Tenure", """
                You are invited to join the team %s with the role %s.

                To accept, open this link within %d days, and sign in or register with this mail address:

                %s

                If you do not know this team, you can ignore this mail.
                """.formatted(
                        MailWriter.quoted(tenant.tenant().row().displayName()),
                        MailWriter.quoted(invitation.role()),
                        LIFETIME.toDays(),
                        mail.link("accept-invitation", token)));
    }
}
