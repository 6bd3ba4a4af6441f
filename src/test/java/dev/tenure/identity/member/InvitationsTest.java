package dev.tenure.identity.member;

import static dev.tenure.identity.TestAccounts.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.member.CustomRole;
import dev.tenure.registry.user.User;
import dev.tenure.token.Permission;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class InvitationsTest extends PeopleFixture {

    @Test
    void theUserOfTheAddressJoinsWithRoleProjectsAndTheDefaultGroup() {
        User guest = accounts.user("guest");
        sender.invite(as(admin), address("guest"), "member", List.of("shop"));
        SecretToken token = lastToken();
        assertThat(invitations.invitee(token)).isEqualTo(Optional.of(address("guest")));
        assertRefused(403, "another mail address", () -> invitations.accept(seller, token, REQUEST));

        assertThat(invitations.accept(guest, token, REQUEST))
                .isEqualTo(new Invitations.Joined("acme", "acme", "member"));

        assertThat(terms(guest).projects()).isEqualTo(List.of("shop"));
        assertThat(terms(guest).primaryGroupId())
                .isEqualTo(groups.all("acme").get(0).id());
        assertThat(sender.open("acme", ALL).total()).isEqualTo(0);
        assertThat(invitations.invitee(token)).isEmpty();
        assertThat(registry.actions()).containsAll(List.of("invitation.created", "invitation.accepted"));
    }

    @Test
    void theTokenIsOnlyInTheMail() {
        addCustomer("odd", "\"displayName\": \"A\\nhttps://odd.example/accept-invitation?token=x\"");
        SecretToken token = invite(as(seller, "seller", "odd"), "guest", "member");

        SealedMail.Message mail = accounts.outbox().get(0);
        assertThat(mail.subject()).isEqualTo("You are invited to a team on Tenure");
        assertThat(mail.text().lines().filter(line -> line.contains("https://")).count())
                .isEqualTo(1);
        assertThat(token.text()).startsWith("inv_");
        assertThat(registry.query(
                                "SELECT CAST(i AS text) FROM invitation i UNION SELECT CAST(a AS text) FROM audit_log a")
                        .toString())
                .doesNotContain(token.text());
    }

    @Test
    void aLoginAndARegistrationTolerateWhatHasBeenAccepted() {
        User guest = accounts.user("guest");
        SecretToken token = invite(as(admin), "guest", "member");
        assertThat(invitations.acceptIfOpen(seller, token.hash(), REQUEST)).isFalse();
        assertThat(invitations.acceptIfOpen(guest, token.hash(), REQUEST)).isTrue();

        invitations.acceptAtLogin(guest, token, REQUEST);
        assertRefused(401, "used", () -> invitations.acceptAtLogin(seller, token, REQUEST));

        memberships.remove(as(admin), guest.id());
        invitations.acceptAtLogin(guest, token, REQUEST);
        assertThat(access("acme", guest.id()))
                .as("an old link must not undo a removal")
                .isEmpty();
    }

    @Test
    void aNewOneReplacesTheOldAndAWithdrawnOneStopsWorking() {
        maxUsers.put("acme", 4L);
        SecretToken first = invite(as(admin), "guest", "admin");
        SecretToken second = invite(as(admin), "guest", "member");
        assertThat(invitations.invitee(first)).isEmpty();
        assertThat(invitations.invitee(second)).isPresent();

        sender.withdraw(as(admin), sender.open("acme", ALL).data().get(0).id());
        assertThat(invitations.invitee(second)).isEmpty();
        assertRefused(409, "member already", () -> invite(as(admin), "member", "admin"));
    }

    @Test
    void itExpiresAfterSevenDaysAndFreesItsSeat() {
        maxUsers.put("acme", 4L);
        SecretToken token = invite(as(admin), "guest", "member");
        clock.advance(Duration.ofDays(7).minusSeconds(1));
        assertThat(invitations.invitee(token)).isPresent();
        assertRefused(409, "LIMIT_REACHED", () -> invite(as(admin), "next", "member"));

        clock.advance(Duration.ofSeconds(1));
        assertRefused(401, "expired", () -> invitations.accept(accounts.user("guest"), token, REQUEST));
        invite(as(admin), "next", "member");
        new InvitationCleanup(registry.database).deleteExpired(clock.instant());
        assertThat(registry.query("SELECT email FROM invitation")).isEqualTo(List.of("next@example.com"));
    }

    @Test
    void itHoldsOnlyWhileItsInviterCouldGiveIt() {
        User guest = accounts.user("guest");
        SecretToken token = invite(as(admin), "guest", "admin");
        recruiter();
        for (var change : List.of(
                role("recruiter"),
                role("member"),
                access("admin", "suspended", null),
                access("admin", "active", List.of("shop")))) {
            memberships.update(as(owner), admin.id(), change);
            assertRefused(403, "no longer", () -> invitations.accept(guest, token, REQUEST));
        }
        memberships.update(as(owner), admin.id(), role("admin"));
        assertThat(invitations.invitee(token)).isPresent();

        memberships.remove(as(owner), admin.id());
        accounts.join(admin, "acme", "admin");
        assertThat(invitations.invitee(token)).isEmpty();
    }

    @Test
    void itDoesNotGiveWhatItsRoleHasGainedSince() {
        roles.create(as(owner), new CustomRole("reader", "", List.of("agents.read")));
        SecretToken token = invite(as(recruiter()), "guest", "reader");
        roles.update(as(owner), "reader", null, List.of("keys.manage"));
        assertRefused(403, "no longer", () -> invitations.accept(accounts.user("guest"), token, REQUEST));
    }

    @Test
    void itEndsWhenTheTenantMovesAwayFromItsInviter() {
        SecretToken token = invite(as(seller, "seller", "acme"), "guest", "admin");
        assertThat(invitations.invitee(token)).isPresent();
        registry.byHand("UPDATE agent_tenant SET parent_id = NULL WHERE tenant_id = 'acme'");
        assertThat(invitations.invitee(token)).isEmpty();
    }

    @Test
    void aDeletedOrBlockedTenantTakesNobody() {
        User guest = accounts.user("guest");
        SecretToken token = invite(as(admin), "guest", "member");
        setStatus("acme", "deleted");
        assertRefused(404, "deleted", () -> invitations.accept(guest, token, REQUEST));
        setStatus("acme", "suspended");
        assertRefused(402, "blocked", () -> invitations.accept(guest, token, REQUEST));
    }

    @Test
    void nobodyInvitesOrDisplacesMoreThanTheyHave() {
        Requester recruiter = as(recruiter());
        assertRefused(403, "keys.manage", () -> invite(recruiter, "guest", "admin"));
        invite(as(admin), "guest", "admin");
        assertRefused(403, "lacks", () -> invite(recruiter, "guest", "member"));
        assertRefused(400, "no role", () -> invite(recruiter, "other", "chief"));
        assertRefused(400, "no project", () -> sender.invite(recruiter, address("other"), "member", List.of("shops")));
    }

    @Test
    void aRoleIsWorthWhatItGivesInTheTenantOfTheInvitation() {
        User guest = accounts.user("guest");
        invitations.accept(guest, invite(as(seller, "seller", "acme"), "guest", "admin"), REQUEST);
        assertThat(as(guest).permissions()).doesNotContain(Permission.TENANTS_CREATE);

        registry.tenants.save(
                SampleRows.tenant("branch", "uid", 1, "{\"parent\": \"acme\", \"reseller\": true}", "acme", "seller"),
                null,
                Actor.OPERATOR);
        assertRefused(403, "tenants.create", () -> invite(as(admin, "acme", "branch"), "other", "admin"));
    }

    @Test
    void onlyATenantAboveInvitesAnOwnerAndOnlyWhereThereIsNone() {
        assertRefused(403, "above", () -> invite(as(seller, "seller", "seller"), "guest", "owner"));
        assertRefused(409, "has an owner", () -> invite(as(seller, "seller", "acme"), "guest", "owner"));
    }

    @Test
    void aMemberWhoAcceptsAnOwnersInvitationBecomesTheOwnerWithoutASecondSeat() {
        registry.byHand("DELETE FROM membership WHERE role = 'owner'");
        maxUsers.put("acme", 2L);
        memberships.update(as(admin), member.id(), access("member", "suspended", List.of("shop")));
        SecretToken token = invite(as(seller, "seller", "acme"), "member", "owner");
        assertRefused(
                403,
                "above",
                () -> sender.withdraw(
                        as(admin), sender.open("acme", ALL).data().get(0).id()));

        assertThat(invitations.accept(member, token, REQUEST).role()).isEqualTo("owner");
        assertThat(access("acme", member.id()).orElseThrow().projects()).isNull();
    }

    @Test
    void anOwnersInvitationFailsOnceTheTenantHasAnOwner() {
        addCustomer("fresh", "\"plan\": \"free\"");
        SecretToken token = invite(as(seller, "seller", "fresh"), "member", "owner");
        accounts.join(admin, "fresh", "owner");
        assertRefused(409, "owner already", () -> invitations.accept(member, token, REQUEST));
        assertThat(access("fresh", member.id())).isEmpty();
    }

    @Test
    void racingAcceptancesHaveOneWinner() throws Exception {
        User guest = accounts.user("guest");
        SecretToken token = invite(as(admin), "guest", "member");
        assertThat(winners(6, index -> invitations.accept(guest, token, REQUEST)))
                .isEqualTo(1);
        assertThat(Collections.frequency(registry.actions(), "invitation.accepted"))
                .isEqualTo(1);
    }

    @Test
    void racingOwnersInvitationsGiveOneOwner() throws Exception {
        addCustomer("fresh", "\"plan\": \"free\"");
        accounts.join(member, "fresh", "member");
        List<User> users = List.of(owner, admin, member);
        List<SecretToken> tokens = users.stream()
                .map(user -> invite(as(seller, "seller", "fresh"), user.firstName(), "owner"))
                .toList();

        assertThat(winners(3, index -> invitations.accept(users.get(index), tokens.get(index), REQUEST)))
                .isEqualTo(1);
        assertThat(roles.get(tenant("fresh"), "owner").holders()).isEqualTo(1);
    }

    @Test
    void theLastSeatOfATreeGoesToOneOfItsTenants() throws Exception {
        addCustomer("fresh", "\"plan\": \"free\"");
        maxUsers.put("seller", 5L);
        List<Requester> requesters = List.of(as(admin), as(seller, "seller", "seller"), as(seller, "seller", "fresh"));

        assertThat(winners(
                        6, index -> sender.invite(requesters.get(index % 3), address("guest" + index), "member", null)))
                .isEqualTo(1);
        assertThat(accounts.outbox().size()).isEqualTo(1);
        assertRefused(409, "A tenant above", () -> invite(as(admin), "late", "member"));
    }

    @Test
    void mailsAreCappedByDayForTheTenantAndItsTree() {
        maxUsers.put("acme", 4L);
        for (int sent = 0; sent < 12; sent++) {
            invite(as(admin), "guest", "member");
        }
        SecretToken last = lastToken();
        assertRefused(429, "today", () -> invite(as(admin), "guest", "member"));
        assertThat(invitations.invitee(last)).isPresent();
        invite(as(seller, "seller", "seller"), "guest", "member");

        clock.advance(Duration.ofDays(1));
        invite(as(admin), "guest", "member");
        registry.byHand("UPDATE invitation_count SET sent = " + InvitationSender.MAILS_PER_TREE + " WHERE whole_tree");
        assertRefused(429, "today", () -> invite(as(admin), "guest", "member"));
    }
}
